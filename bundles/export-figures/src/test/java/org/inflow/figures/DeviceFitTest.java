package org.inflow.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.figures.html.HtmlExporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is drawn and headlined follows from what a result holds. */
class DeviceFitTest {
    private static final Column BIAS = Column.real("bias_V", "V", 0, 1, 2);

    private static Column real(String heading, double... values) {
        return Column.real(heading, "", values);
    }

    private static Result result(Map<String, Double> scalars, Table... tables) {
        return Samples.of(scalars, List.of(), tables);
    }

    /** J/V is 1 at 1 V, and as given at 2 V. */
    private static Table iv(double chord) {
        return Table.of(
                "iv",
                BIAS,
                real("current_A_cm2", 1e-20, 1, 2 * chord),
                real("current_A", 1e-20, 1, 2 * chord),
                real("terminal_V", 0, 1, 2));
    }

    private static Table smallSignal(double conductance, double... capacitances) {
        return Table.of(
                "small_signal",
                BIAS,
                real("conductance_S_cm2", 1, 1, conductance),
                real("capacitance_F_cm2", capacitances),
                Column.integer("branch", 1, 1, 1));
    }

    private static List<Chart> all(Result result) {
        Gallery gallery = Samples.gallery(result);
        List<Chart> charts = new ArrayList<>(gallery.overview());
        charts.addAll(gallery.supplement());
        charts.addAll(gallery.points() > 0 ? gallery.at(0) : List.of());
        return charts;
    }

