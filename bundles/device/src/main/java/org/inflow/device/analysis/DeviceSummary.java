package org.inflow.device.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inflow.api.Description;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.model.Summary;
import org.inflow.api.transport.Setup;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;

/** The stack, its Fermi levels, the mesh, and what the model says of the sweep as a whole. */
public final class DeviceSummary implements Analysis {
    private final Transport transport;

    DeviceSummary(Transport transport) {
        this.transport = transport;
    }

    /** The scalars that need no solve. */
    public static Map<String, Double> known(Transport transport) {
        DeviceProblem problem = transport.problem();
        Map<String, Double> scalars = new LinkedHashMap<>();
        if (!problem.contacts().isEmpty()) {
            scalars.put("fermi_level_eV", problem.contacts().fermi());
        }
        double[] faces = problem.device().faces();

        if (problem.contacts().hasMetal()) {
            scalars.put(
                    "metal_at_nm",
                    problem.contacts().first().isMetal() ? 0 : problem.device().length());
        } else if (!problem.contacts().isAtRest()) {
            scalars.put("active_from_nm", faces[transport.active().first()]);
            scalars.put("active_to_nm", faces[transport.active().end()]);
        }
        for (int part = 0; part < transport.parts().size(); part++) {
            scalars.put(
                    "part_" + (part + 1) + "_from_nm",
                    transport.parts().get(part).activeFrom());
            scalars.put(
                    "part_" + (part + 1) + "_to_nm", transport.parts().get(part).activeTo());
        }
        return scalars;
    }

    @Override
    public Description description() {
        return Description.of("summary", "What every device reports");
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return true;
    }

    /** Its scalars have always followed the sampled peak's, and a design sweep's columns keep their order. */
    @Override
    public int rank() {
        return 40;
    }

    @Override
    public List<String> tables() {
        return List.of("layers");
    }

    @Override
    public void ofSweep(BiasSweep sweep, Report report) {
        double cells = sweep.points().stream()
                .mapToDouble(point -> ((StoredBias) point).point().scalars().getOrDefault(StoredBias.CELLS, 0.0))
                .max()
                .orElse(0);
        report.scalar(StoredBias.CELLS, cells, 0, Report.RUN);
        known(transport).forEach((name, value) -> report.scalar(name, value, 0, Report.DEVICE));
        Summary own = transport.summary();
        own.scalars().forEach((name, value) -> report.scalar(name, value, 0, Report.RUN));
        report.table(DeviceTables.layers(transport.problem().plan()));
        own.tables().forEach(report::table);
        own.warnings().forEach(report::warning);
    }
}
