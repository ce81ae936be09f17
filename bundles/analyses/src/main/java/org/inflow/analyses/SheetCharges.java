package org.inflow.analyses;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.Solution;
import org.inflow.api.device.Grade;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.End;
import org.inflow.api.transport.Setup;
import org.osgi.service.component.annotations.Component;

/** The net charge before, in and after the active region, for the table {@code charges}. */
@Component(service = Service.class)
public final class SheetCharges implements Analysis {

    @Override
    public Description description() {
        return Description.of("charges", "The net charge before, in and after the active region");
    }

    @Override
    public int rank() {
        return 10;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.first() == End.CONTACT && setup.last() == End.CONTACT;
    }

    @Override
    public List<String> tables() {
        return List.of("charges");
    }

    /** One row: electrons less fixed charges, per cm². The emitter is the left side, whatever the sign of the bias. */
    @Override
    public List<Table> atBias(Solution solution) {
        Plan plan = solution.setup().plan();
        Grade active = solution.setup().activeRegion();
        // A sheet of fixed charge on a face of the active region counts as inside it.
        DoubleToIntFunction part = x -> x < active.left() ? 0 : x <= active.right() ? 1 : 2;
        LayerRule rule = new LayerRule(plan.device(), solution.mesh());
        double[] free = solution.density(rule.positions);
        double[] bound = solution.boundDensity(rule.positions);
        double[] doping = plan.device().doping().at(rule.positions);
        double[] net = new double[3];
        for (int i = 0; i < free.length; i++) {
            net[part.applyAsInt(rule.positions[i])] +=
                    Constants.PER_CM2 * rule.weights[i] * (free[i] + bound[i] - doping[i]);
        }
        double[] faces = plan.device().faces();
        List<Optional<Grade>> sheets = plan.layerValues(LayerProperties.SHEET_CHARGE);
        for (int layer = 0; layer < sheets.size(); layer++) {
            net[part.applyAsInt(faces[layer])] -=
                    sheets.get(layer).map(Grade::left).orElse(0.0);
        }
        return List.of(Table.of(
                "charges",
                Column.real("emitter_cm2", "cm^-2", net[0]),
                Column.real("well_cm2", "cm^-2", net[1]),
                Column.real("collector_cm2", "cm^-2", net[2])));
    }
}
