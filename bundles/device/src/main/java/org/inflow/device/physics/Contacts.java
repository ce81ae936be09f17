package org.inflow.device.physics;

import java.util.OptionalDouble;
import org.inflow.api.Constants;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;

/**
 * The two reservoirs. The right one's Fermi level is the bias lower than the left one's.
 *
 * @param fermi the left Fermi level in eV; minus infinity if nothing supplies electrons
 * @param thermal kT in eV
 * @param leftBulk the electrostatic energy at which the left contact is neutral
 * @param rightBulk likewise on the right, at zero bias
 * @param alpha the non-parabolicity along the device, in 1/eV
 */
public record Contacts(
        double fermi,
        double thermal,
        double leftMass,
        double rightMass,
        double leftBulk,
        double rightBulk,
        Profile alpha) {
    /** The {@link #excess} above which a contact does not screen the device. */
    public static final double UNSCREENED = 0.02;

    /** The rest of a sentence about a stack that {@link ActiveRegion#endsInBarrier}. */
    public static final String OUTER_LAYERS =
            "starts or ends with a barrier, but its outer layers are the leads and go on for ever. Add a contact layer outside each barrier.";

    /** The contacts of a parabolic band. */
    public static Contacts of(Plan plan) {
        return of(plan, Profile.constant(0));
    }

    public static Contacts of(Plan plan, Profile alpha) {
        Layer first = plan.device().first();
        Layer last = plan.device().last();
        double thermal = Constants.BOLTZMANN * plan.get(Keys.TEMPERATURE);
        OptionalDouble left = neutral(
                first.bandEdge().left(),
                first.doping().left(),
                new FermiGas(first.mass().left(), thermal, alpha.at(0)));
        OptionalDouble right = neutral(
                last.bandEdge().right(),
                last.doping().right(),
                new FermiGas(
                        last.mass().right(), thermal, alpha.at(plan.device().length())));
        double fermi = plan.find(Keys.FERMI_LEVEL).orElse(left.orElse(Double.NEGATIVE_INFINITY));
        boolean filled = Double.isFinite(fermi);
        return new Contacts(
                fermi,
                thermal,
                first.mass().left(),
                last.mass().right(),
                filled ? fermi - left.orElse(fermi) : 0,
                filled ? fermi - right.orElse(fermi) : 0,
                alpha);
    }

    private static OptionalDouble neutral(double edge, double doping, FermiGas gas) {
        return doping > 0 ? OptionalDouble.of(edge + gas.level(doping)) : OptionalDouble.empty();
    }

    /** Whether the first layer is undoped and no Fermi level is given. */
    public boolean isEmpty() {
        return !Double.isFinite(fermi);
    }

    /** Refuses a plan that needs electrons and has none. */
    public Contacts requireElectrons(Plan plan) {
        if (isEmpty()) {
            throw plan.refuse(
                    Keys.FERMI_LEVEL,
                    "the first layer has no doping to fix the Fermi level. Dope it, or give this key. For T(E) and levels alone, set poisson = \"none\" under [solver]"
                            + (ActiveRegion.endsInBarrier(plan.device()) ? ". The stack also " + OUTER_LAYERS : ""));
        }
        return this;
    }

    /** How far the density at an end is from its doping, as a fraction of that; 0 for an undoped end. */
    public static double excess(double density, double doping) {
        return doping > 0 ? Math.abs(density / doping - 1) : 0;
    }

    /** The higher of the two Fermi levels. */
    public double highestFermi(double bias) {
        return fermi + Math.max(0, -bias);
    }

    public SupplyFunction leftSupply() {
        return new SupplyFunction(leftMass, thermal);
    }

    public SupplyFunction rightSupply() {
        return new SupplyFunction(rightMass, thermal);
    }
}
