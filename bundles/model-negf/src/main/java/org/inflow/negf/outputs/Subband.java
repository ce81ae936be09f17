package org.inflow.negf.outputs;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.device.Mesh;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.green.Envelope;
import org.inflow.negf.green.Recursions;
import org.inflow.numerics.band.Dispersion;
import org.inflow.numerics.band.SupplyFunction;

/**
 * An {@link Envelope} over the whole stack, with its sign. Kane's band gives it a second component, √(c·dm/dE)·ψ'/m, with
 * which it is normalised and orthogonal to the others.
 */
final class Subband {
    private final Band band;
    private final Stack stack;
    private final double energy;
    private final double centre;

    /** The two components at each side, and their κ beyond each end of the mesh. */
    private final double[] conduction;

    private final double[] valence;
    private final double decayBefore;
    private final double decayAfter;

    /** ck² = mass·ε·(1 + αε) in the plane. */
    private final Dispersion inPlane;

    /** @param from with {@code to}, the nodes beyond which the band is continued level */
    Subband(Band band, Recursions recursions, int from, int to, double energy) {
        this.band = band;
        this.energy = energy;
        stack = band.stack();
        BoundLevels levels = new BoundLevels(band, recursions, from, to);
        int[] signs = levels.signs(energy);
        Envelope envelope = levels.envelope(energy);
        decayBefore = levels.before().decay(energy);
        decayAfter = levels.after().decay(energy);
        conduction = new double[stack.sides()];
        valence = new double[stack.sides()];
        Medium[] media = new Medium[stack.sides()];
        Mesh mesh = stack.mesh();
        for (int side = 0; side < stack.sides(); side++) {
            int node = Math.max(from, Math.min(to, stack.nodeOf(side)));
            media[side] = band.side(Math.max(stack.sideAfter(from), Math.min(stack.sideBefore(to), side)));
            double beyond = mesh.node(stack.nodeOf(side)) - mesh.node(node);
            conduction[side] = signs[node]
                    * Math.sqrt(envelope.square(node))
                    * Math.exp(beyond < 0 ? decayBefore * beyond : -decayAfter * beyond);
            valence[side] = conduction[side]
                    * Math.copySign(
                            Math.sqrt(Math.max(0, envelope.valence(media[side], node) - 1)), envelope.admittance(node));
        }
        // Positive in its first lobe, in the plan's direction.
        double scale = (stack.isMirrored() ? signs[to] : signs[from]) / Math.sqrt(integral(this, side -> 1, 0));
        Arrays.setAll(conduction, side -> scale * conduction[side]);
        Arrays.setAll(valence, side -> scale * valence[side]);
        centre = integral(this, stack::sidePosition, stack.position(1));
        // By first-order perturbation theory, dE/dt is the mean of 1/m in the conduction component.
        double mass = 1 / integral(this, side -> share(side) / media[side].massAt(energy), 0);
        inPlane = new Dispersion(
                mass, integral(this, side -> media[side].dispersion().slope(), 0) / mass);
    }

    private double share(int side) {
        double square = conduction[side] * conduction[side];
        return square / (square + valence[side] * valence[side] + Double.MIN_NORMAL);
    }

    /**
     * ⟨this|f|other⟩, with the tails beyond the mesh.
     *
     * @param slope of f beyond the mesh, along the turned stack
     */
    private double integral(Subband other, IntToDoubleFunction f, double slope) {
        IntToDoubleFunction product =
                side -> conduction[side] * other.conduction[side] + valence[side] * other.valence[side];
        int last = stack.sides() - 1;
        double before = 1 / (decayBefore + other.decayBefore);
        double after = 1 / (decayAfter + other.decayAfter);
        return IntStream.rangeClosed(0, last)
                        .mapToDouble(side -> stack.weight(side) * product.applyAsDouble(side) * f.applyAsDouble(side))
                        .sum()
                + product.applyAsDouble(0) * before * (f.applyAsDouble(0) - slope * before)
                + product.applyAsDouble(last) * after * (f.applyAsDouble(last) + slope * after);
    }

    /** ⟨this|x|other⟩ in nm. Two levels count x from between their centres, so what they lack of orthogonality adds nothing. */
    double dipole(Subband other) {
        if (other == this) {
            return centre;
        }
        double origin = (centre + other.centre) / 2;
        return integral(other, side -> stack.sidePosition(side) - origin, stack.position(1));
    }

    double energy() {
        return energy;
    }

    double mass() {
        return inPlane.mass();
    }

    /** ψ at a node. */
    double at(int node) {
        return conduction[stack.sideBefore(node)];
    }

    /** Its electrons in nm⁻². */
    double sheet(double fermi) {
        return new SupplyFunction(inPlane.mass(), band.thermal()).at(fermi - energy, inPlane.alpha());
    }
}
