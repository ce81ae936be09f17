package org.inflow.device;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.inflow.api.Constants;
import org.inflow.api.Service;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.device.sweep.SelfConsistentSolver;
import org.inflow.poisson.Anderson;
import org.inflow.poisson.BandEdgesOnly;
import org.inflow.poisson.Ramp;

/** Layers of one material at 300 K, and runs without a framework. */
public final class Bench {
    public static final double KT = 300 * Constants.BOLTZMANN;
    public static final double MASS = 0.067;
    public static final double EPSILON = 12.9;

    /** In nm⁻³. */
    public static final double DOPING = 1e-3;

    private Bench() {}

    public static Layer doped(double thickness) {
        return doped(thickness, DOPING);
    }

    public static Layer doped(double thickness, double doping) {
        return Layer.flat(thickness, 0, doping, MASS, EPSILON);
    }

    public static Layer undoped(double thickness, double edge) {
        return Layer.flat(thickness, edge, 0, MASS, EPSILON);
    }

    public static Plan stack(Layer... layers) {
        return Plan.of(new Device(List.of(layers), 0)).with(Keys.MODEL, MadeUpModel.NAME);
    }

    /** Gives each layer its value of a key, or none for NaN. */
    public static Plan withValues(Plan plan, Parameter<Double> key, double... values) {
        return plan.withLayerValues(
                key,
                Arrays.stream(values)
                        .mapToObj(
                                value -> Double.isNaN(value) ? Optional.<Grade>empty() : Optional.of(Grade.flat(value)))
                        .toList());
    }

    public static Run run(Service... services) {
        return Run.of(Stream.concat(
                        Stream.of(new SelfConsistentSolver(), new Anderson(), new Ramp(), new BandEdgesOnly()),
                        Stream.of(services))
                .toArray(Service[]::new));
    }

    public static Result solve(Model model, Plan plan, double... biases) {
        return run(model).solve(plan.with(Keys.BIAS, Series.of(biases)));
    }

    public static double[] column(Result result, String table, String column) {
        return result.table(table).column(column).numbers().toArray();
    }

    public static double[] currents(Result result) {
        return column(result, "iv", "current_A_cm2");
    }

    public static double root(DoubleUnaryOperator function, double low, double high) {
        return new BrentSolver(1e-14, 1e-15, 0).solve(500, function::applyAsDouble, low, high);
    }
}
