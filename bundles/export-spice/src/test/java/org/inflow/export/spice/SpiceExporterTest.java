package org.inflow.export.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.InputException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.deck.TomlDecks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpiceExporterTest {
    private static final SpiceExporter EXPORTER = new SpiceExporter(new TomlDecks());
    private static final ModelDiode DIODE = new ModelDiode(1e-12, 5e-14, 3e-3);
    private static final double[] BIASES = {-0.1, 0.25, 0.35, 0.5};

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

    private static double slope(DoubleUnaryOperator curve, double x) {
        return Netlist.slope(curve, x, 1e-8);
    }

    /** The warnings. */
    private static List<String> export(Result result, Path folder) throws IOException {
        List<String> warnings = new ArrayList<>();
        EXPORTER.export(result, new Output() {
            @Override
            public Path file(String name) {
                return folder.resolve(name);
            }

            @Override
            public void warn(String warning) {
                warnings.add(warning);
            }
        });
        return warnings;
    }

    /** Value and slope, from just before a knot and just after it. */
    private static void assertMeets(DoubleUnaryOperator curve, double x, double y) {
        assertThat(curve.applyAsDouble(Math.nextDown(x))).isCloseTo(y, within(1e-11));
        assertThat(curve.applyAsDouble(x)).isCloseTo(y, within(1e-12));
        assertThat(slope(curve, x - 1e-8))
                .isCloseTo(slope(curve, x + 1e-8), within(1e-4 * (1 + Math.pow(slope(curve, x), 2))));
    }

    @Property(tries = 50, seed = "1")
    void theCurveIsSmoothAndMakesNoExtremumBetweenItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = new double[8];
        for (int i = 1; i < x.length; i++) {
            x[i] = x[i - 1] + 0.1 + random.nextDouble();
        }
        double[] y = random.doubles(8).toArray();

        DoubleUnaryOperator current = Netlist.of(PiecewiseCubic.through(x, y));
        DoubleUnaryOperator charge = Netlist.of(PiecewiseCubic.integralOf(x, y));

        for (int i = 0; i < x.length; i++) {
            assertMeets(current, x[i], y[i]);
        }
        for (int i = 1; i < x.length; i++) {
            double fraction = random.nextDouble();
            double between = x[i - 1] + fraction * (x[i] - x[i - 1]);
            assertThat(current.applyAsDouble(between)).isBetween(Math.min(y[i - 1], y[i]), Math.max(y[i - 1], y[i]));
            assertThat(slope(charge, between)).isCloseTo(y[i - 1] + fraction * (y[i] - y[i - 1]), within(1e-6));
        }
        assertThat(current.applyAsDouble(x[7] + 1)).isGreaterThan(y[7] - 1e-12);
    }

    @Property(tries = 50, seed = "1")
    void knownSlopesAreKeptAndMakeNoFallWhereAllRises(@ForAll long seed) {
        Random random = new Random(seed);
        NavigableMap<Double, Double> points = new TreeMap<>();
        Map<Double, Double> slopes = new TreeMap<>();
        for (int i = 0; i < 6; i++) {
            points.put((double) i, i + 0.8 * random.nextDouble());
            slopes.put((double) i, Math.pow(10, 2.5 * random.nextDouble() - 1));
        }

        DoubleUnaryOperator curve = Netlist.of(PiecewiseCubic.through(points, slopes));

        slopes.forEach((x, slope) -> assertThat(slope(curve, x)).isCloseTo(slope, within(1e-3)));
        points.forEach(
                (x, y) -> assertThat(curve.applyAsDouble(Math.nextDown(x))).isCloseTo(y, within(1e-11)));
        for (int i = 0; i < 500; i++) {
            assertThat(slope(curve, i / 100.0)).isGreaterThan(-1e-6);
        }
    }

    @Test
    void anEndThatFallsLevelsOff() {
        DoubleUnaryOperator curve = Netlist.of(
                PiecewiseCubic.through(new TreeMap<>(Map.of(0.0, 0.0, 1.0, 2.0, 2.0, 1.0)), Map.of(2.0, -1.0)));

        assertMeets(curve, 2, 1);
        assertThat(slope(curve, 2)).isCloseTo(-1, within(1e-6));
        assertThat(curve.applyAsDouble(100)).isCloseTo(0.95, within(1e-12));
    }

    /** The fixture is what Inflow 0.1.0 wrote for this result. */
    @Test
    void withoutFrequenciesTheNetlistHasTheElementsOfFormatOne(@TempDir Path folder) throws IOException {
        export(DIODE.result("", BIASES), folder);

        String netlist = Files.readString(folder.resolve("rtd.lib"));
        assertThat(elements(netlist)).isEqualTo(elements(Files.readString(Path.of("src/test/resources/format-1.lib"))));
        for (double bias : BIASES) {
            assertThat(new Netlist(netlist).source("Bcurrent").applyAsDouble(bias))
                    .isCloseTo(DIODE.current(bias), within(1e-15));
        }
    }

    /** The lines, but for warnings, the sources' expressions and the node that they read. */
    private static List<String> elements(String netlist) {
        return netlist.lines()
                .filter(line -> !line.matches("(\\+|\\* Warning|Ebias).*"))
                .map(line -> line.replaceAll(" ?=.*", ""))
                .toList();
    }

    @Test
    void aCompactFitIsItsFormulaEvenFarBelowTheResonance(@TempDir Path folder) throws IOException {
        Table compact = Table.of(
                "compact",
                Column.real("A_A", "A", 1e-3, 2e-3),
                Column.real("B_eV", "eV", 0.05, 0.05),
                Column.real("C_eV", "eV", 0.2, 0.9),
                Column.real("D_eV", "eV", 0.01, 0.01),
                Column.real("n1", "", 0.4, 0.4),
                Column.real("H_A", "A", 1e-6, 0),
                Column.real("n2", "", 0.1, 0.1),
                Column.real("kT_eV", "eV", 0.025, 0.025),
                Column.real("highest_bias_V", "V", 1, 1));
        Map<String, Double> scalars = Map.of("resistance_ohm", 2.0);
        export(new Result("", "", List.of(compact), List.of(), scalars, List.of(), List.of(), List.of(), 0), folder);

        DoubleUnaryOperator current = new Netlist(Files.readString(folder.resolve("rtd.lib"))).source("Bcurrent");

        double forward = 1e-3 * Math.log((1 + Math.exp(2)) / (1 + Math.exp(-14))) * Math.PI / 2 + 1e-6 * Math.expm1(2);
        double reverse = -2e-3 * (Math.exp(-26) - Math.exp(-42)) * (Math.PI / 2 + Math.atan(70));
        assertThat(current.applyAsDouble(0.5)).isCloseTo(forward, withinPercentage(1e-8));
        assertThat(current.applyAsDouble(-0.5)).isCloseTo(reverse, withinPercentage(1e-8));
        assertThat(current.applyAsDouble(0)).isZero();
    }

    @Test
    void theDelayNeedsNoOtherSyntaxAndTheCheckRefusesAnyOther(@TempDir Path folder) throws IOException {
        export(DIODE.result("", BIASES, 1e11), folder);

        assertThat(new Netlist(Files.readString(folder.resolve("rtd.lib")))
                        .source("Blag1")
                        .applyAsDouble(0))
                .isZero();
        for (String other : List.of("(1 < 2) ? 1 : 0", "if(1,2,3)", "u(1)", "2^3", "2**3", "log(2)", "2*-1")) {
            assertThatThrownBy(() -> new Netlist("B1 a b I={" + other + "}"))
                    .as(other)
                    .isNotNull();
        }
    }

    @Test
    void theDeckNamesTheSubcircuitAndItsFile(@TempDir Path folder) throws IOException {
        EXPORTER.export(DIODE.result("temperature = '77 K'\n[spice]\nname = 'Left_2'", BIASES, 1e11), folder::resolve);

        assertThat(Files.readString(folder.resolve("Left_2.lib")))
                .contains("netlist format 2", ".subckt Left_2 anode cathode\n", "Flag inner cathode", ".ends Left_2\n")
                .doesNotContain("admittance only", "quasi-static");
        Plan plan = Plan.withoutDevice("test");
        assertThat(EXPORTER.files(plan.with(SpiceExporter.NAME, "Left_2"), List.of()))
                .containsExactly("Left_2.lib");
        for (String name : List.of("", "2a", "a b", "a-b", "../a", "GND", "a\n", "a".repeat(65))) {
            assertThatThrownBy(() -> EXPORTER.check(plan.with(SpiceExporter.NAME, name)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("spice.name");
        }
    }

    @Test
    void aTransitThatThePolesCannotFollowIsWarnedOf(@TempDir Path folder) throws IOException {
        List<String> warnings = export(new ModelDiode(1e-13, 1e-10, 1e-2).result("", BIASES, 1e11), folder);

        assertThat(warnings).anyMatch(warning -> warning.contains("follows the computed admittance only"));
        assertThat(Files.readString(folder.resolve("rtd.lib"))).contains(warnings);
    }

    @Test
    void coarseStepsAreWarnedOfInTheFileAndOutsideIt(@TempDir Path folder) throws IOException {
        List<String> warnings = export(DIODE.result("", BIASES), folder);

        assertThat(warnings).first().asString().contains("current may be off by more than 3%");
        assertThat(Files.readString(folder.resolve("rtd.lib"))).contains(warnings);
    }

    @Test
    void aBistableRangeHasTheBranchSweptFirst() {
        assertThat(new Characteristic(loop(""), 300).currents)
                .isEqualTo(Map.of(0.0, 0.0, 0.05, 1.5, 0.2, 6.0, 0.3, 9.0, 0.4, 2.0));
    }

    @Test
    void aUsersTextStaysAComment(@TempDir Path folder) throws IOException {
        EXPORTER.export(loop("x\n.control\rshell x\u2028.endc \\\\"), folder::resolve);

        List<String> lines = Files.readAllLines(folder.resolve("rtd.lib"));
        assertThat(lines.subList(0, lines.indexOf(".subckt rtd anode cathode")))
                .allMatch(line -> line.matches("\\* [A-Za-z].*"))
                .contains("* Title: x .control shell x .endc", "* Bistable: from 0.18 V to 0.33 V")
                .anyMatch(line -> line.contains("DC only"));
    }

    @Test
    void aPlanThatCannotGiveAModelIsRefusedBeforeSolving() {
        Plan plan = Plan.withoutDevice("test");

        assertThatThrownBy(() -> EXPORTER.check(plan))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("area");
        assertThatThrownBy(() -> EXPORTER.check(plan.with(Keys.AREA, 1e-8))).hasMessageContaining("three biases");
    }
}
