package org.inflow.reproduce;

import java.util.ArrayList;
import java.util.List;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Table 1 and Figs. 1 and 2 of Li, Lu and Sun. */
final class WignerPaper {
    private static final String TABLE = "Wigner Table 1";

    private WignerPaper() {}

    static void reproduce(Reproduction reproduction) {
        double[] first = row(reproduction, "upwind1", 1.03, 0.7666, 0.4185, 0.1502, 0.0422);
        double[] second = row(reproduction, "upwind2", 0.0462, 7.446e-4, 1.151e-5);
        Result central = solve(reproduction, "central", 100);
        double rounding = central.scalar("symmetry_error");
        reproduction.claim(
                TABLE,
                "central is symmetric to rounding",
                "2.5966e-16",
                Numbers.rounded(rounding, 2),
                rounding < 1e-11);
        reproduction.number(
                TABLE,
                "upwind1 order, 6400 to 25600 cells",
                rounded(Readings.order(0.1502, 0.0422, 4)),
                Readings.order(first[3], first[4], 4),
                0.05);
        reproduction.number(
                TABLE,
                "upwind2 order, 400 to 1600 cells",
                rounded(Readings.order(7.446e-4, 1.151e-5, 4)),
                Readings.order(second[1], second[2], 4),
                0.05);
        reproduction.number(
                TABLE, "upwind2 on 100 over upwind1 on 25600", rounded(0.0462 / 0.0422), second[0] / first[4], 0.1);

        reproduction.field(
                "Wigner Fig. 1: f(x, v) by the central scheme, 100 cells",
                central.fields().get(0));
        double negative = central.scalar("negative_share");
        reproduction.claim(
                "Wigner Fig. 1",
                "f is negative in places",
                "negative",
                Readings.percent(negative) + " of |f|",
                negative > 0.01);
        double[] density = Readings.of(central, "profile", "density");
        Result classical =
                reproduction.solve(plan("central", 100).with(Parameter.name("periodic.dynamics", ""), "classical"));
        double reached = Readings.of(classical, "profile", "density")[100];
        reproduction.claim(
                "Wigner Fig. 1",
                "electrons pass where classical ones do not",
                "pass",
                "density " + Numbers.brief(density[100]) + " against " + Numbers.brief(reached),
                density[100] > 0.5 && reached == 0);

        List<Column> densities = new ArrayList<>();
        List<String> schemes = List.of("central", "upwind2", "upwind1", "upwind1");
        int[] cells = {100, 100, 25600, 100};
        for (int i = 0; i < cells.length; i++) {
            Table profile = solve(reproduction, schemes.get(i), cells[i]).table("profile");
            reproduction.curve(
                    "wigner-fig2",
                    "Wigner Fig. 2: density by the three schemes",
                    schemes.get(i) + ", " + cells[i] + " cells",
                    profile.column("x"),
                    profile.column("density"));
            densities.add(profile.column("density"));
        }
        double gap = Readings.gap(densities.get(1), densities.get(2));
        reproduction.claim(
                "Wigner Fig. 2",
                "upwind2 on 100 is upwind1 on 25600 (2%)",
                "coincide",
                "within " + Readings.percent(gap),
                gap < 0.02);
        reproduction.knownDifference(
                "the Wigner paper's upwind symmetry errors are 1.47 to 1.72 times those of its (3.11) as printed. The cause is"
                        + " unknown; it is neither the truncation nor a constant factor. The trends agree");
        reproduction.knownDifference(
                "the Wigner paper's (3.3) has the wrong sign, and its (3.8) averages over the wrong cell for v > 0."
                        + " Inflow follows (2.6) and (3.5), and averages over the cell that is differenced");
    }

    private static double[] row(Reproduction reproduction, String scheme, double... published) {
        double[] errors = new double[published.length];
        for (int i = 0; i < errors.length; i++) {
            int cells = 100 << (2 * i);
            errors[i] = solve(reproduction, scheme, cells).scalar("symmetry_error");
            reproduction.differs(TABLE, scheme + " symmetry error, " + cells + " cells", published[i], errors[i]);
        }
        return errors;
    }

    private static double rounded(double value) {
        return Math.rint(1000 * value) / 1000;
    }

    private static Result solve(Reproduction reproduction, String scheme, int cells) {
        return reproduction.solve(plan(scheme, cells));
    }

    private static Plan plan(String scheme, int cells) {
        return Plan.withoutDevice("reproduce")
                .with(Keys.MODEL, "wigner-periodic")
                .with(Keys.SCHEME, scheme)
                .with(Keys.CELLS, cells)
                .with(Keys.POSITIONS, Series.of(Mesh.uniform(-0.5, 0.5, 100).nodes()))
                .with(Parameter.quantity("periodic.period", Dimension.NUMBER, ""), 1)
                .with(Parameter.series("periodic.cosines", Dimension.NUMBER, ""), Series.of(20, 20))
                .with(Parameter.integer("periodic.modes", ""), 40)
                .with(
                        Parameter.rows("periodic.inflow", Dimension.NUMBER, ""),
                        new Value.Items(List.of(Value.Items.of(0, 1))));
    }
}
