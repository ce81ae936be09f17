package org.inflow.wigner.device;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;
import org.inflow.device.physics.Contacts;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Outputs;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.Methods;
import org.inflow.wigner.PhaseSpace;
import org.inflow.wigner.march.Distribution;

/** The Wigner function in one potential, with the check of its resolution. */
final class WignerFlow implements Flow {
    private static final int PICTURE_POSITIONS = 301;

    private final Plan plan;
    private final Contacts contacts;
    private final MomentumGrid grid;
    private final WignerSolver solver;
    private final Landscape landscape;
    private final Distribution f;
    private final ResolutionCheck check;

    WignerFlow(
            Methods methods,
            Contacts contacts,
            MomentumGrid grid,
            WignerTransport.Solvers solvers,
            Landscape landscape,
            Supplier<DoubleConsumer> progress) {
        this.contacts = contacts;
        this.grid = grid;
        this.landscape = landscape;
        plan = methods.plan();
        solver = solvers.main();
        f = solver.solve(landscape, progress.get());
        check = new ResolutionCheck(solver, f, landscape.bias());
        if (plan.get(WignerKeys.CHECK)) {
            Optional<BallisticLimit> limit = plan.has(WignerKeys.RELAXATION_TIME)
                    ? Optional.empty()
                    : BallisticLimit.of(methods, contacts, landscape, f.mesh());
            WignerSolver coarser = solvers.check();
            limit.ifPresentOrElse(
                    check::checkAgainst,
                    () -> check.checkAgainst(
                            coarser,
                            coarser.solve(landscape, progress.get()),
                            methods.scheme().order()));
        }
    }

    @Override
    public double[] density() {
        return solver.density(f);
    }

    @Override
    public double current() {
        return solver.current(f);
    }

    @Override
    public double error() {
        return check.currentError();
    }

    @Override
    public double[] densityAt(double[] positions) {
        return new Interpolation(f.mesh(), positions, 6).apply(density());
    }

    @Override
    public double[] potentialAt(double[] positions) {
        return Arrays.stream(positions).map(landscape).toArray();
    }

    @Override
    public Outputs outputs(int point, double[] positions) {
        List<Table> tables = plan.has(Keys.POSITIONS)
                ? List.of(DeviceTables.atBias(
                        "distribution",
                        point,
                        landscape.bias(),
                        sample(positions).columns("f_cm2", "cm^-2").toArray(Column[]::new)))
                : List.of();
        Field picture = sample(Mesh.uniform(0, f.mesh().length(), PICTURE_POSITIONS - 1)
                        .nodes())
                .field("cm^-2", point);
        return new Outputs(
                List.of(),
                tables,
                List.of(picture),
                check.warnings(grid.step() > 1.5 * Resolution.neededStep(plan, contacts)));
    }

    private PhaseSpace sample(double[] x) {
        return new PhaseSpace(
                Column.real("x_nm", "nm", x),
                Column.real("k_per_nm", "1/nm", grid.waveNumbers()),
                Arrays.stream(x)
                        .mapToObj(position -> Vectors.scaled(Constants.PER_CM2, f.at(position)))
                        .toList());
    }
}
