package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inflow.negf.Bench.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

/** Every scalar states its error and what it holds for, and keeps to that however the biases are chosen. */
class ScalarsTest {
    /** Those that describe the calculation. Any other must be compared between two sweeps below. */
    private static final Set<String> OF_THE_RUN = Set.of("cells");

    private static final String DIODE = "model = 'negf'\narea = '1 um^2'\nseries_resistance = 20\n"
            + layer("GaAs", 30, 1e18) + layer("GaAs", 10, 0) + layer("Al0.3Ga0.7As", 3, 0) + layer("GaAs", 5, 0)
            + layer("Al0.3Ga0.7As", 3, 0) + layer("GaAs", 10, 0) + layer("GaAs", 30, 1e18);

    private record Stated(String sweep, double value, double error, String holdsFor) {}

    private static void assertAgree(String toml, List<String> assignments, String... sweeps) {
        Map<String, List<Stated>> stated = new TreeMap<>();
        for (String sweep : sweeps) {
            Result result = Bench.solve(
                    toml,
                    Stream.concat(assignments.stream(), Stream.of("study.bias=" + sweep))
                            .toArray(String[]::new));
            Table table = result.table("scalar_errors");
            assertThat(table.column("scalar").texts())
                    .containsExactlyElementsOf(result.scalars().keySet());
            for (int row = 0; row < table.rows(); row++) {
                String name = table.column("scalar").texts().get(row);
                stated.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(new Stated(
                                sweep,
                                result.scalar(name),
                                table.column("error").get(row),
                                table.column("holds_for").texts().get(row)));
            }
        }
        stated.keySet().removeAll(OF_THE_RUN);
        SoftAssertions softly = new SoftAssertions();
        stated.forEach((name, all) -> {
            int pairs = 0;
            for (int i = 0; i < all.size(); i++) {
                for (Stated other : all.subList(0, i)) {
                    Stated one = all.get(i);
                    if (one.holdsFor().equals(other.holdsFor())
                            && !one.holdsFor().equals("this run")) {
                        pairs++;
                        softly.assertThat(Math.abs(one.value() - other.value()))
                                .as("%s: %s and %s", name, one, other)
                                .isLessThanOrEqualTo(one.error() + other.error());
                    }
                }
            }
            softly.assertThat(pairs).as("comparisons of %s among %s", name, all).isPositive();
        });
        softly.assertAll();
    }

    @Test
    void aDiodesFiguresKeepToTheirErrors() {
        assertAgree(
                DIODE,
                List.of(),
                "0:0.4:0.02",
                "0.4:0:-0.08",
                "0.13:0.37:0.03",
                "-0.4:0.4:0.1",
                "0:-0.4:-0.05",
                "0.4:-0.4:-0.2");
    }

    @Test
    void soDoItsFrequencyAndPower() {
        assertAgree(DIODE, List.of("study.frequencies=[1e11]"), "0:0.4:0.05", "0.4:0:-0.08");
    }

    @Test
    void soDoThoseOfADiodeWithHysteresis() {
        String bistable = "model = 'negf'\ntemperature = 77\n" + layer("GaAs", 30, 1e18) + layer("GaAs", 5, 0)
                + layer("Al0.3Ga0.7As", 4, 0) + layer("GaAs", 5, 0) + layer("Al0.3Ga0.7As", 7, 0) + layer("GaAs", 5, 0)
                + layer("GaAs", 30, 1e18);
        assertAgree(
                bistable, List.of(), "[0, 0.1, 0.2, 0.3, 0.35, 0.4, 0.5, 0.3, 0]", "[0.5, 0.25, 0, 0.15, 0.25, 0.5]");
    }

    @Test
    void soDoAGates() {
        String gate = "model = 'negf'\nmetal.barrier = 0.8\n" + layer("GaAs", 200, 0) + layer("Al0.3Ga0.7As", 5, 0)
                + layer("Al0.3Ga0.7As", 30, 1.5e18);
        assertAgree(gate, List.of(), "-1:0.2:0.2", "[0.2, 0]", "[-3, 0, -2]");
    }

    @Test
    void soDoASchottkyDiodes() {
        String diode = "model = 'negf'\nmetal.barrier = 0.8\n" + layer("GaAs", 30, 2e18) + layer("GaAs", 120, 2e17);
        assertAgree(diode, List.of(), "[0.1, 0.15]", "[0.6, -1, 0.3]");
    }

    @Test
    void soDoADetectors() {
        String detector = "model = 'negf'\n" + layer("GaAs", 40, 4e17) + layer("GaAs", 40, 0) + layer("AlAs", 2.3, 0)
                + layer("GaAs", 5, 0) + layer("GaAs", 40, 4e17);
        assertAgree(detector, List.of("study.frequencies=[1e10]"), "[0]", "[0.1, 0, -0.1]");
    }
}
