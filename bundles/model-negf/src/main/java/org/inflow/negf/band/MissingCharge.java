package org.inflow.negf.band;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.LayerProperties;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Donors;
import org.inflow.device.physics.Outline;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Warning;
import org.inflow.numerics.band.FermiGas;

/** Says where a charge that the model leaves out would bend the band: holes, and electrons on donors without a level. */
public final class MissingCharge {
    private static final String HOLES = "holes";
    private static final String UNBOUND = "doped_barrier";

    /** In cm⁻²: a percent of a typical channel, or a meV across 10 nm. */
    private static final double MATTERS = 1e10;

    /** Heavy holes have about this mass in every III-V but the nitrides, where the edge decides all the same. */
    private static final double HOLE_MASS = 0.5;

    private MissingCharge() {}

    /** Estimates of both in cm⁻², if the potential is self-consistent. */
    public static Map<String, Double> measures(Band band, double bias) {
        DeviceProblem problem = band.problem().common();
        if (!problem.isSelfConsistent() || problem.contacts().isEmpty()) {
            return Map.of();
        }
        Stack stack = band.stack();
        Contacts contacts = problem.contacts();
        Device device = problem.device();
        Mesh layers = new Mesh(device.faces(), new int[] {0, device.layers().size()});
        List<Optional<Grade>> gaps = problem.plan().layerValues(LayerProperties.BAND_GAP);
        List<Optional<Grade>> levels = problem.plan().layerValues(LayerProperties.DONOR_LEVEL);
        FermiGas gas = new FermiGas(HOLE_MASS, band.thermal());
        double high = device.bandEdge().min() + Outline.BARRIER_HEIGHT;
        double lowest = band.lowest(0, stack.sides());
        boolean pastChannel = false;
        double holes = 0;
        double bound = 0;
        for (int side = 0; side < stack.sides(); side++) {
            Medium medium = band.side(side);
            double x = stack.sidePosition(side);
            int layer = layers.cellAt(x);
            double fraction = (x - layers.node(layer)) / layers.width(layer);
            // Kane's α is about the inverse of the gap.
            double gap = gaps.get(layer)
                    .map(grade -> grade.at(fraction))
                    .orElse(1 / medium.dispersion().alpha());
            // Holes between the channel and a negative metal run off into it.
            pastChannel |= medium.edge() == lowest;
            double fermi = contacts.highestFermi(bias) + (contacts.hasMetal() && pastChannel ? Math.max(0, -bias) : 0);
            holes += stack.weight(side) * gas.roughDensity(medium.edge() - gap - fermi);
            if (levels.get(layer).isEmpty() && stack.bareSide(side).edge() >= high && canBeBarrier(band, layer)) {
                bound += stack.weight(side)
                        * Math.max(0, device.layers().get(layer).doping().at(fraction))
                        * Donors.filled(medium.edge() - contacts.donorFermi(x, bias), band.thermal());
            }
        }
        return Map.of(HOLES, Constants.PER_CM2 * holes, UNBOUND, Constants.PER_CM2 * bound);
    }

    /** A contact is none, however high its band edge. */
    private static boolean canBeBarrier(Band band, int layer) {
        NegfProblem problem = band.problem();
        int last = problem.common().device().layers().size() - 1;
        Contacts contacts = problem.common().contacts();
        if (contacts.isAtRest()) {
            return !contacts.hasMetal() || layer != (contacts.first().isMetal() ? last : 0);
        }
        return problem.active().barriers().stream()
                .anyMatch(barrier -> layer >= barrier.first() && layer < barrier.end());
    }

    public static List<Warning> warnings() {
        return List.of(
                new Warning(
                        HOLES,
                        MATTERS,
                        (worst, where) -> "The Fermi level comes close to the valence band " + where
                                + ". In equilibrium, holes would gather and hold the band down. They are not modelled, so the"
                                + " bands and the capacitance are those without them."),
                new Warning(
                        UNBOUND,
                        MATTERS,
                        (worst, where) -> "A doped barrier holds electrons " + where
                                + ", and its donors are all taken as ionised. Real ones would bind "
                                + Numbers.rounded(worst, 1) + " cm^-2 or more. Give that layer its donor_level."));
    }
}
