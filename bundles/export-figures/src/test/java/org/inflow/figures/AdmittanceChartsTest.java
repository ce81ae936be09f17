package org.inflow.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class AdmittanceChartsTest {
    /** On 1 µm² and behind 10 Ω, -10 mS and 4 fF have gain up to √(G/R - G²)/2πC = 1194 GHz. */
    private static final Table GRID = Table.of(
            "admittance_grid",
            Column.real("bias_V", "V", 0.1, 0.1, 0.1, 0.3, 0.3, 0.3),
            Column.real("frequency_Hz", "Hz", 1e9, 1.19e12, 1.2e12, 1e9, 1.19e12, 1.2e12),
            Column.real("conductance_S_cm2", "S/cm^2", 1e6, 1e6, 1e6, -1e6, -1e6, -1e6),
            Column.repeated("capacitance_F_cm2", "F/cm^2", 4e-7, 6),
            Column.integer("point", 0, 0, 0, 1, 1, 1));

    private static Gallery gallery(double ohms) {
        return Samples.gallery(Samples.of(Map.of("area_cm2", 1e-8, "resistance_ohm", ohms), List.of(), GRID));
    }

    @Test
    void theMapHasGainWhereTheTerminalsResistanceIsNegative() {
        HeatMap map = gallery(10).overview().get(0).map().orElseThrow();

        assertThat(Shading.at(map, 0.3, 0)).isCloseTo(1e3 / 90, within(1e-3));
        assertThat(Shading.at(map, 0.3, Math.log10(1190))).isPositive();
        assertThat(Shading.at(map, 0.3, Math.log10(1200))).isNaN();
        assertThat(Shading.at(map, 0.1, 0)).isNaN();
        assertThat(Shading.at(Thinning.of(map, 4), 0.1, 0))
                .as("no gain, thinned")
                .isNaN();
        assertThat(gallery(101).overview()).as("with RG above 1").isEmpty();
    }

    @Test
    void conductanceAndCapacitanceFollowTheSlider() {
        List<Chart> charts = gallery(10).at(1);

        assertThat(charts).extracting(Chart::name).containsExactly("ac-conductance", "ac-capacitance");
        assertThat(charts.get(0).curves().get(0).x().toArray()[0]).isCloseTo(0, within(1e-12));
        assertThat(charts.get(0).curves().get(0).y().toArray()[0]).isCloseTo(-10, within(1e-12));
        assertThat(charts.get(1).curves().get(0).y().toArray()[0]).isCloseTo(4, within(1e-12));
    }

    @Test
    void frequenciesBeyondTheMethodAreShaded() {
        Table response = Table.of(
                "response",
                Column.real("bias_V", "V", 0.1, 0.3),
                Column.repeated("lifetime_ps", "ps", 1, 2),
                Column.repeated("response_time_ps", "ps", 1, 2),
                Column.repeated("max_frequency_Hz", "Hz", 0, 2),
                Column.real("limit_Hz", "Hz", 2e12, 1e11),
                Column.integer("point", 0, 1));
        Gallery gallery = Samples.gallery(Samples.of(GRID, response));

        assertThat(gallery.at(0).get(0).curves()).extracting(Curve::style).containsExactly(Curve.Style.LINE);
        assertThat(gallery.at(1).get(0).curves().get(0).x().toArray())
                .containsExactly(new double[] {2, Math.log10(1200)}, within(1e-12));
    }

    @Test
    void aDetectorsFiguresShowBothSignsAndAPluginsPowerStaysItsOwn() {
        Gallery gallery = Samples.gallery(Samples.of(
                Table.of(
                        "detector",
                        Column.real("bias_V", "V", 0, 0.1, 0.3),
                        Column.real("resistance_ohm_cm2", "ohm cm^2", 1e-5, 1e-6, -1e-6),
                        Column.real("curvature_per_V", "1/V", 1e-12, 10, -100)),
                Table.of("power", Column.real("x_nm", "nm", 0, 1), Column.real("power_W", "W", 1, 2))));

        List<Chart> charts = gallery.supplement();
        assertThat(charts).extracting(Chart::name).containsExactly("detector-resistance", "detector-curvature");
        assertThat(charts.get(0).curves().get(1).y().toArray()[2]).isCloseTo(2, within(1e-12));
        assertThat(charts.get(1).y().min()).isBetween(-3.0, 0.0);
        assertThat(gallery.overview()).extracting(Chart::title).containsExactly("Power");
    }
}
