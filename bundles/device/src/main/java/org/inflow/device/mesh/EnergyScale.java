package org.inflow.device.mesh;

import java.util.List;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.physics.Contacts;

/**
 * The energies that a plan will meet, judged before solving, in eV.
 *
 * @param occupied about the highest energy that holds much charge
 * @param ceiling the highest energy solved for
 * @param floor the lowest band edge, lowered by the bias
 * @param bias the largest bias, without its sign
 */
public record EnergyScale(double occupied, double ceiling, double floor, double bias) {
    /** The scale of a plan, in which the keys {@code asked} name energies that the model will solve at. */
    public static EnergyScale of(Plan plan, Contacts contacts, List<Parameter<Series>> asked) {
        Profile edge = plan.device().bandEdge();
        double bias = plan.get(Keys.BIAS).stream().map(Math::abs).max().orElse(0);
        double filled = Math.max(contacts.fermi(), edge.at(0));
        double thermionic = Math.max(filled, edge.max()) + tail(plan.get(Keys.TOLERANCE) / 100) * contacts.thermal();
        double ceiling = asked.stream()
                .flatMap(key -> plan.find(key).stream())
                .flatMapToDouble(Series::stream)
                .reduce(thermionic, Math::max);
        return new EnergyScale(filled + 3 * contacts.thermal(), ceiling, edge.min() - bias, bias);
    }

    /** How many kT of the Fermi tail an integral of this accuracy must include: exp(-tail) = accuracy/e². */
    public static double tail(double accuracy) {
        return 2 - Math.log(accuracy);
    }
}
