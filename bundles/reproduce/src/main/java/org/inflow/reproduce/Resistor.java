package org.inflow.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Figs. 3 to 5 and Table 2 of the TBC paper: the n++ n+ n++ resistor. */
final class Resistor {
    private static final double[][] PUBLISHED_ORDERS = {
        {4.0475, 3.9906, 4.0073, 4.0815}, {4.0178, 3.9997, 4.0052, 4.0859}
    };
    private static final int FINEST = 1600;
    private static final double TOP = 0.25;

    private Resistor() {}

    static void reproduce(Reproduction reproduction) {
        profiles(reproduction);
        for (int m = 0; m < Method.OPTIMAL.size(); m++) {
            orders(reproduction, Method.OPTIMAL.get(m), PUBLISHED_ORDERS[m]);
        }
        reproduction.knownDifference(
                "the first order of TBC Table 2 comes out near 4.6. It rests on 50 cells, which are three times as wide as the"
                        + " smoothing of the doping steps, so the error there still falls faster than the fourth power (see Fig. 4)");
        Method.OPTIMAL.forEach(method -> currents(reproduction, method));
    }

    private static Plan plan(double smoothing) {
        Layer contact = Layer.flat(4.5, 0, 1e20 / Constants.PER_CM3, 0.25, 10);
        return Plan.of(new Device(
                        List.of(contact, Layer.flat(21, 0, 5e19 / Constants.PER_CM3, 0.25, 10), contact), smoothing))
                .with(Keys.TITLE, "resistor")
                .with(Keys.FERMI_LEVEL, 0.318)
                .with(Keys.ENERGIES, Series.of(0.318));
    }

    private static void profiles(Reproduction reproduction) {
        List<Method> methods = List.of(Method.D4TBC, Method.ADTBC, Method.NEGF);
        List<Result> results = methods.stream()
                .map(method -> reproduction.solve(method.on(plan(0).with(Keys.BIAS, Series.of(0, TOP)), 100)))
                .toList();
        for (double bias : new double[] {0, TOP}) {
            String volts = Numbers.brief(bias) + " V";
            List<Column[]> profiles = results.stream()
                    .map(result -> Readings.profile(result, bias))
                    .toList();
            for (int m = 0; m < methods.size(); m++) {
                reproduction.curve(
                        bias == 0 ? "tbc-fig3ab" : "tbc-fig3cd",
                        "TBC Fig. 3: the resistor at " + volts,
                        methods.get(m).label(),
                        profiles.get(m));
            }
            double gap = Math.max(
                    Readings.gap(profiles.get(0)[2], profiles.get(2)[2]),
                    Readings.gap(profiles.get(1)[2], profiles.get(2)[2]));
            reproduction.claim(
                    "TBC Fig. 3",
                    "densities match NEGF at " + volts + " (2%)",
                    "match",
                    "within " + Readings.percent(gap),
                    gap < 0.02);
        }
    }

    private static void orders(Reproduction reproduction, Method method, double[] published) {
        Plan plan = plan(0.2).with(Keys.TOLERANCE, 1e-9);
        double[] reference = Readings.of(reproduction.solve(method.on(plan, FINEST)), "profile", "potential_eV");
        double coarser = Double.NaN;
        for (int i = -1; i < published.length; i++) {
            int cells = 50 << (i + 1);
            Table profile = reproduction.solve(method.on(plan, cells)).table("profile");
            double[] error = IntStream.rangeClosed(0, cells)
                    .mapToDouble(node ->
                            Math.abs(profile.column("potential_eV").get(node) - reference[node * (FINEST / cells)]))
                    .toArray();
            reproduction.curve(
                    method.in("tbc-fig4"),
                    "TBC Fig. 4: error of the potential, " + method.label(),
                    cells + " cells",
                    profile.column("x_nm"),
                    Column.real("error_eV", "eV", error));
            double order = Readings.order(coarser, Readings.largest(error), 2);
            String claim = method.label() + " order at " + cells + " cells";
            if (i == 0) {
                reproduction.differs("TBC Table 2", claim, published[i], order);
                reproduction.claim(
                        "TBC Table 2",
                        claim + " is 4 or more",
                        Numbers.exact(published[i]),
                        Numbers.rounded(order, 6),
                        order >= 4);
            } else if (i > 0) {
                reproduction.number("TBC Table 2", claim, published[i], order, 0.1);
            }
            coarser = Readings.largest(error);
        }
    }

    private static void currents(Reproduction reproduction, Method method) {
        List<Column> currents = new ArrayList<>();
        for (int cells : new int[] {50, 100, 200}) {
            Column[] iv = Readings.iv(reproduction.solve(
                    method.on(plan(0.2).with(Keys.BIAS, Readings.steps(5, TOP)), cells)));
            reproduction.curve(
                    method.in("tbc-fig5"),
                    "TBC Fig. 5: current of the resistor, " + method.label(),
                    cells + " cells",
                    iv);
            currents.add(iv[1]);
        }
        Column finest = currents.get(2);
        double bend = Readings.gap(
                Column.real("line", "", Readings.steps(5, finest.get(5)).toArray()), finest);
        reproduction.claim(
                "TBC Fig. 5",
                method.label() + " current is linear (5%)",
                "linear",
                "within " + Readings.percent(bend),
                bend < 0.05);
        double first = Readings.gap(currents.get(0), currents.get(1));
        double second = Readings.gap(currents.get(1), finest);
        reproduction.claim(
                "TBC Fig. 5",
                method.label() + " current converges with the mesh",
                "converges",
                "by " + Readings.percent(first) + ", then " + Readings.percent(second),
                second < first / 4);
    }
}
