package org.inflow.analyses;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Run;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;

/** Two dielectrics between plates, which carry a given current and may jump at one bias. */
final class MadeUpDevice {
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

    /** An object that gives the same answer to each call of a method. The analyses under test call no other. */
    private static <T> T answering(Class<T> type, Map<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "table" -> Optional.ofNullable(answers.get(String.valueOf(arguments[0])));
                    default -> Objects.requireNonNull(answers.get(method.getName()), method.getName());
                }));
    }

    /** A current of NaN is a point that failed, and a jump of NaN is none. */
    static Solution point(double bias, double current, double error, double jump) {
        return answering(
                Solution.class,
                Map.ofEntries(
                        Map.entry("bias", bias),
                        Map.entry("current", current),
                        Map.entry("error", error),
                        Map.entry("converged", !Double.isNaN(current)),
                        Map.entry("jump", Double.isNaN(jump) ? OptionalDouble.empty() : OptionalDouble.of(jump)),
                        Map.entry("conductance", OptionalDouble.empty()),
                        Map.entry("capacitance", OptionalDouble.empty()),
                        Map.entry("state", Series.of(bias)),
                        Map.entry("mesh", new Mesh(NODES, new int[] {0, 3})),
                        Map.entry("bandEdge", potential(bias)),
                        Map.entry(
                                "profile",
                                Table.of(
                                        "profile",
                                        Column.real("x_nm", "nm", NODES),
                                        Column.real("potential_eV", "eV", potential(bias))))));
    }

    private Solution reached(double from, double bias) {
        return point(bias, current.applyAsDouble(bias), 0, (from - jump) * (bias - jump) < 0 ? jump : Double.NaN);
    }

    /** At the multiples of a step. */
    List<SolvedBias> sweep(double step, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .<SolvedBias>mapToObj(i -> reached(i == from ? 0 : (i - 1) * step, i * step))
                .toList();
    }

    /** What an analysis reports. Each scalar's error stands under its name with a ± before it. */
    Summary analysed(Analysis analysis, Plan plan, List<SolvedBias> points) {
        Map<String, Double> scalars = new HashMap<>();
        List<Table> tables = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        analysis.ofSweep(sweep(plan, points), new Report() {
            @Override
            public void scalar(String name, double value, double error, String holdsFor) {
                scalars.put(name, value);
                scalars.put("±" + name, error);
            }

            @Override
            public void table(Table table) {
                tables.add(table);
            }

            @Override
            public void warning(String text) {
                warnings.add(text);
            }
        });
        return new Summary(scalars, tables, warnings);
    }

    private BiasSweep sweep(Plan plan, List<SolvedBias> points) {
        return new BiasSweep() {
            @Override
            public Setup setup() {
                return answering(Setup.class, Map.of("plan", plan, "run", Run.of()));
            }

            @Override
            public List<SolvedBias> points() {
                return points;
            }

            @Override
            public Optional<Solution> solve(Series state, double bias) {
                solves++;
                return Optional.of(reached(state.size() == 0 ? 0 : state.get(0), bias))
                        .filter(found -> !slow);
            }

            @Override
            public Optional<Solution> follow(Series state, double bias) {
                return Optional.empty();
            }

            @Override
            public double jumpError() {
                return 1e-3;
            }
        };
    }
}
