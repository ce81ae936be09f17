package org.inflow.schrodinger;

import java.util.List;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.numerics.Contacts;

/**
 * The energies that a plan will meet, judged before solving, in eV.
 *
 * @param occupied about the highest energy that holds much charge
 * @param ceiling the highest energy solved for
 * @param floor the lowest band edge, lowered by the bias
 * @param bias the largest bias, without its sign
 */
record EnergyScale(double occupied, double ceiling, double floor, double bias) {
    static EnergyScale of(Plan plan, Contacts contacts) {
        Profile edge = plan.device().bandEdge();
        double bias = plan.get(Keys.BIAS).stream().map(Math::abs).max().orElse(0);
        double filled = Math.max(contacts.fermi(), edge.at(0));
        double ceiling = Math.max(filled, edge.max()) + tail(plan.get(Keys.TOLERANCE) / 100) * contacts.thermal();
        for (Parameter<Series> asked : List.of(Keys.ENERGIES, Keys.RESONANCES, Schrodinger.WAVEFUNCTIONS)) {
            ceiling = Math.max(
                    ceiling,
                    plan.find(asked).stream()
                            .flatMapToDouble(Series::stream)
                            .max()
                            .orElse(ceiling));
        }
        return new EnergyScale(filled + 3 * contacts.thermal(), ceiling, edge.min() - bias, bias);
    }

    /** How many kT of the Fermi tail an integral of this accuracy must include. */
    static double tail(double accuracy) {
        return 2 - Math.log(accuracy);
    }

    /** Refuses a mesh on which the most energetic waves do not exist. */
    void refuseUnresolved(Plan plan, WaveMethod method, Mesh mesh) {
        double width = method.discretiser().on(mesh, plan.device().mass()).bandWidth();
        if (ceiling - floor >= width) {
            double spacing = mesh.length() / mesh.cells();
            throw plan.refuse(
                    plan.has(Keys.CELLS) ? Keys.CELLS : Keys.SPACING,
                    "a spacing of " + Numbers.brief(spacing)
                            + " nm is too coarse for " + method.label() + ". It carries waves only while E - V < "
                            + Numbers.brief(width)
                            + " eV (for Numerov's stencil this is t > 2(E - V), with t = 6ħ²/mΔx²), and this deck reaches "
                            + Numbers.brief(ceiling - floor) + " eV. Use a spacing well below "
                            + Numbers.rounded(spacing * Math.sqrt(width / (ceiling - floor)), 2)
                            + " nm, or leave the mesh to Inflow");
        }
    }
}