    private static Chart chart(Result result, String name) {
        return all(result).stream()
                .filter(chart -> chart.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theLocatedPeakIsHeadlinedAndMarked() {
        Result result = result(
                Map.of(
                        "peak_bias_V",
                        1.0,
                        "peak_current_A_cm2",
                        85.0,
                        "located_peak_bias_V",
                        1.2,
                        "located_peak_current_A_cm2",
                        100.0,
                        "cells",
                        9.0,
                        "zero_bias_curvature_per_V",
                        1.0),
                iv(0.1));

        assertThat(Merits.headline(result))
                .isEqualTo(Map.of("Located peak bias (V)", 1.2, "Located peak current (A/cm²)", 100.0));
        assertThat(Merits.details(result)).containsEntry("Peak current (A/cm²)", 85.0);
        assertThat(chart(result, "iv").curves().get(1).y().toArray()).containsExactly(100);
    }

    @Test
    void noGainIsNewsOnlyOfACurveThatFalls() {
        assertThat(Merits.headline(result(Map.of("max_frequency_Hz", 0.0, "zero_bias_curvature_per_V", 5.0))))
                .containsOnlyKeys("Curvature at 0 V (1/V)");
        assertThat(Merits.headline(result(Map.of("max_frequency_Hz", 0.0, "peak_bias_V", 1.0))))
                .containsOnlyKeys("Max frequency (Hz)", "Peak bias (V)");
    }

    @Test
    void aSteepCurrentWithoutAPeakGetsLogarithmicAxes() {
        Table signal = smallSignal(100, 1e-7, 1e-7, 1e-7);
        for (String name : List.of("iv-log", "terminals")) {
            assertThat(chart(Samples.of(iv(30)), name).curves().get(0).y().toArray()[0])
                    .as("rounding at 0 V")
                    .isNaN();
        }
        for (String name : List.of("terminals", "conductance")) {
            assertThat(chart(Samples.of(iv(30), signal), name).y().log()).isTrue();
            assertThat(chart(Samples.of(iv(29), signal), name).y().log()).isFalse();
            assertThat(chart(result(Map.of("peak_bias_V", 1.0), iv(30), signal), name)
                            .y()
                            .log())
                    .isFalse();
        }
        assertThat(chart(Samples.of(iv(30), signal), "conductance")
                        .curves()
                        .get(0)
                        .y()
                        .toArray())
                .containsExactly(new double[] {-5, -5, -3}, within(1e-12));
    }

    @Test
    void aCapacitanceLeadsIfTheBiasTunesItAndLittleLeaks() {
        // At 1 GHz, 2e-7 F/cm² pass as much as 1257 S/cm².
        Result varactor = Samples.of(iv(1), smallSignal(1250, 3.1e-7, 2.5e-7, 2e-7));

        assertThat(all(varactor).get(0).name()).isEqualTo("capacitance");
        assertThat(Samples.gallery(varactor).headline().keySet())
                .containsExactly("Capacitance at 0 V (fF/µm²)", "Capacitance at 2 V (fF/µm²)");
        assertThat(Stream.of(
                        Samples.of(iv(1), smallSignal(1260, 3.1e-7, 2.5e-7, 2e-7)),
                        Samples.of(iv(1), smallSignal(1250, 2.9e-7, 2.5e-7, 2e-7)),
                        result(Map.of("ideality", 1.0), iv(1), varactor.table("small_signal"))))
                .allSatisfy(other -> assertThat(all(other).get(0).name()).isEqualTo("iv"));
    }

    @Test
    void aDetectorLeadsWithItsSignedCurvature() {
        Result detector = Samples.of(
                iv(1),
                Table.of("detector", BIAS, real("resistance_ohm_cm2", 3, 2, 1), real("curvature_per_V", 5, 1, -1)));

        assertThat(Samples.gallery(detector).overview())
                .extracting(Chart::name)
                .containsExactly("iv", "detector-curvature", "detector-resistance");
        assertThat(chart(detector, "detector-curvature").curves().get(0).y().toArray())
                .containsExactly(5, 1, -1);
    }

    @Test
    void aTinyChangeDoesNotFillItsAxis() {
        Axis tiny = chart(Samples.of(iv(1), smallSignal(1, 1e-7, 1e-7, 1.0005e-7)), "capacitance")
                .y();
        Axis plain = chart(Samples.of(iv(1), smallSignal(1, 1e-7, 1e-7, 1.03e-7)), "capacitance")
                .y();

        assertThat(Frame.fraction(tiny, 1.0005) - Frame.fraction(tiny, 1)).isCloseTo(0.025, within(1e-3));
        assertThat(Frame.fraction(plain, 1.03) - Frame.fraction(plain, 1)).isGreaterThan(0.9);
    }

    @Test
    void roundingDoesNotFillALogarithmicAxis() {
        Table free = Table.of(
                "transmission",
                real("energy_eV", 0, 1),
                real("log10_transmission", 0, -1e-13),
                Column.integer("point", 0, 0));

        Axis y = chart(Samples.of(free), "transmission").y();

        assertThat(Math.pow(10, y.max() - y.min())).isCloseTo(1.02, within(1e-9));
    }

    @Test
    void partsThatWouldHideEachOtherShareACurve() {
        Table parts = Table.of(
                "parts",
                real("bias_V", 0, 0, 0, 3, 3, 3),
                Column.integer("part", 1, 2, 3, 1, 2, 3),
                real("part_bias_V", 0, 0, 0, 1, 1.006, 1.004));

        assertThat(chart(Samples.of(iv(1), parts), "parts").curves())
                .extracting(Curve::name)
                .containsExactly("Each of parts 1, 3", "Part 2");
    }

    @Test
    void aCurrentOfOnePartHasNoPlotOfItsParts() {
        Column total = real("current_A_cm2", 0, 1, 2);

        assertThat(all(Samples.of(Table.of(
                        "iv", BIAS, total, real("coherent_A_cm2", 0, 1, 2), real("scattered_A_cm2", 0, 0, 0)))))
                .extracting(Chart::name)
                .containsExactly("iv");
        assertThat(all(Samples.of(Table.of(
                        "iv", BIAS, total, real("coherent_A_cm2", 0, 1, 1), real("scattered_A_cm2", 0, 0, 1)))))
                .extracting(Chart::name)
                .containsExactly("iv", "current-parts");
    }

    private static Result gate(double metal) {
        Column point = Column.integer("point", 0, 0, 0, 0, 0, 0);
        return result(
                Map.of("metal_at_nm", metal),
                Table.of("iv", BIAS, real("current_A_cm2", 0, 0, 0)),
                Table.of(
                        "sheet_density",
                        BIAS,
                        real("sheet_density_cm2", 1e12, 2e12, 3e12),
                        real("in_barriers_cm2", 0, 0, 2e9),
                        real("in_buffer_cm2", 0, 0, 4e9)),
                Table.of(
                        "layers",
                        real("start_nm", 0, 20),
                        real("thickness_nm", 20, 300),
                        real("band_edge_eV", 0.3, 0),
                        real("doping_cm3", 0, -1e16),
                        real("sheet_charge_cm2", 0, 1.4e13)),
                Table.of(
                        "profile",
                        real("x_nm", 0, 20, 320),
                        real("potential_eV", 1, -0.2, 0.2),
                        real("density_cm3", 1, 1e19, 1e15),
                        real("doping_cm3", 0, -1e16, -1e16),
                        Column.integer("point", 0, 0, 0)),
                Table.of(
                        "subbands",
                        Column.integer("level", 1, 2, 3),
                        real("energy_eV", -0.1, 0.1, 0.13),
                        Column.integer("point", 0, 0, 0)),
                Table.of(
                        "subband_waves",
                        Column.integer("level", 1, 1, 2, 2, 3, 3),
                        real("x_nm", 20, 22, 20, 25, 20, 30),
                        real("psi", 0, 1, 0, 1, 0, 1),
                        point));
    }

    @Test
    void aGateShowsItsFixedChargesAndLevelsThatDoNotCross() {
        Result gate = gate(0);

        assertThat(chart(gate, "sheet-density").curves())
                .extracting(Curve::name)
                .containsExactly("Sheet density", "In the buffer");
        List<Curve> density = chart(gate, "density").curves();
        assertThat(density)
                .extracting(Curve::name)
                .containsExactly("Plane of +1.4×10¹³ cm⁻²", "Electrons", "Acceptors");
        assertThat(density.get(0).x().toArray()).containsExactly(20, 20);
        assertThat(chart(gate, "bands").curves().get(2).y().toArray()).containsExactly(0.1, 0.1);
        assertThat(chart(gate, "subbands").curves().get(2).y().toArray()[1]).isBetween(0.12, 0.13);
    }

    @Test
    void aGatesReportHasItsMetalOnItsSideAndNoCurrent(@TempDir Path folder) throws IOException {
        for (double metal : new double[] {0, 320}) {
            new HtmlExporter().export(gate(metal), Samples.into(folder));
            String report = Files.readString(folder.resolve("report.html"));
            String page = report.substring(report.indexOf("<main>"), report.indexOf("</main>"));

            assertThat(page)
                    .contains("Biases solved", "class=\"plane\"")
                    .containsOnlyOnce(">Metal<")
                    .doesNotContain("Current");
            assertThat(page.indexOf(">Metal<") < page.indexOf("flex-grow")).isEqualTo(metal == 0);
        }
    }

    @Test
    void aDesignSweepMapsWhatItsDevicesHave() {
        double none = Double.NaN;
        Result result = Samples.of(Table.of(
                "sweep",
                real("a", 1, 1, 2, 2),
                real("b", 1, 2, 1, 2),
                real("peak_bias_V", none, none, none, none),
                real("threshold_V", -1, -2, -3, none),
                real("end_bias_V", -2, -2, -2, -2),
                real("end_current_A_cm2", 1, 2, 3, 4)));

        assertThat(all(result))
                .extracting(Chart::title)
                .containsExactly("Threshold (grey: none found)", "Current at −2 V");
    }

    @Test
    void aReverseCurrentOverTwoDecadesIsPlottedByItsSize() {
        for (double last : new double[] {-99, -100}) {
            Chart chart = all(Samples.of(Table.of(
                            "sweep",
                            real("a", 1, 2),
                            real("peak_bias_V", Double.NaN, Double.NaN),
                            real("end_current_A_cm2", -1, last))))
                    .get(0);

            assertThat(chart.curves().get(0).y().toArray())
                    .containsExactly(last == -100 ? new double[] {0, 2} : new double[] {-1, -99});
            assertThat(chart.y().label().contains("reverse")).isEqualTo(last == -100);
        }
    }

    @Test
    void valuesTooSmallForLinearTicksGetLogarithmicOnes() {
        for (double largest : new double[] {0.9e-18, 1.1e-18}) {
            Table sweep = Table.of("sweep", real("a", 1, 2), real("peak_bias_V", largest / 2, largest));

            assertThat(all(Samples.of(sweep)).get(0).y().log()).isEqualTo(largest < 1e-18);
        }
    }

    @Test
    void aDesignSweepPlotsTheLocatedPeak() {
        Result result = Samples.of(
                Table.of("sweep", real("a", 1, 2), real("peak_bias_V", 1, 2), real("located_peak_bias_V", 1.1, 1.9)));

        assertThat(all(result)).hasSize(1);
        assertThat(chart(result, "sweep-peak_bias_V").curves().get(0).y().toArray())
                .containsExactly(1.1, 1.9);
    }

    @Test
    void aSpreadNamesTheBiasOfItsCurrentAndMovesAThresholdInVolts() {
        Column merits = Column.text("figure", List.of("threshold_V", "end_current_A_cm2"));
        Result result = result(
                Map.of("threshold_V", -2.0),
                Table.of("spread_figures", merits, real("bias_V", Double.NaN, 6)),
                Table.of(
                        "spread_causes",
                        merits,
                        Column.text("input", List.of("a", "a")),
                        real("low_percent", 10, 10),
                        real("high_percent", -5, -5)));

        assertThat(all(result))
                .extracting(Chart::title)
                .containsExactly("Threshold: its causes", "Current at 6 V: its causes");
        assertThat(all(result).get(0).curves().get(0).x().toArray()[0]).isCloseTo(-0.2, within(1e-12));
    }
}
