package org.inflow.negf.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.device.physics.NarrowState;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.Envelope;
import org.inflow.negf.green.Recursion;
import org.inflow.negf.wells.Absorption;
import org.inflow.negf.wells.Probe;
import org.inflow.numerics.Vectors;

/**
 * What integrals leave out around a narrow state. Over the gap, A_j integrates to 2π|φ|²Γ_j/Γ.
 *
 * @param state its shape has the valence part, and is held at the sides
 * @param weight the integral over the gap of A_j, for a share of 1 and a unit |φ|²: nearly 2π along the energy
 * @param atStart |φ|² at the first node of the active region
 */
public record Gap(NarrowState state, double weight, double atStart) {
    /** In eV. The rest of the integrand loses 1e-5 of itself to the gap. */
    static final double HALF_WIDTH = 1e-7;

    private static Gap of(
            RealAxis axis, Recursion recursion, Absorption absorption, int lane, Line line, double place) {
        Stack stack = axis.stack();
        int end = stack.mesh().cells();
        Envelope state = new Envelope(recursion, lane, 0, stack.first(), stack.last(), end);
        double[] raw = new double[stack.sides()];
        double norm = 0;
        double overMass = 0;
        for (int node = 0; node <= end; node++) {
            for (int side = stack.sideBefore(node); side < stack.sideBefore(node + 1); side++) {
                Medium medium = axis.band().side(side);
                raw[side] = state.square(node) * state.valence(medium, node);
                norm += stack.weight(side) * raw[side];
                overMass += stack.weight(side) * state.square(node) / medium.massAt(line.energy(place));
            }
        }
        double atStart = state.square(stack.first()) / norm;
        double[] widths = new double[axis.terminals().count()];
        widths[Terminals.EMITTER] = Math.max(0, recursion.escape(Direction.RIGHTWARDS, stack.first(), lane)) * atStart;
        widths[Terminals.COLLECTOR] = Math.max(0, recursion.escape(Direction.LEFTWARDS, stack.last(), lane))
                * state.square(stack.last())
                / norm;
        for (int well = 0; well < axis.probes().size(); well++) {
            Probe probe = axis.probes().all().get(well);
            for (int node = probe.from(); node <= probe.to(); node++) {
                widths[Terminals.FIRST_PROBE + well] += absorption.gamma(well, node)[lane] * state.square(node) / norm;
            }
        }
        NarrowState narrow = new NarrowState(
                place,
                Vectors.scaled(1 / norm, raw),
                Arrays.stream(widths).map(Math::log).toArray());
        // |dE/ds| of the state along the line.
        double speed = line.mass() == 0 ? 1 : line.mass() * overMass / norm;
        return new Gap(narrow, 2 * Math.PI * HALF_WIDTH / (HALF_WIDTH * speed + narrow.width() / 2), atStart);
    }

    /** The gaps at some places, each on its own line. */
    static List<Gap> at(RealAxis axis, List<Line> lines, double[] places) {
        double[] energies = IntStream.range(0, places.length)
                .mapToDouble(i -> lines.get(i).energy(places[i]))
                .toArray();
        double[] transverse = IntStream.range(0, places.length)
                .mapToDouble(i -> lines.get(i).transverse(places[i]))
                .toArray();
        Gap[] gaps = new Gap[places.length];
        axis.recursions().inBatches(places.length, (recursion, first, count) -> {
            Absorption absorption = axis.begin(recursion, energies, transverse, first, count);
            recursion.fromLead(Direction.RIGHTWARDS, axis.stack().last());
            recursion.fromLead(Direction.LEFTWARDS, axis.stack().first());
            for (int lane = 0; lane < count; lane++) {
                gaps[first + lane] =
                        of(axis, recursion, absorption, lane, lines.get(first + lane), places[first + lane]);
            }
        });
        return List.of(gaps);
    }

    /** The values of some gaps, each integrated and divided by its {@link #weight}. */
    public static SpectralValues values(Terminals terminals, List<Gap> gaps) {
        SpectralValues values = new SpectralValues(terminals, gaps.size());
        for (int i = 0; i < gaps.size(); i++) {
            NarrowState state = gaps.get(i).state;
            for (int one = 0; one < terminals.count(); one++) {
                values.inActive(one)[i] = state.share(one);
                values.atStart(one)[i] = state.share(one) * gaps.get(i).atStart;
                for (int other = 0; other < one; other++) {
                    values.transmission(one, other)[i] = state.share(one) * state.share(other) * state.width();
                }
            }
        }
        return values;
    }
}
