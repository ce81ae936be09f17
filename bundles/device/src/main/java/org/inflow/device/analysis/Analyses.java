package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.SolveException;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.model.Summary;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.Transport;

/** Every analysis that applies to a device, as one. */
public final class Analyses {
    private final List<Analysis> all = new ArrayList<>();

    /** @param taken the names of the tables that the sweep and the model may give */
    public Analyses(Transport transport, List<String> taken) {
        Setup setup = transport.setup();
        all.add(new DeviceSummary(transport));
        for (Analysis installed : setup.run().catalog().all(Analysis.class)) {
            Analysis analysis = (Analysis) installed.configured(setup.plan());
            if (analysis.appliesTo(setup)) {
                setup.run().use(installed);
                all.add(analysis);
            }
        }
        all.sort(Comparator.comparingInt(Analysis::rank));
        Map<String, String> owners = new HashMap<>(Map.of(SweepReport.ERRORS, "Inflow"));
        taken.forEach(table -> owners.put(table, "the model"));
        for (Analysis analysis : all) {
            for (String table : analysis.tables()) {
                String other = owners.put(table, analysis.label());
                if (other != null) {
                    throw new InputException(analysis.label() + " and " + other + " both write the table " + table
                            + ". Rename it in the plugin, or remove that");
                }
            }
        }
    }

    public List<String> tables() {
        return Stream.concat(
                        all.stream().flatMap(analysis -> analysis.tables().stream()), Stream.of(SweepReport.ERRORS))
                .toList();
    }

    /** @param tables of the solution, to which the rows of each analysis are added in turn */
    public void atBias(Solution solution, int point, List<Table> tables) {
        for (Analysis analysis : all) {
            analysis.atBias(solution)
                    .forEach(rows -> tables.add(DeviceTables.atBias(declared(analysis, rows), point, solution.bias())));
        }
    }

    private static Table declared(Analysis analysis, Table table) {
        if (!analysis.tables().contains(table.name())) {
            throw new SolveException(
                    analysis.label() + " gave the table " + table.name() + ", which its tables() does not list");
        }
        return table;
    }

    public Summary ofSweep(BiasSweep sweep) {
        SweepReport report = new SweepReport();
        for (Analysis analysis : all) {
            analysis.ofSweep(sweep, new Report() {
                @Override
                public void scalar(String name, double value, double error, String holdsFor) {
                    report.scalar(name, value, error, holdsFor);
                }

                @Override
                public void table(Table table) {
                    report.table(declared(analysis, table));
                }

                @Override
                public void warning(String text) {
                    report.warning(text);
                }
            });
        }
        return report.summary();
    }
}
