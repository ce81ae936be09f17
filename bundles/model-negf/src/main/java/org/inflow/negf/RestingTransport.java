package org.inflow.negf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Ends;
import org.inflow.device.physics.FarEnd;
import org.inflow.device.transport.Caution;
import org.inflow.device.transport.MeshTransport;
import org.inflow.negf.band.MissingCharge;
import org.inflow.negf.band.NegfKeys;
import org.inflow.negf.band.NegfProblem;

/** A stack whose electrons share one Fermi level: under a metal, or with no contact at all. */
final class RestingTransport extends NegfTransport {
    /** exp(-u/kT), where the barrier's top is u above the neutral band edge or the Fermi level. */
    static final String FLATTENED = "flattened";

    /** As {@link MetalCurrent#unfed}. */
    static final String UNFED = "unfed";

    /** In eV: a pocket less deep than this holds too few electrons to matter. */
    private static final double SHALLOW = 0.02;

    /** Thermionic emission needs a barrier of some 3 kT, or the flow itself empties the layers before it. */
    private static final double LEAST_BARRIER = 3;

    private final boolean hasContact;
    private final boolean hasWells;

    RestingTransport(NegfProblem problem, double askedTolerance) {
        super(problem, askedTolerance);
        Plan plan = problem.common().plan();
        Device device = plan.device();
        Ends ends = problem.common().contacts().ends();
        hasContact = ends.hasMetal()
                && FarEnd.of(device, ends).isContact(problem.common().thermal());
        hasWells = hasContact && !ActiveRegion.of(device).wells().isEmpty();
        double highest = plan.get(Keys.BIAS).stream().max().orElse(0);
        plan.find(Keys.METAL_BARRIER).filter(barrier -> highest >= barrier).ifPresent(barrier -> {
            throw plan.refuse(
                    Keys.BIAS,
                    "at " + Numbers.exact(highest)
                            + " V the band edge at the metal would reach the Fermi level of the layers,"
                            + " and nothing would hold their electrons back. Stay below " + Numbers.exact(barrier)
                            + " V. Positive bias makes the metal positive");
        });
    }

    @Override
    public MeshTransport on(int level) {
        return new RestingMesh(problem, level, carriesCurrent());
    }

    @Override
    public boolean carriesCurrent() {
        return hasContact && !hasWells;
    }

    @Override
    public List<Caution> cautions() {
        List<Caution> cautions = new ArrayList<>(MissingCharge.cautions());
        cautions.add(
                new Caution(
                        FLATTENED,
                        Math.exp(-LEAST_BARRIER),
                        (worst, where) ->
                                "The barrier is less than 3 kT high " + where + ". The resistance of the layers, which"
                                        + " is left out, limits the current there. Stay at lower biases, and give series_resistance."));
        cautions.add(new Caution(
                UNFED,
                SHALLOW,
                (worst, where) -> "Electrons in a pocket before the metal lie below the contact's band " + where
                        + ". What they send into the metal is left out, so the current is too low. If the pocket is a thick"
                        + " doped layer, start the stack with it."));
        return cautions;
    }

    @Override
    List<String> doubts() {
        Plan plan = problem().plan();
        List<String> warnings = new ArrayList<>();
        if (hasWells) {
            warnings.add(
                    "The wells between the contact and the metal are taken to be in equilibrium with the contact, as"
                            + " under a gate, and no current is computed. For a resonant tunnelling diode, replace the metal by a"
                            + " doped layer.");
        }
        Ends ends = problem().contacts().ends();
        if (!ends.hasMetal()
                && plan.has(Keys.FERMI_LEVEL)
                && (problem().isSelfConsistent() || plan.get(Keys.BIAS).stream().anyMatch(bias -> bias != 0))) {
            warnings.add(
                    "With " + Keys.SUBBANDS + ", the undoped ends are closed and no current flows. Without that key"
                            + " they would be contacts at fermi_level, and the bands and charge can differ.");
        }
        Stream.<Parameter<?>>of(NegfKeys.ACTIVE, NegfKeys.RESERVOIRS, Keys.RESONANCES, Keys.ENERGIES)
                .filter(key -> plan.has(key) && !(key.equals(Keys.ENERGIES) && carriesCurrent()))
                .forEach(key ->
                        warnings.add(key + " is ignored: it needs two contacts. study.subbands lists the levels."));
        if (plan.find(NegfKeys.SCATTERING).filter(names -> !names.isEmpty()).isPresent()) {
            warnings.add(NegfKeys.SCATTERING + " is ignored: scattering changes nothing in equilibrium.");
        }
        return warnings;
    }

    @Override
    public List<String> tables() {
        return List.of("transmission");
    }
}
