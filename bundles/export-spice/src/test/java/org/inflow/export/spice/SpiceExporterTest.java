package org.inflow.export.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.InputException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpiceExporterTest {
    /** Up through a bistable range and down again by other biases; the point at 0.1 V did not converge. */
    private static Result loop(String title) {
        Table iv = Table.of(
                "iv",
                Column.real("bias_V", "V", 0.1, 0.2, 0.3, 0.4, 0.25, 0.2, 0.05),
                Column.real("current_A", "A", 77, 6, 9, 2, 1, 0.5, 1.5),
                Column.integer("converged", 0, 1, 1, 1, 1, 1, 1));
        Map<String, Double> scalars =
                Map.of("area_cm2", 1e-8, "resistance_ohm", 0.0, "hysteresis_from_V", 0.18, "hysteresis_to_V", 0.33);
        return new Result(title, "", List.of(iv), List.of(), scalars, List.of(title), List.of(), List.of(), 0);
    }

    private static double value(PiecewiseCubic curve, int piece, double x) {
        double[] coefficients = curve.coefficients(piece);
        double sum = 0;
        for (int power = 0; power < coefficients.length; power++) {
            sum += coefficients[power] * Math.pow(x - curve.origin(piece), power);
        }
        return sum;
    }

    private static double slope(PiecewiseCubic curve, int piece, double x) {
        return (value(curve, piece, x + 1e-6) - value(curve, piece, x - 1e-6)) / 2e-6;
    }

    @Property(tries = 50, seed = "1")
    void theCurveIsSmoothAndMakesNoExtremumBetweenItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = new double[8];
        for (int i = 1; i < x.length; i++) {
            x[i] = x[i - 1] + 0.1 + random.nextDouble();
        }
        double[] y = random.doubles(8).toArray();

        PiecewiseCubic current = PiecewiseCubic.through(x, y);
        PiecewiseCubic charge = PiecewiseCubic.integralOf(x, y);

        for (int i = 0; i < x.length; i++) {
            assertThat(value(current, i, x[i])).isCloseTo(y[i], within(1e-12));
            assertThat(value(current, i + 1, x[i])).isCloseTo(y[i], within(1e-12));
            assertThat(slope(current, i, x[i])).isCloseTo(slope(current, i + 1, x[i]), within(1e-6));
        }
        for (int i = 1; i < x.length; i++) {
            double fraction = random.nextDouble();
            double between = x[i - 1] + fraction * (x[i] - x[i - 1]);
            assertThat(value(current, i, between)).isBetween(Math.min(y[i - 1], y[i]), Math.max(y[i - 1], y[i]));
            assertThat(slope(charge, i, between)).isCloseTo(y[i - 1] + fraction * (y[i] - y[i - 1]), within(1e-6));
        }
        assertThat(current.coefficients(x.length)[1]).isNotNegative();
    }

    @Test
    void aBistableRangeHasTheBranchSweptFirst() {
        assertThat(new Characteristic(loop("")).currents)
                .isEqualTo(Map.of(0.0, 0.0, 0.05, 1.5, 0.2, 6.0, 0.3, 9.0, 0.4, 2.0));
    }

    @Test
    void aUsersTextStaysAComment(@TempDir Path folder) throws IOException {
        new SpiceExporter().export(loop("x\n.control\rshell x\u2028.endc \\\\"), folder::resolve);

        List<String> lines = Files.readAllLines(folder.resolve("rtd.lib"));
        assertThat(lines.subList(0, lines.indexOf(".subckt rtd anode cathode")))
                .allMatch(line -> line.matches("\\* [A-Za-z].*"))
                .contains("* Title: x .control shell x .endc", "* Bistable: from 0.18 V to 0.33 V")
                .anyMatch(line -> line.contains("DC only"));
    }

    @Test
    void aPlanThatCannotGiveAModelIsRefusedBeforeSolving() {
        Plan plan = Plan.withoutDevice("test");

        assertThatThrownBy(() -> new SpiceExporter().check(plan))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("area");
        assertThatThrownBy(() -> new SpiceExporter().check(plan.with(Keys.AREA, 1e-8)))
                .hasMessageContaining("three biases");
    }
}
