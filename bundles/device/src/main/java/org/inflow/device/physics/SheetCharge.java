package org.inflow.device.physics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Grade;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;

/**
 * Fixed charges in a plane.
 *
 * @param position in nm
 * @param density in nm⁻², positive like donors
 */
public record SheetCharge(double position, double density) {
    /** Those of a plan, from left to right. */
    public static List<SheetCharge> of(Plan plan) {
        double[] faces = plan.device().faces();
        List<Optional<Grade>> values = plan.layerValues(LayerProperties.SHEET_CHARGE);
        return IntStream.range(0, values.size())
                .mapToObj(i ->
                        new SheetCharge(faces[i], values.get(i).map(Grade::left).orElse(0.0) / Constants.PER_CM2))
                .filter(sheet -> sheet.density() != 0)
                .toList();
    }
}
