package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.inflow.negf.spectral.Terminals;
import org.inflow.numerics.Vectors;

/**
 * Finds the Fermi levels at which no net current flows into any probe. The equations are ln(inflow/outflow) = 0, which are
 * nearly linear even where the currents span a hundred decades.
 */
final class ProbeBalance {
    private static final double BALANCED = 1e-11;
    private static final int MOST_STEPS = 100;

    /** exp(-u) is still a normal double here. */
    private static final double FURTHEST = 600;

    /** Keeps the matrices regular where probes hardly feel the contacts. */
    private static final double RIDGE = 1e-13;

    /** How the stored charge and the current at the emitter change for a unit of current that is added to a probe. */
    record Sensitivity(double charge, double current) {}

    private final Terminals terminals;
    private final Occupations occupations;
    private final List<States> all;

    /** For each probe, by terminal: the current from it, and the derivative of the opposite by the probe's own level. */
    private final double[][] inflows;

    private final double[][] conductances;

    /** The derivative of each probe's charge by its level. */
    private final double[] capacities;

    ProbeBalance(Terminals terminals, Occupations occupations, List<States> all) {
        this.terminals = terminals;
        this.occupations = occupations;
        this.all = all;
        inflows = new double[terminals.probes()][terminals.count()];
        conductances = new double[terminals.probes()][terminals.count()];
        capacities = new double[terminals.probes()];
    }

    /** Moves the probes' levels from where they are. Newton's method does most; where it fails, each is solved in turn. */
    void solve() {
        measure();
        for (int step = 0; step < MOST_STEPS && worst() > BALANCED; step++) {
            if (!newton()) {
                double before = worst();
                IntStream.range(0, terminals.probes()).forEach(this::solveAlone);
                if (terminals.probes() == 1 || (worst() >= before && before < Math.sqrt(BALANCED))) {
                    return;
                }
            }
        }
    }

    private void measure() {
        Stream.of(inflows, conductances).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
        Arrays.fill(capacities, 0);
        for (States states : capacities.length == 0 ? List.<States>of() : all) {
            Filling filling = occupations.of(states);
            for (int probe = 0; probe < capacities.length; probe++) {
                int own = Terminals.FIRST_PROBE + probe;
                capacities[probe] +=
                        filling.sumResponse(own, states.weights, states.values.inActive(own)) / occupations.thermal();
                for (int other = 0; other < terminals.count(); other++) {
                    if (other != own) {
                        double[] transmission = states.values.transmission(own, other);
                        inflows[probe][other] += filling.sumDifference(other, own, states.weights, transmission);
                        conductances[probe][other] +=
                                filling.sumResponse(own, states.weights, transmission) / occupations.thermal();
                    }
                }
            }
        }
    }

    /** The sum of the currents into a probe for a sign of 1, and out of it for -1. */
    private double gross(int probe, int sign) {
        double sum = Double.MIN_NORMAL;
        for (double inflow : inflows[probe]) {
            sum += Math.max(0, sign * inflow);
        }
        return sum;
    }

    private double imbalance(int probe) {
        double excess = Math.log(gross(probe, 1)) - Math.log(gross(probe, -1));
        return excess * occupations.logit(Terminals.FIRST_PROBE + probe) > 0 && isAtLimit(probe) ? 0 : excess;
    }

    private boolean isAtLimit(int probe) {
        return Math.abs(occupations.logit(Terminals.FIRST_PROBE + probe)) > FURTHEST - 1;
    }

    private double worst() {
        return IntStream.range(0, capacities.length)
                .mapToDouble(probe -> Math.abs(imbalance(probe)))
                .max()
                .orElse(0);
    }

    /** The derivative of a probe's imbalance by the logit of a probe. */
    private double slope(int probe, int by) {
        double sum = 0;
        for (int other = 0; other < terminals.count(); other++) {
            double gross = gross(probe, inflows[probe][other] > 0 ? 1 : -1);
            if (by == probe) {
                sum -= conductances[probe][other] / gross;
            } else if (other == Terminals.FIRST_PROBE + by) {
                sum += conductances[by][Terminals.FIRST_PROBE + probe] / gross;
            }
        }
        return sum * occupations.stretch(Terminals.FIRST_PROBE + by);
    }

    /** One step, shortened if need be; false, with nothing changed, if it does not help. */
    private boolean newton() {
        int size = terminals.probes();
        DMatrixRMaj jacobian = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int probe = 0; probe < size; probe++) {
            for (int by = 0; by < size; by++) {
                jacobian.set(probe, by, slope(probe, by) - (by == probe ? RIDGE : 0));
            }
            right.set(probe, -imbalance(probe));
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        if (!CommonOps_DDRM.solve(jacobian, right, step) || !Double.isFinite(CommonOps_DDRM.elementSumAbs(step))) {
            return false;
        }
        double[] start = IntStream.range(0, size)
                .mapToDouble(probe -> occupations.logit(Terminals.FIRST_PROBE + probe))
                .toArray();
        double before = worst();
        for (double share = 1; share > (size == 1 ? 0.9 : 0.01); share /= 3) {
            move(Vectors.add(start, share, step.getData()));
            if (worst() < (1 - share / 2) * before) {
                return true;
            }
        }
        move(start);
        return false;
    }

    private void move(double[] logits) {
        for (int probe = 0; probe < logits.length; probe++) {
            occupations.set(Terminals.FIRST_PROBE + probe, Math.max(-FURTHEST, Math.min(FURTHEST, logits[probe])));
        }
        measure();
    }

    /** The imbalance falls as the level rises, so Newton's steps can be kept within a bracket. */
    private void solveAlone(int probe) {
        int own = Terminals.FIRST_PROBE + probe;
        double low = -FURTHEST;
        double high = FURTHEST;
        double last = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && Math.abs(imbalance(probe)) > BALANCED; step++) {
            double here = occupations.logit(own);
            double excess = imbalance(probe);
            low = excess > 0 ? here : low;
            high = excess > 0 ? high : here;
            double next = here - excess / slope(probe, probe);
            if (!(next > low && next < high) || Math.abs(excess) > 0.7 * last) {
                next = Math.sinh((FastMath.asinh(low) + FastMath.asinh(high)) / 2);
            }
            if (next == here || high - low < 4 * Math.ulp(here)) {
                return;
            }
            last = Math.abs(excess);
            occupations.set(own, next);
            measure();
        }
    }

    /** For each probe. An error in its balance matters only as far as these say. */
    List<Sensitivity> sensitivities() {
        int size = terminals.probes();
        DMatrixRMaj escape = new DMatrixRMaj(size, size);
        DMatrixRMaj direct = new DMatrixRMaj(size, 2);
        for (int probe = 0; probe < size; probe++) {
            double total = Arrays.stream(conductances[probe]).sum() + Double.MIN_NORMAL;
            for (int other = 0; other < size; other++) {
                escape.set(
                        probe,
                        other,
                        other == probe ? 1 + RIDGE : -conductances[probe][Terminals.FIRST_PROBE + other] / total);
            }
            direct.set(probe, 0, capacities[probe] / total);
            direct.set(probe, 1, -conductances[probe][Terminals.EMITTER] / total);
        }
        DMatrixRMaj whole = new DMatrixRMaj(size, 2);
        DMatrixRMaj found = size > 0 && CommonOps_DDRM.solve(escape, direct, whole) ? whole : direct;
        return IntStream.range(0, size)
                .mapToObj(probe -> new Sensitivity(found.get(probe, 0), found.get(probe, 1)))
                .toList();
    }
}
