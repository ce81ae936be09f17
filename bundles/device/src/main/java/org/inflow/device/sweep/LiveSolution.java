package org.inflow.device.sweep;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.device.transport.Flow;
import org.jspecify.annotations.Nullable;

/** A solution as analyses see it. Its flow and its admittance are found when they are first asked for. */
final class LiveSolution implements Solution {
    /** What is known of a bias besides its solution. */
    record Known(
            double bias,
            double error,
            OptionalDouble jump,
            OptionalDouble conductance,
            OptionalDouble capacitance,
            List<Table> tables,
            Series state) {}

    private final BiasSolver<?> solver;
    private final Known known;
    private final Supplier<MeshSolution> solving;
    private final Supplier<Optional<Admittance>> responding;
    private @Nullable MeshSolution solution;
    private @Nullable Admittance admittance;
    private final boolean failed;

    /** @param failed whether it is known not to have converged */
    LiveSolution(
            BiasSolver<?> solver,
            Known known,
            boolean failed,
            Supplier<MeshSolution> solving,
            Supplier<Optional<Admittance>> responding) {
        this.solver = solver;
        this.known = known;
        this.failed = failed;
        this.solving = solving;
        this.responding = responding;
    }

    private synchronized MeshSolution solution() {
        solution = solution == null ? solving.get() : solution;
        return solution;
    }

    private Flow flow() {
        return solution().flow();
    }

    @Override
    public synchronized Optional<Admittance> admittance() {
        admittance = admittance == null ? responding.get().orElse(null) : admittance;
        return Optional.ofNullable(admittance);
    }

    @Override
    public double bias() {
        return known.bias();
    }

    @Override
    public double current() {
        return flow().current();
    }

    @Override
    public double error() {
        return known.error();
    }

    @Override
    public boolean converged() {
        return !failed && solution().isUsable();
    }

    @Override
    public OptionalDouble jump() {
        return known.jump();
    }

    @Override
    public OptionalDouble conductance() {
        return known.conductance();
    }

    @Override
    public OptionalDouble capacitance() {
        return known.capacitance();
    }

    @Override
    public Optional<Table> table(String name) {
        return known.tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst();
    }

    @Override
    public Series state() {
        return known.state();
    }

    @Override
    public Setup setup() {
        return solver.setup();
    }

    @Override
    public Mesh mesh() {
        return solver.mesh(halvings());
    }

    @Override
    public int halvings() {
        return solution().level();
    }

    @Override
    public double[] bandEdge(double[] positions) {
        return flow().potentialAt(positions);
    }

    @Override
    public Grade fermiLevels() {
        return solver.transport().problem().contacts().fermiLevels(bias());
    }

    @Override
    public double[] density(double[] positions) {
        return flow().densityAt(positions);
    }

    @Override
    public double[] boundDensity(double[] positions) {
        return flow().boundAt(positions);
    }

    @Override
    public Optional<Subbands> subbands(int count) {
        return flow().subbands(count);
    }
}
