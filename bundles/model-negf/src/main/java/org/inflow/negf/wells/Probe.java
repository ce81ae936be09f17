package org.inflow.negf.wells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.scattering.Channel;
import org.inflow.api.scattering.Level;
import org.inflow.api.scattering.Rate;
import org.inflow.api.scattering.Scattering;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.green.Recursions;
import org.inflow.numerics.Vectors;

/** One well as an absorber: the rates of every mechanism into each of its levels, lumped at the nodes. */
public final class Probe {
    /** A level's rates fade out over its last this many eV below the top of its barriers. */
    private static final double FADE = 0.02;

    /** Points of the mean over the energy in the plane. Emission sets in as a step, so they are many and even. */
    private static final int THERMAL_POINTS = 200;

    /**
     * The width that one mechanism gives one level, in eV, averaged over a Boltzmann distribution in the plane.
     *
     * @param level counted from 1
     */
    public record Width(int level, double energy, String mechanism, double width) {}

    /** @param shape the γ in eV nm that a unit rate gives each node */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Term(Scattering mechanism, Rate rate, double[] shape) {}

    private record Target(WellLevel state, Level level, List<Term> terms) {}

    private final Stack stack;
    private final int from;
    private final int to;
    private final int wellFrom;
    private final int wellTo;
    private final List<Target> targets = new ArrayList<>();
    private final List<Double> thresholds = new ArrayList<>();

    /** @param well its number among the plan's wells, from 0 */
    Probe(Band band, Recursions recursions, int well) {
        stack = band.stack();
        ActiveRegion.Range before = band.problem().active().barriers().get(well);
        ActiveRegion.Range after = band.problem().active().barriers().get(well + 1);
        int[] nodes = IntStream.of(before.first(), before.end(), after.first(), after.end())
                .map(stack::nodeOfFace)
                .sorted()
                .toArray();
        from = nodes[0];
        wellFrom = nodes[1];
        wellTo = nodes[2];
        to = nodes[3];
        BoundLevels levels = new BoundLevels(band, recursions, from, to);
        for (double energy : levels.energies()) {
            WellLevel state = new WellLevel(band, levels, from, to, energy);
            Level level = state.describe(band.thermal(), wellFrom, wellTo);
            double depth = Math.min(1, (levels.top() - energy) / FADE);
            double fade = depth * depth * (3 - 2 * depth);
            List<Term> terms = new ArrayList<>();
            thresholds.add(energy);
            for (Scattering mechanism : band.problem().mechanisms()) {
                Channel channel = mechanism.into(level);
                double[] shape = Vectors.scaled(fade, shape(channel, state, before.first(), after.end()));
                if (!Arrays.stream(shape).allMatch(Double::isFinite)) {
                    throw new SolveException(mechanism.label() + " gave a strength that is NaN or infinite");
                }
                if (Vectors.largest(shape) > 0) {
                    terms.add(new Term(mechanism, channel.rate(), shape));
                    channel.thresholds().stream().forEach(thresholds::add);
                }
            }
            targets.add(new Target(state, level, terms));
        }
    }

    private double[] shape(Channel channel, WellLevel state, int firstFace, int lastFace) {
        double[] shape = new double[to + 1];
        if (channel instanceof Channel.Local local) {
            lump(shape, from, to, side -> local.strength().applyAsDouble(stack.sidePosition(side)));
            IntStream.rangeClosed(from, to).forEach(node -> shape[node] *= state.square(node));
        } else if (channel instanceof Channel.Interfaces interfaces) {
            int layers = stack.problem().common().device().layers().size();
            for (int face = Math.max(1, firstFace); face <= Math.min(layers - 1, lastFace); face++) {
                int node = stack.nodeOfFace(face);
                shape[node] += interfaces.strength().applyAsDouble(face) * state.square(node);
            }
        } else {
            lump(shape, wellFrom, wellTo, side -> 1);
            return Vectors.scaled(1 / overlap(shape, state), shape);
        }
        return shape;
    }

    /** Gives each node between two its share of the integral of a function of the side. */
    private void lump(double[] shape, int first, int last, IntToDoubleFunction function) {
        for (int node = first; node <= last; node++) {
            int end = Math.min(stack.sideBefore(node + 1), stack.sideBefore(last) + 1);
            for (int side = Math.max(stack.sideAfter(first), stack.sideBefore(node)); side < end; side++) {
                shape[node] += stack.weight(side) * function.applyAsDouble(side);
            }
        }
    }

    private double overlap(double[] shape, WellLevel state) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(node -> shape[node] * state.square(node))
                .sum();
    }

    /** The first node that absorbs. */
    public int from() {
        return from;
    }

    /** The last one. */
    public int to() {
        return to;
    }

    /** The total energies at which a rate switches on. */
    public List<Double> thresholds() {
        return thresholds;
    }

    /** The lowest level; infinite if the well holds none. */
    public double lowestLevel() {
        return targets.isEmpty()
                ? Double.POSITIVE_INFINITY
                : targets.get(0).level().energy();
    }

    /**
     * Finds γ for a batch.
     *
     * @param gamma the row to fill for each node
     * @param work three rows, of which the first holds the wave numbers
     */
    void absorb(double[] energies, IntFunction<double[]> gamma, List<double[]> work, int count) {
        double[] waveNumbers = work.get(0);
        double[] open = work.get(1);
        double[] rates = work.get(2);
        for (int node = from; node <= to; node++) {
            Arrays.fill(gamma.apply(node), 0, count, 0);
        }
        for (Target target : targets) {
            boolean reached = false;
            for (int lane = 0; lane < count; lane++) {
                open[lane] = Level.step(energies[lane] - target.level().energy());
                reached |= open[lane] > 0;
            }
            for (Term term : reached ? target.terms() : List.<Term>of()) {
                for (int lane = 0; lane < count; lane++) {
                    rates[lane] = open[lane] > 0 ? open[lane] * rate(term, energies[lane], waveNumbers[lane]) : 0;
                }
                for (int node = from; node <= to; node++) {
                    if (term.shape()[node] != 0) {
                        Vectors.addLanes(gamma.apply(node), term.shape()[node], rates, count);
                    }
                }
            }
        }
    }

    private static double rate(Term term, double energy, double waveNumber) {
        double rate = term.rate().at(energy, waveNumber);
        if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
            throw new SolveException(term.mechanism().label() + " gave the rate " + Numbers.brief(rate) + " at "
                    + Numbers.brief(energy) + " eV; a rate must be finite and not negative");
        }
        return rate;
    }

    public List<Width> widths() {
        List<Width> widths = new ArrayList<>();
        for (int index = 0; index < targets.size(); index++) {
            Target target = targets.get(index);
            Level level = target.level();
            for (Term term : target.terms()) {
                double mean = IntStream.range(0, THERMAL_POINTS)
                        .mapToDouble(i -> level.energy() - level.thermal() * Math.log((i + 0.5) / THERMAL_POINTS))
                        .map(energy -> rate(term, energy, level.waveNumber(energy)))
                        .average()
                        .orElseThrow();
                widths.add(new Width(
                        index + 1,
                        level.energy(),
                        term.mechanism().name(),
                        mean * overlap(term.shape(), target.state())));
            }
        }
        return widths;
    }
}
