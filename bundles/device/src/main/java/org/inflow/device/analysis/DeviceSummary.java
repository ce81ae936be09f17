package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inflow.api.model.Summary;
import org.inflow.api.result.Table;
import org.inflow.device.physics.Ends;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;

/** The stack, the mesh, and what the model says of the sweep as a whole. */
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
        Ends ends = problem.contacts().ends();
        if (ends.hasMetal()) {
            scalars.put(
                    "metal_at_nm",
                    ends == Ends.METAL_FIRST ? 0 : problem.device().length());
        } else if (ends == Ends.CONTACTS) {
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
    public List<String> tables() {
        return List.of("layers");
    }

    @Override
    public Summary ofSweep(SolvedSweep sweep) {
        Scalars scalars = new Scalars();
        scalars.putExact(
                Map.of(
                        SolvedBias.CELLS,
                        sweep.points().stream()
                                .mapToDouble(SolvedBias::cells)
                                .max()
                                .orElse(0)),
                Scalars.RUN);
        scalars.putExact(known(transport), Scalars.DEVICE);
        Summary own = transport.summary();
        scalars.putExact(own.scalars(), Scalars.RUN);
        List<Table> tables =
                new ArrayList<>(List.of(DeviceTables.layers(transport.problem().plan())));
        tables.addAll(own.tables());
        return scalars.with(tables, own.warnings());
    }
}
