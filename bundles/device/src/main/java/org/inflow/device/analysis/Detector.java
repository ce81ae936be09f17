package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.model.Summary;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Keys;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.numerics.Vectors;

/**
 * The figures of a square-law detector: the junction's resistance 1/J′ and its curvature J″/J′.
 *
 * @param wells whether the stack has any
 */
record Detector(Admittances admittances, boolean wells, Workers workers) implements Analysis {
    private static final String TABLE = "detector";

    /** In V: the slope is solved this far to either side of a bias. Closer ones would show its noise. */
    private static final double APART = 0.01;

    /** In V: the sweep's own biases serve instead, up to this distance, but not for the scalar at 0 V. */
    private static final double NEAR = 0.026;

    /** With wells the slopes are noisy, so that closer ones gain less. */
    private static final double NEAR_WITH_WELLS = 0.051;

    /** The slope dJ/dV at a bias. */
    private record Slope(double bias, double value) {
        double towards(Slope other) {
            return (other.value - value) / (other.bias - bias);
        }
    }

    @Override
    public List<String> tables() {
        return List.of(TABLE);
    }

    @Override
    public Summary ofSweep(SolvedSweep sweep) {
        List<SolvedBias> points = sweep.points();
        int[] rows = IntStream.range(0, points.size())
                .filter(i -> points.get(i).response().isPresent())
                .toArray();
        double[] biases =
                Arrays.stream(rows).mapToDouble(i -> points.get(i).bias()).toArray();
        double[] resistances = sweep.responses().stream()
                .mapToDouble(response -> 1 / response.conductance())
                .toArray();
        double noise = Admittances.error(wells);
        double[] curvatures = new double[rows.length];
        double[] errors = new double[rows.length];
        workers.forEach(rows.length, (row, worker) -> {
            Uncertain curvature = curvature(
                    points, rows[row], noise, Constants.BOLTZMANN * sweep.plan().get(Keys.TEMPERATURE));
            curvatures[row] = curvature.value();
            errors[row] = curvature.error();
        });
        List<Column> columns = new ArrayList<>(List.of(
                Column.real("bias_V", "V", biases),
                Column.real("resistance_ohm_cm2", "ohm cm^2", resistances),
                Column.real("curvature_per_V", "1/V", curvatures)));
        sweep.circuit()
                .ifPresent(outer -> columns.add(
                        Column.real("resistance_ohm", "ohm", Vectors.scaled(1 / outer.area(), resistances))));
        columns.add(Column.integer("point", rows));
        columns.add(Column.real("curvature_error_per_V", "1/V", errors));
        Scalars scalars = new Scalars();
        IntStream.range(0, rows.length)
                .filter(row -> biases[row] == 0)
                .findFirst()
                .ifPresent(row -> {
                    scalars.put(
                            "zero_bias_resistance_ohm_cm2",
                            Uncertain.relative(resistances[row], noise),
                            Scalars.DEVICE);
                    scalars.put(
                            "zero_bias_curvature_per_V", new Uncertain(curvatures[row], errors[row]), Scalars.DEVICE);
                });
        return scalars.with(rows.length == 0 ? List.of() : List.of(new Table(TABLE, columns)), List.of());
    }

    /** The parabola through three slopes. Its secants bound J″, which without wells is smooth on the scale of kT. */
    private Uncertain curvature(List<SolvedBias> points, int index, double noise, double thermal) {
        Slope here = slope(points.get(index));
        Slope one = beside(points, index, -1);
        Slope other = beside(points, index, 1);
        double first = one.bias() - here.bias();
        double second = other.bias() - here.bias();
        double bend = (here.towards(one) * second - here.towards(other) * first) / (second - first);
        double span = Math.abs(second - first);
        double secants = Math.max(Math.abs(bend - here.towards(one)), Math.abs(bend - here.towards(other)));
        // The sizes of the three weights add up to 2/span between even steps, and to 4/span at their end.
        double noisy = (first * second < 0 ? 1 : 2) * noise * (Math.abs(one.value()) + Math.abs(other.value())) / span;
        return new Uncertain(bend, secants * (wells ? 1 : Math.min(1, span / thermal / 4)) + noisy)
                .times(1 / here.value());
    }

    private static Slope slope(SolvedBias point) {
        return new Slope(
                point.bias(),
                point.response().map(FrequencyResponse::conductance).orElse(Double.NaN));
    }

    /** With wells, the next but one on the other side serves too. NaN if the branch ends too soon. */
    private Slope beside(List<SolvedBias> points, int index, int side) {
        SolvedBias point = points.get(index);
        return neighbour(points, index, side)
                .or(() -> neighbour(points, index, -side)
                        .filter(next -> wells)
                        .flatMap(next -> neighbour(points, next, -side)))
                .filter(other -> point.bias() != 0)
                .map(other -> slope(points.get(other)))
                .or(() -> admittances
                        .towards(point.state(), point.bias() + side * APART)
                        .map(reached ->
                                new Slope(reached.bias(), reached.admittance().conductance())))
                .orElse(new Slope(Double.NaN, Double.NaN));
    }

    private Optional<Integer> neighbour(List<SolvedBias> points, int index, int side) {
        return Stream.of(index - 1, index + 1)
                .filter(other -> other >= 0 && Branch.isJoined(points, Math.min(index, other)))
                .filter(other -> {
                    double apart =
                            side * (points.get(other).bias() - points.get(index).bias());
                    return apart > APART / 2 && apart < (wells ? NEAR_WITH_WELLS : NEAR);
                })
                .findFirst();
    }
}
