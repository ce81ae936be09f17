package org.inflow.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Description;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.Figure;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class GalleryTest {
    private static Chart first(Result result) {
        return Samples.gallery(result).overview().get(0);
    }

    @Test
    void theCurrentShowsDirectionPeakAndFailures() {
        List<Curve> curves = first(Samples.loop()).curves();
        assertThat(curves)
                .extracting(Curve::name)
                .containsExactly("Rising bias →", "← Falling bias", "Not converged", "Peak, 0.2 V");
        assertThat(curves.get(1).y().toArray()).containsExactly(2, Double.NaN, 4);
        assertThat(curves.get(2).y().toArray()).containsExactly(1);
    }

    @Test
    void aSpreadsBandIsClosedAtEachTurnAndGap() {
        Result result = Samples.of(Table.of(
                "spread_band",
                Column.real("bias_V", "V", 0, 1, 2, 1, 0, -1),
                Column.real("current_A_cm2", "A/cm^2", 2, 2, 2, 2, 2, 2),
                Column.real("lowest_A_cm2", "A/cm^2", 1, 1, 1, 1, Double.NaN, 1),
                Column.real("highest_A_cm2", "A/cm^2", 3, 4, 5, 6, Double.NaN, 3)));

        List<Curve> curves = first(result).curves();
        assertThat(curves).hasSize(3);
        assertThat(curves.get(0).x().toArray()).containsExactly(0, 1, 2, 2, 1, 0, 0);
        assertThat(curves.get(1).y().toArray()).containsExactly(5, 6, 1, 1, 5);
    }

    @Test
    void withoutAPeakTheLastConvergedPointComesFirst() {
        Result result = Samples.of(
                Table.of(
                        "iv",
                        Column.real("bias_V", "V", 0, 0.1, 0.2),
                        Column.real("current_A_cm2", "A/cm^2", 0, 4, 90),
                        Column.integer("converged", 1, 1, 0)),
                Table.of("plugin", Column.real("y", "", 1, 2, 3), Column.integer("point", 0, 1, 2)));
        assertThat(Samples.gallery(result).highlight()).isEqualTo(1);
    }

    @Test
    void aTableOfErrorsGetsLogarithmicAxes() {
        Chart chart = first(Samples.of(
                Table.of("converge", Column.integer("cells", 10, 20, 40), Column.real("error", "", 1e-2, 1e-3, 1e-4))));
        assertThat(chart.x().log()).isTrue();
        assertThat(chart.curves().get(0).y().toArray()).containsExactly(-2, -3, -4);
        assertThat(Ticks.of(chart.y(), 6)).extracting(Ticks.Tick::text).containsExactly("10⁻⁴", "10⁻³", "10⁻²");
    }

    @Test
    void aSweepOverTwoParametersIsAMap() {
        Chart chart = first(Samples.of(Table.of(
                "sweep",
                Column.real("layer.4.thickness", "nm", 5, 5, 4, 4),
                Column.text("solver.scheme", List.of("a", "b", "a", "b")),
                Column.real("peak_bias_V", "V", 1, 2, 3, 4),
                Column.real("peak_to_valley", "", 6, 7, Double.NaN, 9),
                Column.text("status", List.of("ok", "ok", "not_converged", "ok")))));
        assertThat(chart.x().label()).isEqualTo("layer.4.thickness (nm)");
        assertThat(chart.title()).isEqualTo("Peak to valley (grey: not converged)");
        assertThat(chart.x().names()).containsExactly("4", "5");
        assertThat(chart.map().orElseThrow().values().toArray()).containsExactly(Double.NaN, 6, 9, 7);
    }

    @Test
    void whatDependsOnBiasIsDrawnWithoutFailedPointsAndNotAcrossJumps() {
        Result result = Samples.of(
                Table.of(
                        "iv",
                        Column.real("bias_V", "V", 0, 0.1, 0.2, 0.3),
                        Column.real("current_A_cm2", "A/cm^2", 0, 4, 9, 2),
                        Column.integer("converged", 1, 1, 1, 0),
                        Column.real("coherent_A_cm2", "A/cm^2", 0, 3, 8, 1)),
                Table.of(
                        "small_signal",
                        Column.real("capacitance_F_cm2", "F/cm^2", 1e-7, 2e-7, 4e-7, Double.NaN),
                        Column.integer("branch", 1, 1, 2, 0)));

        List<Chart> charts = Samples.gallery(result).supplement();

        assertThat(charts).extracting(Chart::name).containsExactly("current-parts", "capacitance");
        assertThat(charts.get(0).curves().get(1).y().toArray()).containsExactly(0, 3, 8, Double.NaN);
        assertThat(charts.get(1).curves())
                .extracting(curve -> curve.y().toArray())
                .containsExactly(new double[] {1, 2}, new double[] {4});
    }

    @Test
    void scatteringShowsInTheSpectrumAndInEachLevelsWidth() {
        Gallery gallery = Samples.gallery(Samples.of(
                Table.of("iv", Column.real("bias_V", "V", -0.1, -0.2), Column.real("current_A_cm2", "", -1, -2)),
                Table.of(
                        "current_spectrum",
                        Column.real("energy_eV", "eV", 0.1, 0.2),
                        Column.real("current_A_cm2_eV", "", -100, -10),
                        Column.real("coherent_A_cm2_eV", "", -10, -1),
                        Column.integer("point", 0, 0)),
                Table.of(
                        "widths",
                        Column.integer("well", 1, 1, 1, 1),
                        Column.integer("level", 1, 1, 2, 1),
                        Column.text("mechanism", List.of("alloy", "roughness", "roughness", "alloy")),
                        Column.real("width_eV", "eV", 0.001, 0.002, 0.004, 0.008),
                        Column.integer("point", 0, 0, 0, 1))));

        assertThat(gallery.at(0))
                .singleElement()
                .extracting(chart -> chart.curves().get(1).y().toArray())
                .isEqualTo(new double[] {1, 0});
        List<Chart> widths = gallery.supplement();
        assertThat(widths).extracting(Chart::name).containsExactly("width-1-1", "width-1-2");
        assertThat(widths.get(0).curves().get(0).y().toArray()).containsExactly(1, 8);
        assertThat(widths.get(1).curves().get(0).y().toArray()).containsExactly(4, Double.NaN);
        assertThat(widths.get(1).curves().get(0).colour())
                .isEqualTo(widths.get(0).curves().get(1).colour());
    }

    @Test
    void aTracesBranchesJoinAndShowTheirStability() {
        List<Curve> curves = first(Samples.of(Table.of(
                        "trace",
                        Column.real("bias_V", "V", 0, 2, 1.5, 1, 2, 3),
                        Column.real("current_A_cm2", "A/cm^2", 0, 9, 5, 1, 2, 3),
                        Column.integer("branch", 0, 0, 1, 1, 2, 2))))
                .curves();
        assertThat(curves)
                .extracting(curve -> curve.name() + " " + curve.style() + " " + curve.colour())
                .containsExactly("Stable LINE BLUE", "Unstable DASHED BLUE", "Stable LINE BLUE");
        assertThat(curves.get(1).y().toArray()).containsExactly(9, 5, 1);
    }

    @Test
    void theWignerFunctionIsCentredOnZero() {
        Field field = new Field(
                "wigner", "", 0, Column.real("v", "", -1, 1), Column.real("x", "", 0, 1), Series.of(-1, 0, 2, 8));
        HeatMap map = first(Samples.of(Map.of(), List.of(field))).map().orElseThrow();
        assertThat(Palette.shade(map.scale(), Shading.fraction(map, 0))).isEqualTo(0xffffff);
        assertThat(Shading.fraction(map, -2) + Shading.fraction(map, 2)).isEqualTo(1);
    }

    @Property(tries = 50, seed = "1")
    void thinningKeepsTheExtremes(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = IntStream.range(0, 3000).asDoubleStream().toArray();
        double[] y = random.doubles(3000).toArray();
        int spike = random.nextInt(3000);
        y[spike] = random.nextBoolean() ? 50 : -50;
        Curve curve = Thinning.of(Curve.of("", Colour.BLUE, x, y), 100);
        assertThat(curve.x().toArray())
                .hasSizeLessThan(105)
                .contains(0, spike, 2999)
                .isSorted();
        HeatMap map = Thinning.of(
                HeatMap.of("", HeatMap.Scale.DIVERGING, Arrays.copyOf(x, 60), Arrays.copyOf(x, 50), y), 200);
        assertThat(map.values().toArray()).hasSizeLessThan(201).contains(y[spike]);
    }

    @Property(tries = 200, seed = "1")
    void ticksLieOnTheAxisAndDiffer(@ForAll long seed, @ForAll boolean log) {
        Random random = new Random(seed);
        double scale = log ? 10 : Math.pow(10, random.nextInt(-20, 20));
        double low = scale * random.nextGaussian();
        Axis axis = Axis.of("", log).from(low, low + scale * Math.pow(10, -5 * random.nextDouble()));
        List<Ticks.Tick> ticks = Ticks.of(axis, 7);
        assertThat(ticks)
                .hasSizeBetween(2, 8)
                .allMatch(tick -> Math.abs(Frame.fraction(axis, tick.value()) - 0.5) < 0.501);
        assertThat(ticks).extracting(Ticks.Tick::text).doesNotHaveDuplicates();
    }

    /** Plots the table {@code holes} at each point, and lays it on the band diagram. */
    private static class Holes implements Figure {
        @Override
        public Description description() {
            return Description.of("holes", "A valence band");
        }

        @Override
        public boolean claims(Table table) {
            return table.name().equals("holes");
        }

        @Override
        public List<Curve> over(Chart chart, Result point) {
            return chart.name().equals("bands")
                    ? List.of(new Curve(
                            "Valence band",
                            Curve.Style.LINE,
                            Colour.RED,
                            point.table("holes").column("x_nm").numbers(),
                            point.table("holes").column("edge_eV").numbers()))
                    : List.of();
        }
    }

    private static Result withHoles() {
        Column x = Column.real("x_nm", "nm", 0, 9, 0, 9);
        Column point = Column.integer("point", 0, 0, 1, 1);
        return Samples.of(
                Table.of("profile", x, Column.real("potential_eV", "eV", 0, 0, 0, -1), point),
                Table.of("holes", x, Column.real("edge_eV", "eV", -2, -2, -2, -3), point));
    }

    @Test
    void aFigureAddsToAnothersPlotAndItsTableLosesThePlotByRule() {
        List<Chart> charts = Samples.gallery(withHoles(), new Holes()).at(1);

        assertThat(Samples.gallery(withHoles()).at(1)).extracting(Chart::name).containsExactly("bands", "holes");
        assertThat(charts).extracting(Chart::name).containsExactly("bands");
        assertThat(charts.get(0).curves()).extracting(Curve::name).containsExactly("Band edge", "Valence band");
        assertThat(charts.get(0).curves().get(1).y()).isEqualTo(Series.of(-2, -3));
        assertThat(charts.get(0).y().min()).isBetween(-3.2, -3.0);
    }

    @Test
    void aFigureThatFailsIsNamedOnceAndCostsNoOtherPlot() {
        Figure broken = new Holes() {
            @Override
            public List<Curve> over(Chart chart, Result point) {
                return List.of(Curve.of("Short", Colour.RED, new double[2], new double[1]));
            }
        };
        List<String> warnings = new ArrayList<>();
        Gallery gallery = new Gallery(withHoles(), Samples.figures(broken), warnings::add);

        assertThat(List.of(gallery.at(0), gallery.at(1)))
                .allMatch(charts -> charts.get(0).curves().size() == 1);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("figure holes failed", "2 values of x and 1 of y", "GalleryTest.java:");
    }
}
