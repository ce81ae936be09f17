package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.plan.Keys;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/**
 * The figures of a square-law detector: the junction's resistance 1/J′ and its curvature J″/J′.
 */
@Component(service = Service.class)
public final class Detector implements Analysis {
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
    public Description description() {
        return Description.of("detector", "The resistance and curvature of a detector");
    }

    @Override
    public int rank() {
        return 82;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.plan().has(Keys.FREQUENCIES);
    }

    @Override
    public List<String> tables() {
        return List.of(TABLE);
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        List<SolvedBias> points = sweep.points();
        int[] rows = IntStream.range(0, points.size())
                .filter(i -> points.get(i).converged())
                .toArray();
        double[] biases =
                Arrays.stream(rows).mapToDouble(i -> points.get(i).bias()).toArray();
        double[] resistances = Arrays.stream(rows)
                .mapToDouble(i -> 1 / FrequencyResponse.conductance(points.get(i)))
                .toArray();
        double noise = FrequencyResponse.error(solved.setup().wells() > 0);
        double[] curvatures = new double[rows.length];
        double[] errors = new double[rows.length];
        solved.setup().run().workers().forEach(rows.length, (row, worker) -> {
            Uncertain curvature = curvature(solved, rows[row], noise);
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
        IntStream.range(0, rows.length)
                .filter(row -> biases[row] == 0)
                .findFirst()
                .ifPresent(row -> {
                    put(
                            report,
                            "zero_bias_resistance_ohm_cm2",
                            Uncertain.relative(resistances[row], noise),
                            Report.DEVICE);
                    put(
                            report,
                            "zero_bias_curvature_per_V",
                            new Uncertain(curvatures[row], errors[row]),
                            Report.DEVICE);
                });
        if (rows.length > 0) {
            report.table(new Table(TABLE, columns));
        }
    }

    /** The parabola through three slopes. Its secants bound J″, which without wells is smooth on the scale of kT. */
    private static Uncertain curvature(BiasSweep sweep, int index, double noise) {
        Slope here = slope(sweep.points().get(index));
        Slope one = beside(sweep, index, -1);
        Slope other = beside(sweep, index, 1);
        double first = one.bias() - here.bias();
        double second = other.bias() - here.bias();
        double bend = (here.towards(one) * second - here.towards(other) * first) / (second - first);
        double span = Math.abs(second - first);
        double secants = Math.max(Math.abs(bend - here.towards(one)), Math.abs(bend - here.towards(other)));
        // The sizes of the three weights add up to 2/span between even steps, and to 4/span at their end.
        double noisy = (first * second < 0 ? 1 : 2) * noise * (Math.abs(one.value()) + Math.abs(other.value())) / span;
        return new Uncertain(
                        bend,
                        secants
                                        * (sweep.setup().wells() > 0
                                                ? 1
                                                : Math.min(
                                                        1, span / sweep.setup().thermal() / 4))
                                + noisy)
                .times(1 / here.value());
    }

    private static Slope slope(SolvedBias point) {
        return new Slope(point.bias(), FrequencyResponse.conductance(point));
    }

    /** With wells, the next but one on the other side serves too. NaN if the branch ends too soon. */
    private static Slope beside(BiasSweep sweep, int index, int side) {
        List<SolvedBias> points = sweep.points();
        SolvedBias point = points.get(index);
        return neighbour(sweep, index, side)
                .or(() -> neighbour(sweep, index, -side)
                        .filter(next -> sweep.setup().wells() > 0)
                        .flatMap(next -> neighbour(sweep, next, -side)))
                .filter(other -> point.bias() != 0)
                .map(other -> slope(points.get(other)))
                .or(() -> sweep.follow(point.state(), point.bias() + side * APART)
                        .map(reached -> new Slope(
                                reached.bias(),
                                reached.admittance().orElseThrow().at(0).conductance())))
                .orElse(new Slope(Double.NaN, Double.NaN));
    }

    private static Optional<Integer> neighbour(BiasSweep sweep, int index, int side) {
        List<SolvedBias> points = sweep.points();
        return Stream.of(index - 1, index + 1)
                .filter(other -> other >= 0 && Branch.isJoined(points, Math.min(index, other)))
                .filter(other -> {
                    double apart =
                            side * (points.get(other).bias() - points.get(index).bias());
                    return apart > APART / 2 && apart < (sweep.setup().wells() > 0 ? NEAR_WITH_WELLS : NEAR);
                })
                .findFirst();
    }
}
