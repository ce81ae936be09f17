package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import org.inflow.device.physics.NarrowState;
import org.inflow.negf.equilibrium.Window;
import org.inflow.negf.spectral.ExcessDensity;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Terminals;
import org.inflow.numerics.Vectors;

/** The density that some filled states add to equilibrium. It is negative in the emitter, where states are left empty. */
final class FlowDensity {
    private FlowDensity() {}

    /**
     * In nm⁻³ at each side.
     *
     * @param least the charge in nm⁻² below which a state is left out
     */
    static double[] of(RealAxis axis, List<Tally> tallies, Window window, double least) {
        Terminals terminals = axis.terminals();
        int count = tallies.stream().mapToInt(tally -> tally.states().size()).sum();
        ExcessDensity everywhere = new ExcessDensity(axis, count, true);
        ExcessDensity inside = new ExcessDensity(axis, count, false);
        double[] density = new double[axis.stack().sides()];
        double broadening = axis.band().problem().reservoir().broadening();
        double[] sent = new double[terminals.count()];
        for (Tally tally : tallies) {
            States states = tally.states();
            double[][] added = new double[terminals.count()][];
            Arrays.setAll(added, terminal -> tally.filling().difference(terminal, Terminals.COLLECTOR));
            if (!states.gaps.isEmpty()) {
                addNarrow(axis, window, density, tally, added);
                continue;
            }
            double[] lacking = tally.lacking(window);
            double[] inActive = tally.inActive();
            double[] emitted = tally.current(Terminals.EMITTER);
            double[] collected = tally.current(Terminals.COLLECTOR);
            for (int state = 0; state < states.size(); state++) {
                double weight = states.weights[state] / (2 * Math.PI);
                double outside = ErrorBudget.TAIL_LENGTH * Math.abs(lacking[state])
                        + (Math.abs(emitted[state]) + Math.abs(collected[state])) / broadening;
                if (weight * Math.max(outside, inActive[state]) > least) {
                    for (int terminal = 0; terminal < sent.length; terminal++) {
                        sent[terminal] = weight * added[terminal][state];
                    }
                    (weight * outside > least ? everywhere : inside)
                            .add(
                                    states.energies[state],
                                    states.transverse,
                                    sent,
                                    -weight * lacking[state],
                                    states.values,
                                    state);
                }
            }
        }
        return Vectors.add(Vectors.add(density, 1, everywhere.density()), 1, inside.density());
    }

    private static void addNarrow(RealAxis axis, Window window, double[] density, Tally tally, double[][] added) {
        Terminals terminals = axis.terminals();
        States states = tally.states();
        int boundary = axis.stack().sideAfter(axis.stack().first());
        for (int index = 0; index < states.size(); index++) {
            NarrowState state = states.gaps.get(index).state();
            double lacking = 0;
            double filled = 0;
            for (int terminal = 0; terminal < terminals.count(); terminal++) {
                lacking += state.share(terminal) * tally.filling().difference(Terminals.EMITTER, terminal)[index];
                filled += state.share(terminal) * added[terminal][index];
            }
            lacking *= window.share(state.place(), states.transverse);
            for (int side = 0; side < density.length; side++) {
                density[side] += states.weights[index]
                        / (2 * Math.PI)
                        * state.shape()[side]
                        * (side < boundary ? -lacking : filled);
            }
        }
    }
}
