package org.inflow.device.analysis;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.poisson.Potential;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.Flow;

/** Two dielectrics between plates, which carry a given current and may jump at one bias. */
final class MadeUpDevice implements FurtherBiases {
    static final Plan PLAN =
            Plan.of(new Device(List.of(layer(4, 10), layer(6, 15)), 0)).with(Keys.TOLERANCE, 1e-3);

    /** ε₀/(4 nm/10 + 6 nm/15), in F/cm². */
    static final double PLATES = 8.8541878188e-14 / 0.8e-7;

    /** The cell from 3 to 5 nm straddles the interface. */
    private static final double[] NODES = {0, 3, 5, 10};

    private static final double[] SHARE_OF_BIAS = {0, 0.3 / 0.8, (0.4 + 1 / 15.0) / 0.8, 1};

    private final DoubleUnaryOperator current;
    private double jump = Double.NaN;
    private boolean slow;
    int solves;

    MadeUpDevice(DoubleUnaryOperator current) {
        this.current = current;
    }

    MadeUpDevice jumpingAt(double bias) {
        jump = bias;
        return this;
    }

    /** It solves no further biases. */
    MadeUpDevice slow() {
        slow = true;
        return this;
    }

    private static Layer layer(double thickness, double permittivity) {
        return new Layer(thickness, Grade.flat(0), Grade.flat(1e-3), Grade.flat(0.067), Grade.flat(permittivity), "");
    }

    private static double[] potential(double bias) {
        return Arrays.stream(SHARE_OF_BIAS).map(share -> 0.3 - share * bias).toArray();
    }

    static Point point(double bias, double current, Map<String, Double> scalars) {
        return new Point(
                List.of(
                        DeviceTables.iv(bias, current, 1, true, 0, 0),
                        DeviceTables.profile(0, bias, NODES, potential(bias), new double[4], new double[4])),
                List.of(),
                scalars,
                List.of(),
                Optional.empty(),
                Series.of(bias));
    }

    /** At the multiples of a step. */
    List<Point> sweep(double step, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(i -> point(
                        i * step,
                        current.applyAsDouble(i * step),
                        crosses(i == from ? 0 : (i - 1) * step, i * step) ? Map.of(SolvedBias.JUMP, jump) : Map.of()))
                .toList();
    }

    private boolean crosses(double from, double to) {
        return (from - jump) * (to - jump) < 0;
    }

    SolvedSweep solved(Plan plan, List<Point> points) {
        return SolvedSweep.of(plan, points, this);
    }

    @Override
    public Optional<Reached> at(Series state, double bias) {
        solves++;
        Flow flow = (Flow) Proxy.newProxyInstance(
                Flow.class.getClassLoader(),
                new Class<?>[] {Flow.class},
                (proxy, method, arguments) -> current.applyAsDouble(bias));
        Mesh mesh = new Mesh(NODES, new int[] {0, 3});
        return Optional.of(new Reached(
                        new BiasSolution(0, bias, 0, mesh, Potential.nodal(potential(bias)), flow, true),
                        0,
                        crosses(state.size() == 0 ? 0 : state.get(0), bias) ? jump : Double.NaN,
                        Series.of(bias)))
                .filter(reached -> !slow);
    }

    @Override
    public double jumpError() {
        return 1e-3;
    }
}
