package org.inflow.negf.outputs;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.LocalState;
import org.inflow.negf.green.Recursion;
import org.inflow.negf.green.Recursions;
import org.inflow.numerics.GaussRule;
import org.inflow.numerics.band.Dispersion;
import org.inflow.numerics.band.SupplyFunction;

/**
 * The wave function of a bound level at k = 0. Kane's band gives it a second component, √(c·dm/dE)·ψ'/m, with which it is
 * normalised and orthogonal to the others.
 */
final class Envelope {
    private static final GaussRule RULE = new GaussRule(12);

    /** In kT: beyond it the occupation is below round-off. */
    private static final double TAIL = 36;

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
    Envelope(Band band, Recursions recursions, int from, int to, double energy) {
        this.band = band;
        this.energy = energy;
        stack = band.stack();
        BoundLevels levels = new BoundLevels(band, recursions, from, to);
        Recursion recursion = levels.solve(energy);
        LocalState state = new LocalState(recursion, 0, from, from, to, to);
        int[] signs = levels.signs(recursion, state.joint());
        decayBefore = levels.before().decay(energy);
        decayAfter = levels.after().decay(energy);
        conduction = new double[stack.sides()];
        valence = new double[stack.sides()];
        Medium[] media = new Medium[stack.sides()];
        Mesh mesh = stack.mesh();
        for (int side = 0; side < media.length; side++) {
            int node = Math.max(from, Math.min(to, stack.nodeOf(side)));
            double beyond = mesh.node(stack.nodeOf(side)) - mesh.node(node);
            media[side] = band.side(Math.max(stack.sideAfter(from), Math.min(stack.sideBefore(to), side)));
            Direction direction = state.direction(node);
            double admittance = (direction == Direction.RIGHTWARDS ? 1 : -1)
                    * recursion.admittance(direction, node).re()[0];
            Dispersion law = media[side].dispersion();
            double factor = Dispersion.valence(
                    law.mass(), law.alpha(), energy - media[side].edge(), 0, admittance * admittance);
            conduction[side] = signs[node]
                    * Math.sqrt(state.square(node))
                    * Math.exp(beyond < 0 ? decayBefore * beyond : -decayAfter * beyond);
            valence[side] = conduction[side] * Math.copySign(Math.sqrt(Math.max(0, factor - 1)), admittance);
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
    private double integral(Envelope other, IntToDoubleFunction f, double slope) {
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
    double dipole(Envelope other) {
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

    /** Its electrons in nm⁻², ∫ dt f/(2πc). By parts, that is (mass·kT/2πc)·(F₀ + 2αkT·F₁) with Fermi's integrals. */
    double sheet(double fermi) {
        double thermal = band.thermal();
        double level = (fermi - energy) / thermal;
        if (!Double.isFinite(level)) {
            return level < 0 ? 0 : Double.NaN;
        }
        // F₁(u) = ∫ F₀ up to u, and F₁(u) + F₁(-u) = u²/2 + π²/6.
        double below = 0;
        for (double reach = 0; reach < TAIL; reach += 4) {
            below += RULE.integrate(SupplyFunction::softplus, -Math.abs(level) - reach - 4, -Math.abs(level) - reach);
        }
        double first = level > 0 ? level * level / 2 + Math.PI * Math.PI / 6 - below : below;
        return inPlane.mass()
                * thermal
                / (2 * Math.PI * Constants.KINETIC)
                * (SupplyFunction.softplus(level) + 2 * inPlane.alpha() * thermal * first);
    }
}
