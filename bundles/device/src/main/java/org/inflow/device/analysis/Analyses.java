package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Table;
import org.inflow.device.physics.Ends;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;

/** Every analysis of a sweep, as one. */
public final class Analyses {
    private final DeviceProblem problem;
    private final FurtherBiases further;

    /** In the order of their output. */
    private final List<Analysis> all = new ArrayList<>();

    public Analyses(Transport transport, Admittances admittances, FurtherBiases further) {
        this.further = further;
        problem = transport.problem();
        Plan plan = problem.plan();
        Ends ends = problem.contacts().ends();
        if (!ends.hasOneFermiLevel()) {
            all.add(new SheetCharges(plan, transport.active()));
        } else if (SheetDensity.suits(transport)) {
            all.add(new SheetDensity(transport));
        }
        all.add(new FermiLevels(problem.contacts()));
        if (ends.hasMetal()) {
            all.add(new Ideality(problem.thermal()));
        }
        all.addAll(List.of(
                new IvCurve(),
                new DeviceSummary(transport),
                new Oscillator(),
                new SmallSignal(),
                new Extrema(problem.tolerance())));
        if (plan.has(Keys.FREQUENCIES)) {
            boolean wells = !transport.active().wells().isEmpty();
            all.addAll(List.of(
                    new AdmittanceTables(plan, admittances),
                    new FrequencyLimit(admittances, wells),
                    new Detector(admittances, wells, problem.run().workers())));
        }
        plan.find(Keys.SUBBANDS).ifPresent(count -> all.add(new SubbandTables(count)));
    }

    public List<String> tables() {
        return Stream.concat(all.stream().flatMap(analysis -> analysis.tables().stream()), Stream.of(Scalars.TABLE))
                .toList();
    }

    public List<Table> atBias(BiasSolution solution) {
        return all.stream()
                .flatMap(analysis -> analysis.atBias(solution).stream())
                .toList();
    }

    public Summary ofSweep(List<Point> points) {
        SolvedSweep sweep = SolvedSweep.of(problem.plan(), points, further);
        Map<String, Double> scalars = new LinkedHashMap<>();
        List<Table> tables = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Analysis analysis : all) {
            Summary part = analysis.ofSweep(sweep);
            scalars.putAll(part.scalars());
            tables.addAll(part.tables());
            warnings.addAll(part.warnings());
        }
        // The table of scalars comes last, though its first rows came first.
        tables.sort(Comparator.comparing(table -> table.name().equals(Scalars.TABLE)));
        return new Summary(scalars, Table.join(tables), warnings);
    }
}
