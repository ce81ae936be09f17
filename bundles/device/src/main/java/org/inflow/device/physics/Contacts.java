package org.inflow.device.physics;

import java.util.OptionalDouble;
import org.inflow.api.Constants;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;

/**
 * The two reservoirs. The right one's Fermi level is the bias lower than the left one's.
 *
 * @param fermi the left Fermi level in eV; minus infinity if nothing supplies electrons
 * @param thermal kT in eV
 * @param leftBulk the electrostatic energy at which the left contact is neutral
 * @param rightBulk likewise on the right, at zero bias
 */
public record Contacts(
        double fermi, double thermal, double leftMass, double rightMass, double leftBulk, double rightBulk) {
    /** The {@link #excess} above which a contact does not screen the device. */
    public static final double UNSCREENED = 0.02;

    public static Contacts of(Plan plan) {
        Layer first = plan.device().first();
        Layer last = plan.device().last();
        double thermal = Constants.BOLTZMANN * plan.get(Keys.TEMPERATURE);
        OptionalDouble left = neutral(
                first.bandEdge().left(), first.doping().left(), first.mass().left(), thermal);
        OptionalDouble right = neutral(
                last.bandEdge().right(), last.doping().right(), last.mass().right(), thermal);
        double fermi = plan.find(Keys.FERMI_LEVEL).orElse(left.orElse(Double.NEGATIVE_INFINITY));
        boolean filled = Double.isFinite(fermi);
        return new Contacts(
                fermi,
                thermal,
                first.mass().left(),
                last.mass().right(),
                filled ? fermi - left.orElse(fermi) : 0,
                filled ? fermi - right.orElse(fermi) : 0);
    }

    private static OptionalDouble neutral(double edge, double doping, double mass, double thermal) {
        return doping > 0
                ? OptionalDouble.of(edge + new FermiGas(mass, thermal).level(doping))
                : OptionalDouble.empty();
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
                    "the first layer has no doping to fix the Fermi level. Dope it, or give this key");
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
