package org.inflow.negf.spectral;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.green.Lanes;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.Recursion;
import org.inflow.negf.wells.Probe;
import org.inflow.negf.wells.Probes;
import org.inflow.numerics.Vectors;

/** The values between the terminals, for states given by an energy and a t = ck². */
public final class Transmissions {
    private final RealAxis axis;
    private final Stack stack;
    private final Terminals terminals;

    /** Each node's weight in an integral over the active region. */
    private final double[] weights;

    public Transmissions(RealAxis axis) {
        this.axis = axis;
        stack = axis.stack();
        terminals = axis.terminals();
        weights = new double[stack.last() + 1];
        for (int node = stack.first(); node < stack.last(); node++) {
            weights[node] += stack.weight(stack.sideAfter(node));
            weights[node + 1] += stack.sideBefore(node + 1) < stack.sideAfter(node + 1)
                    ? stack.weight(stack.sideBefore(node + 1))
                    : 0;
        }
    }

    /**
     * The {@link Terminals#values} as {@code [value][state]}. The stored charges lack their valence part, and that of the
     * collector and the emitter's own return are left at 0, since no integral needs them.
     */
    public double[][] of(double[] energies, double[] transverse, int states) {
        double[][] values = new double[terminals.values()][states];
        axis.recursions().inBatches(states, (recursion, first, count) -> {
            axis.begin(recursion, energies, transverse, first, count);
            axis.solve(recursion);
            new Batch(recursion, values, first).solve();
        });
        return values;
    }

    private final class Batch {
        private final Recursion recursion;
        private final Spreading spreading;
        private final double[][] values;
        private final int first;
        private final int count;
        private final double[] running;
        private final double[] stored;
        private final double[] toEmitter;
        private final double[] toCollector;

        Batch(Recursion recursion, double[][] values, int first) {
            this.recursion = recursion;
            this.values = values;
            this.first = first;
            spreading = new Spreading(axis, recursion);
            count = recursion.count();
            running = recursion.row(0);
            stored = recursion.row(1);
            toEmitter = recursion.row(2);
            toCollector = recursion.row(3);
        }

        void solve() {
            for (int lane = 0; lane < count; lane++) {
                toEmitter[lane] = recursion.escape(Direction.RIGHTWARDS, stack.first(), lane);
                toCollector[lane] = recursion.escape(Direction.LEFTWARDS, stack.last(), lane);
            }
            Lanes emitter = recursion.admittance(Direction.RIGHTWARDS, stack.first());
            Lanes collector = recursion.admittance(Direction.LEFTWARDS, stack.last());
            put(terminals.admittances(), emitter.re());
            put(terminals.admittances() + 1, emitter.im());
            put(terminals.admittances() + 2, collector.re());
            put(terminals.admittances() + 3, collector.im());
            // |G(x, a)|², which gives both contacts' values.
            System.arraycopy(spreading.diagonal(stack.first()), 0, running, 0, count);
            Arrays.fill(stored, 0, count, 0);
            spreading.rightwards(running, stack.first(), -1, stack.last(), node -> running, this::store);
            Spreading.multiplyLanes(stored, toEmitter, count);
            put(terminals.stored(Terminals.EMITTER), stored);
            Spreading.multiplyLanes(running, toCollector, count);
            put(terminals.returned(Terminals.COLLECTOR), running);
            Spreading.multiplyLanes(running, toEmitter, count);
            put(terminals.transmission(Terminals.EMITTER, Terminals.COLLECTOR), running);
            for (int well = 0; well < axis.probes().size(); well++) {
                fromProbe(well);
            }
        }

        private void fromProbe(int well) {
            Probes probes = axis.probes();
            Probe probe = probes.all().get(well);
            int terminal = Terminals.FIRST_PROBE + well;
            IntFunction<double[]> sources = node -> probes.gamma(recursion, well, node);
            IntFunction<double[]> absorbed = other -> recursion.row(spreading.endRow() + other);
            Spreading.Reader reader = (node, density) -> {
                store(node, density);
                for (int other = 0; other < well; other++) {
                    Probe target = probes.all().get(other);
                    if (node >= target.from() && node <= target.to()) {
                        Spreading.addProductLanes(
                                absorbed.apply(other), probes.gamma(recursion, other, node), density, count);
                    }
                }
            };
            IntStream.range(0, well).forEach(other -> Arrays.fill(absorbed.apply(other), 0, count, 0));
            Arrays.fill(stored, 0, count, 0);

            Arrays.fill(running, 0, count, 0);
            spreading.rightwards(running, probe.from(), probe.to(), stack.last(), sources, reader);
            Spreading.multiplyLanes(running, toCollector, count);
            put(terminals.transmission(terminal, Terminals.COLLECTOR), running);

            Arrays.fill(running, 0, count, 0);
            spreading.leftwards(running, probe.to(), probe.from(), stack.first(), sources, reader);
            if (probe.from() == stack.first()) {
                Spreading.addProductLanes(
                        running, sources.apply(stack.first()), spreading.diagonal(stack.first()), count);
            }
            put(terminals.returned(terminal), running);
            Spreading.multiplyLanes(running, toEmitter, count);
            put(terminals.transmission(terminal, Terminals.EMITTER), running);

            put(terminals.stored(terminal), stored);
            IntStream.range(0, well)
                    .forEach(other -> put(
                            terminals.transmission(terminal, Terminals.FIRST_PROBE + other), absorbed.apply(other)));
        }

        private void store(int node, double[] density) {
            Vectors.addLanes(stored, weights[node], density, count);
        }

        private void put(int value, double[] row) {
            System.arraycopy(row, 0, values[value], first, count);
        }
    }
}
