package org.inflow.api.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/**
 * What lies between the layers and the terminals.
 *
 * @param area in cm²
 * @param resistance in Ω: the series resistance, plus the contact resistivity over the area
 * @since 1.3
 */
public record Circuit(double area, double resistance) {
    /** The plan's circuit, if it gives an area. A resistance without one is refused. */
    public static Optional<Circuit> of(Plan plan) {
        for (Parameter<Double> key : List.of(Keys.SERIES_RESISTANCE, Keys.CONTACT_RESISTIVITY)) {
            if (plan.has(key) && !plan.has(Keys.AREA)) {
                throw plan.refuse(key, "it needs the diode's area; add a line such as area = \"4 um^2\"");
            }
        }
        return plan.find(Keys.AREA)
                .map(area -> new Circuit(
                        area,
                        plan.find(Keys.SERIES_RESISTANCE).orElse(0.0)
                                + plan.find(Keys.CONTACT_RESISTIVITY).orElse(0.0) / area));
    }

    /** A table of bias and current density, with the current and the terminal voltage, bias + IR, added at its end. */
    public Table atTerminals(Table curve) {
        double[] currents = curve.column("current_A_cm2").numbers().stream()
                .map(density -> area * density)
                .toArray();
        double[] terminals = curve.column("bias_V").numbers().toArray();
        Arrays.setAll(terminals, row -> terminals[row] + resistance * currents[row]);
        List<Column> columns = new ArrayList<>(curve.columns());
        columns.add(Column.real("current_A", "A", currents));
        columns.add(Column.real("terminal_V", "V", terminals));
        return new Table(curve.name(), columns);
    }
}
