package org.inflow.design.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Point;
import org.inflow.api.model.Run;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.deck.TomlDecks;
import org.inflow.design.DesignSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits to a curve that spans decades: thermionic emission over 0.8 eV, behind 50 Ω. */
class RectifierFitTest {
    private static final double AREA = 1e-6;
    private static final double THERMAL = 0.02585;

    /** Like a Schottky diode's model, it refuses a bias above its barrier. */
    private static final class Rectifier implements Model {
        @Override
        public Description description() {
            return Description.of("rectifier", "In closed form", Keys.METAL_BARRIER);
        }

        @Override
        public Calculation prepare(Plan plan, Run run) {
            Series biases = plan.get(Keys.BIAS);
            double barrier = plan.get(Keys.METAL_BARRIER);
            if (biases.stream().anyMatch(bias -> bias >= barrier)) {
                throw plan.refuse(Keys.BIAS, "too high");
            }
            return new Calculation() {
                @Override
                public int points() {
                    return biases.size();
                }

                @Override
                public Point solve(int index, Series state) {
                    Table iv = Table.of(
                            "iv",
                            Column.real("bias_V", "V", biases.get(index)),
                            Column.real("current_A_cm2", "A/cm^2", density(biases.get(index), barrier)));
                    return new Point(List.of(iv), List.of(), Map.of(), List.of(), Optional.empty(), Series.of());
                }

                @Override
                public Summary summarise(List<Point> points) {
                    return new Summary(Map.of(), List.of(), List.of());
                }
            };
        }
    }

    private static double density(double bias, double barrier) {
        return 1e6 * Math.exp(-barrier / THERMAL) * Math.expm1(bias / THERMAL);
    }

    private static double exact(double voltage) {
        double low = -10;
        double high = 1;
        for (int i = 0; i < 60; i++) {
            double bias = (low + high) / 2;
            if (bias + 50 * AREA * density(bias, 0.8) < voltage) {
                low = bias;
            } else {
                high = bias;
            }
        }
        return AREA * density(low, 0.8);
    }

    private static FitReport fit(Measurement measurement, double barrier, double ohms) {
        Decks decks = new TomlDecks();
        Run run = Run.of(new Rectifier());
        String deck = """
                model = "rectifier"
                area = "100 um^2"
                series_resistance = %s
                metal.barrier = %s
                layer = [{thickness = 300, mass = 0.067, permittivity = 13}]
                """.formatted(ohms, barrier);
        DesignSpace space = DesignSpace.of(
                decks.parse(deck, "d"),
                List.of("metal.barrier=0.4:1.2", "series_resistance=1:500"),
                decks,
                run.catalog());
        Readings readings = new Readings(new Screening(measurement, 0), List.of(), 2);
        double[] start = space.start(note -> {});
        Attempts attempts = Attempts.of(space, readings, run, start, 120, note -> {});
        assertThat(attempts.settled()).isTrue();
        return new FitReport(space, readings, attempts, new Fitted(space, readings, attempts, run::solve), start);
    }

    /** The readings have 1% of noise, and the meter's own in A. */
    @ParameterizedTest
    @CsvSource({
        "0.3, 0.9, 9, 0",
        "0, 1, 50, 0",
        "0, 3, 100, 1e-12",
        "-1, 1, 100, 0",
        "-2, 1, 150, 1e-11",
        "0, 1, 60, 1e-8"
    })
    void barrierAndResistanceComeBackFromAnyStart(double from, double to, int steps, double meter) {
        Random random = new Random(3);
        Measurement measurement = Curves.measured(
                Curves.sweep(steps, from, to),
                voltage -> exact(voltage) * (1 + 0.01 * random.nextGaussian()) + meter * random.nextGaussian());
        for (double barrier : new double[] {0.45, 0.7, 0.8, 1.1}) {
            for (double ohms : new double[] {1, 50, 400}) {
                FitReport report = fit(measurement, barrier, ohms);
                Column values = report.tables().get(0).column("value");
                String start = "from " + barrier + " eV and " + ohms + " ohm";
                assertThat(values.get(0)).as(start).isCloseTo(0.8, within(0.001));
                assertThat(values.get(1)).as(start).isCloseTo(50, withinPercentage(5));
                assertThat(report.warnings())
                        .as(start)
                        .allMatch(warning ->
                                warning.startsWith("area is held") || warning.contains("far from the curve"));
                assertThat(report.scalars().get("points_set_aside")).as(start).isLessThanOrEqualTo(0.03 * steps);
            }
        }
    }

    @Test
    void anErrorInTheLowestDecadesCounts() {
        FitReport report = fit(
                Curves.measured(Curves.sweep(40, 0.1, 0.9), voltage -> exact(voltage) * (voltage < 0.19 ? 2 : 1)),
                0.8,
                50);
        assertThat(report.warnings()).anyMatch(warning -> warning.startsWith("5 of 41 points, between 0.1 and 0.18 V"));
    }

    @ParameterizedTest
    @CsvSource({"999, 1.58", "1001, 0.05"})
    void theFloorDropsOnceACurveSpansThreeDecades(double span, double floor) {
        Measurement curve = Curves.measured(Curves.sweep(10, 1, 2), voltage -> Math.pow(span, voltage - 1));
        assertThat(Floor.of(curve, IntStream.rangeClosed(0, 10).toArray()).current())
                .isCloseTo(floor, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0.92, true", "0.88, false"})
    void aFallOfATenthIsAPeak(double after, boolean rises) {
        Measurement curve = Curves.measured(
                Curves.sweep(40, 1, 3),
                voltage -> voltage < 2.5
                        ? Math.pow(1e5, Math.min(0, voltage - 2)) * (1 - Math.pow(voltage - 2.4, 2) / 20)
                        : after * (1 + Math.max(0, voltage - 2.6) * 5));
        assertThat(new Readings(new Screening(curve, 0), List.of(), 1).riseOverDecades())
                .isEqualTo(rises);
    }

    @ParameterizedTest
    @CsvSource({"0.9e-3, 0", "1.1e-3, 1"})
    void aLevelReverseCurrentIsNoComplianceLimitIfItIsSmall(double reverse, int warnings) {
        Measurement curve = Curves.measured(
                Curves.sweep(80, -1, 1), voltage -> Math.max(-reverse, Math.pow(voltage, 3) / (voltage < 0 ? 100 : 1)));
        assertThat(new Screening(curve, 0).warnings())
                .filteredOn(warning -> warning.contains("compliance"))
                .hasSize(warnings);
    }
}
