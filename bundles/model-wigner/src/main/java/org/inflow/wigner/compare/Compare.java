package org.inflow.wigner.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.model.Study;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.device.WignerKeys;
import org.inflow.wigner.device.WignerModel;
import org.osgi.service.component.annotations.Component;

/** Solves a device with the Schrödinger and the Wigner model, and tabulates the difference. */
@Component(service = Service.class)
public final class Compare implements Study {
    private static final String SCHRODINGER = "schrodinger";
    private static final int POSITIONS = 200;

    @Override
    public Description description() {
        return Description.of("compare", "Solve a device with both models and tabulate the difference");
    }

    @Override
    public Result run(Plan plan, Run run) {
        Plan shared = plan.has(Keys.POSITIONS)
                ? plan
                : plan.with(
                        Keys.POSITIONS,
                        Series.of(Mesh.uniform(0, plan.device().length(), POSITIONS)
                                .nodes()));
        Plan forWigner = as(WignerModel.NAME, shared).without(Keys.ENERGIES).without(Keys.RESONANCES);
        // Prepared first, so that a deck that it refuses costs no Schrödinger solve.
        run.choose(Model.class, forWigner, Keys.MODEL).prepare(forWigner, run);
        Result schrodinger = run.solve(as(SCHRODINGER, shared));
        Result wigner = run.solve(forWigner);

        Table iv = wigner.table(IvTable.NAME);
        Column bias = iv.column("bias_V");
        double[] exact = schrodinger.iv().orElseThrow().currents().toArray();
        double[] found = iv.column("current_A_cm2").numbers().toArray();
        double[] difference = new double[exact.length];
        Arrays.setAll(difference, i -> bias.get(i) == 0 ? Double.NaN : found[i] / exact[i] - 1);
        Table profile = wigner.table("profile");
        double[] exactDensity =
                schrodinger.table("profile").column("density_cm3").numbers().toArray();
        double[] density = profile.column("density_cm3").numbers().toArray();
        int each = density.length / exact.length;
        double[] densityDifference = new double[exact.length];
        Arrays.setAll(densityDifference, i -> {
            double[] part = Arrays.copyOfRange(exactDensity, i * each, (i + 1) * each);
            return Vectors.distance(part, Arrays.copyOfRange(density, i * each, (i + 1) * each))
                    / Vectors.largest(part);
        });
        Table currents = Table.of(
                "compare",
                bias,
                Column.real("schrodinger_A_cm2", "A/cm^2", exact),
                Column.real("wigner_A_cm2", "A/cm^2", found),
                Column.real("current_difference", "", difference),
                Column.real("density_difference", "", densityDifference),
                iv.column("error_estimate"));
        Table densities = Table.of(
                "densities",
                profile.column("bias_V"),
                profile.column("x_nm"),
                Column.real("schrodinger_cm3", "cm^-3", exactDensity),
                Column.real("wigner_cm3", "cm^-3", density),
                profile.column("point"));

        Map<String, Double> scalars = new LinkedHashMap<>();
        Arrays.stream(difference)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .ifPresent(largest -> scalars.put("largest_current_difference", largest));
        scalars.put("largest_density_difference", Vectors.largest(densityDifference));
        List<String> warnings = new ArrayList<>(both(schrodinger, wigner, Result::warnings));
        if (plan.has(WignerKeys.RELAXATION_TIME) || plan.has(WignerKeys.MASS)) {
            warnings.add(
                    "wigner.mass and wigner.relaxation_time act on the Wigner model alone, so the difference includes their effect");
        }
        return new Result(
                plan.get(Keys.TITLE),
                "",
                List.of(currents, densities, schrodinger.table("layers")),
                List.of(),
                scalars,
                warnings,
                both(schrodinger, wigner, Result::failures),
                List.of(),
                0);
    }

    /** The deck's scheme, boundary and mesh belong to its own model; the other one uses its defaults. */
    private static Plan as(String model, Plan plan) {
        return plan.get(Keys.MODEL).equals(model)
                ? plan
                : plan.with(Keys.MODEL, model)
                        .without(Keys.SCHEME)
                        .without(Keys.BOUNDARY)
                        .without(Keys.CELLS)
                        .without(Keys.SPACING);
    }

    private static List<String> both(Result schrodinger, Result wigner, Function<Result, List<String>> notes) {
        return Stream.concat(
                        notes.apply(schrodinger).stream().map(note -> SCHRODINGER + ": " + note),
                        notes.apply(wigner).stream().map(note -> WignerModel.NAME + ": " + note))
                .toList();
    }

    @Override
    public List<String> tables() {
        return List.of("compare", "densities", "layers");
    }
}
