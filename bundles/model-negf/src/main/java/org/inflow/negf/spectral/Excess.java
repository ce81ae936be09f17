package org.inflow.negf.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.green.Lanes;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.Recursion;
import org.inflow.negf.green.Valence;
import org.inflow.negf.wells.Probe;
import org.inflow.numerics.Vectors;

/** The density that weighted states add to that of equilibrium. */
public final class Excess {
    private final RealAxis axis;
    private final Stack stack;
    private final double[] energies;
    private final double[] transverse;
    private final double[] returned;
    private final double[][] sent;
    private final double[][] admittances;
    private final boolean inReservoirs;
    private int states;

    /**
     * Makes room for some states.
     *
     * @param inReservoirs whether their density there matters; without it, they take a fifth of the time
     */
    public Excess(RealAxis axis, int most, boolean inReservoirs) {
        this.inReservoirs = inReservoirs;
        admittances = new double[4][inReservoirs ? 0 : most];
        this.axis = axis;
        stack = axis.stack();
        energies = new double[most];
        transverse = new double[most];
        returned = new double[most];
        sent = new double[axis.terminals().count()][most];
    }

    /**
     * Adds a state.
     *
     * @param weights the factor of each terminal's A from the start of the active region on; the collector's is not read
     * @param before what the state adds to |ψ|² just before the active region, from where it spreads into the emitter
     * @param values the state's {@link Terminals#values}
     */
    public void add(double energy, double across, double[] weights, double before, IntToDoubleFunction values) {
        for (int part = 0; part < admittances.length && !inReservoirs; part++) {
            admittances[part][states] = values.applyAsDouble(axis.terminals().admittances() + part);
        }
        energies[states] = energy;
        transverse[states] = across;
        returned[states] = before;
        for (int terminal = 0; terminal < sent.length; terminal++) {
            sent[terminal][states] = weights[terminal];
        }
        states++;
    }

    /** In nm⁻³ at each side. */
    public double[] density() {
        return axis.recursions().sum(states, stack.sides(), this::density);
    }

    private double[] density(Recursion recursion, int first, int count) {
        axis.begin(recursion, energies, transverse, first, count);
        if (inReservoirs) {
            axis.solve(recursion);
        } else {
            Lanes emitter = recursion.admittance(Direction.RIGHTWARDS, stack.first());
            Lanes collector = recursion.admittance(Direction.LEFTWARDS, stack.last());
            List<double[]> rows = List.of(emitter.re(), emitter.im(), collector.re(), collector.im());
            IntStream.range(0, rows.size())
                    .forEach(part -> System.arraycopy(admittances[part], first, rows.get(part), 0, count));
            axis.solveActive(recursion);
        }
        Spreading spreading = new Spreading(axis, recursion);
        double[] density = new double[stack.sides()];
        double[] running = recursion.row(0);
        int start = stack.first();
        int boundary = stack.sideAfter(start);
        int lastSource = axis.probes().size() > 0 ? stack.last() : start;
        IntFunction<double[]> sources = sources(recursion, spreading, first, lastSource);

        Arrays.fill(running, 0, count, 0);
        spreading.rightwards(
                running,
                start,
                lastSource,
                inReservoirs ? stack.mesh().cells() : stack.last(),
                sources,
                gather(recursion, Direction.LEFTWARDS, boundary, stack.sides(), density));
        Arrays.fill(running, 0, count, 0);
        spreading.leftwards(
                running,
                lastSource,
                start,
                start,
                sources,
                gather(recursion, Direction.RIGHTWARDS, boundary, stack.sides(), density));

        System.arraycopy(returned, first, running, 0, count);
        Spreading.Reader emitter = gather(recursion, Direction.RIGHTWARDS, 0, boundary, density);
        emitter.read(start, running);
        spreading.leftwards(running, start, Integer.MAX_VALUE, inReservoirs ? 0 : start, sources, emitter);
        return density;
    }

    /** The weighted sum of the terminals' rates at each node. */
    private IntFunction<double[]> sources(Recursion recursion, Spreading spreading, int first, int lastSource) {
        int count = recursion.count();
        IntFunction<double[]> rows = node -> recursion.row(spreading.endRow() + node - stack.first());
        IntStream.rangeClosed(stack.first(), lastSource).forEach(node -> Arrays.fill(rows.apply(node), 0, count, 0));
        double[] entering = rows.apply(stack.first());
        for (int lane = 0; lane < count; lane++) {
            entering[lane] =
                    sent[Terminals.EMITTER][first + lane] * recursion.escape(Direction.RIGHTWARDS, stack.first(), lane);
        }
        double[] weight = recursion.row(1);
        for (int well = 0; well < axis.probes().size(); well++) {
            Probe probe = axis.probes().all().get(well);
            System.arraycopy(sent[Terminals.FIRST_PROBE + well], first, weight, 0, count);
            for (int node = probe.from(); node <= probe.to(); node++) {
                Spreading.addProductLanes(
                        rows.apply(node), weight, axis.probes().gamma(recursion, well, node), count);
            }
        }
        return rows;
    }

    /** Adds the batch's sum, with its valence part, to a node's sides within a range. */
    private Spreading.Reader gather(Recursion recursion, Direction wave, int firstSide, int endSide, double[] density) {
        double[] full = recursion.row(1);
        return (node, squares) -> {
            for (int side = Math.max(firstSide, stack.sideBefore(node));
                    side < Math.min(endSide, stack.sideBefore(node + 1));
                    side++) {
                Valence.apply(recursion, axis.band().side(side), recursion.admittance(wave, node), squares, full);
                density[side] += Vectors.sum(full, recursion.count());
            }
        };
    }
}
