package org.inflow.schrodinger;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.numerics.Contacts;
import org.inflow.numerics.FermiGas;
import org.inflow.numerics.Vectors;

/** Measures how far one solution can be trusted. {@link Advice} words the measures of a whole sweep. */
final class Diagnosis {
    /** The larger relative error of current and density. */
    static final String ERROR = "error";

    /** The larger relative difference between density and doping at an end. */
    static final String UNSCREENED = "unscreened";

    /** Electrons per nm² that states below both leads would hold in equilibrium with the fuller contact. */
    static final String EMPTY_BOUND = "empty_bound";

    /** Likewise for states in the emitter's notch. */
    static final String EMPTY_NOTCH = "empty_notch";

    /** 1 if there is no physical solution, for want of the charge of either kind of state. */
    static final String COLLAPSED_BY_BOUND = "collapsed_by_bound";

    static final String COLLAPSED_BY_NOTCH = "collapsed_by_notch";

    /** A state this close to a lead's edge, in eV, spreads far into the lead and holds little charge in the device. */
    private static final double SHALLOW = 1e-3;

    /** A fall of this many kT, or of its degenerate counterpart, is no longer the tail of an accumulation layer. */
    private static final double SAG = 0.25;

    private final Refinement refined;
    private final Solution solution;
    private final Band band;
    private final Side emitter;
    private final double notch;
    private final double bound;

    Diagnosis(Refinement refined, Levels levels) {
        this.refined = refined;
        solution = refined.solution();
        band = solution.band();
        emitter = band.bias >= 0 ? Side.LEFT : Side.RIGHT;
        notch = emptyNotch();
        bound = levels.bound().stream()
                .filter(energy -> energy < band.edge(band.lower()) - SHALLOW)
                .map(energy -> missing(emitter, energy))
                .sum();
    }

    Optional<String> failure() {
        String at = "At " + Numbers.rounded(band.bias, 9) + " V, ";
        if (hasCollapsed()) {
            return Optional.of(at + "no physical solution was found.");
        }
        if (!solution.converged()) {
            return Optional.of(at + band.problem.poisson.label() + " did not converge: the residual is "
                    + Numbers.rounded(solution.residual(), 2) + " eV.");
        }
        if (solution.flow().error() > Math.max(band.problem.tolerance, 1e-6)) {
            return Optional.of(at + band.problem.quadrature.label() + " gave up at a relative error of "
                    + Numbers.rounded(solution.flow().error(), 2) + ".");
        }
        if (solution.flow().spectrum().hasDegenerateStates()) {
            return Optional.of(
                    at
                            + "two resonances coincide within round-off, so their charge cannot be found. Make the wells differ slightly.");
        }
        return Optional.empty();
    }

    Map<String, Double> measures() {
        if (failure().isPresent()) {
            // Whatever else is wrong with such a point is a symptom.
            return hasCollapsed() ? Map.of(bound > notch ? COLLAPSED_BY_BOUND : COLLAPSED_BY_NOTCH, 1.0) : Map.of();
        }
        Map<String, Double> measures = new LinkedHashMap<>();
        double error = Math.max(refined.currentError(), refined.densityError());
        if (Double.isFinite(error)) {
            measures.put(ERROR, error);
        }
        if (band.problem.contacts.isEmpty()) {
            return measures;
        }
        if (band.problem.isSelfConsistent()) {
            double[] density = solution.density();
            // An empty notch disturbs the emitter however long that is, and has its own warning.
            measures.put(
                    UNSCREENED,
                    Arrays.stream(Side.values())
                            .filter(side -> side != emitter || notch == 0)
                            .mapToDouble(side -> Contacts.excess(side.orient(density)[0], doping(side)))
                            .max()
                            .orElseThrow());
        }
        measures.put(EMPTY_BOUND, bound);
        measures.put(EMPTY_NOTCH, notch);
        return measures;
    }

    /** Whether this is a spurious solution in which a contact has itself become a notch, with its states left empty. */
    boolean hasCollapsed() {
        return band.problem.isSelfConsistent() && notch + bound > 0 && (sags(Side.LEFT) || sags(Side.RIGHT));
    }

    private double doping(Side side) {
        Device device = band.problem.device;
        return side == Side.LEFT
                ? device.first().doping().left()
                : device.last().doping().right();
    }

    /** Whether the band falls away from a lead, over the last screening lengths, in which it should be level. */
    private boolean sags(Side side) {
        Device device = band.problem.device;
        Layer layer = side == Side.LEFT ? device.first() : device.last();
        double doping = doping(side);
        double stiffness = new FermiGas(layer.mass().left(), band.problem.contacts.thermal()).stiffness(doping);
        double screening = Math.sqrt(layer.permittivity().left() * stiffness / (Constants.COULOMB * doping));
        Mesh mesh = side == Side.LEFT ? band.grid.mesh : band.grid.mesh.mirrored();
        int inside = mesh.cellAt(mesh.node(0) + Math.min(3 * screening, mesh.length() / 8));
        double[] electrostatic = side.orient(band.electrostatic.atNodes());
        return electrostatic[0] - electrostatic[inside] > SAG * stiffness;
    }

    private double emptyNotch() {
        return solution.flow().spectrum().peaks.stream()
                .filter(peak -> peak.energy() < band.edge(emitter) && inNotch(peak.energy()))
                .mapToDouble(peak -> missing(emitter, peak.energy()) - missing(emitter.other(), peak.energy()))
                .sum();
    }

    private double missing(Side side, double energy) {
        return band.supply(side).at(band.fermi(side) - energy);
    }

    /** Whether the emitter's electrons could reach a state without crossing a barrier. */
    private boolean inNotch(double energy) {
        double[] shape = emitter.orient(band.grid.withoutGhosts(new TrappedState(band, energy).shape));
        double[] potential = emitter.orient(band.potential);
        double largest = Vectors.largest(shape);
        double reach =
                Math.max(band.fermi(emitter), band.edge(emitter)) + Math.max(0.02, 2 * band.problem.contacts.thermal());
        for (int node = 0; node < shape.length && potential[node] < reach; node++) {
            if (shape[node] == largest) {
                return true;
            }
        }
        return false;
    }
}
