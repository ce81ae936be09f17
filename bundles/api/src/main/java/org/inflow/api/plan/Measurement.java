package org.inflow.api.plan;

import java.util.List;
import org.inflow.api.Origin;

/**
 * A current-voltage curve from a file, in the order of its rows.
 *
 * @param voltage in V
 * @param current in the unit of {@code dimension}
 * @param dimension {@link Dimension#CURRENT} or {@link Dimension#CURRENT_DENSITY}
 * @param converged 1 or 0 for each point; all 1 unless the file has a column of that name
 * @param origin the line of the headings
 * @param taken a sentence that says which columns and units were taken
 * @param warnings of rows left out, and of assumptions
 * @since 1.1
 */
public record Measurement(
        Series voltage,
        Series current,
        Dimension dimension,
        Series converged,
        Origin origin,
        String taken,
        List<String> warnings) {
    /**
     * What the user says of a file. An empty string leaves the matter to the file.
     *
     * @param voltage the heading of that column, or its number from 1
     * @param current likewise
     * @param voltageUnit replaces the column's own
     * @param currentUnit likewise; a current or a current density
     * @param sheet the name of a workbook's sheet
     * @param curve the label of one of several curves, or values from it; {@code all} takes them as one. Since 1.3
     */
    public record Choice(
            String voltage, String current, String voltageUnit, String currentUnit, String sheet, String curve) {
        /** Everything is left to the file. */
        public static final Choice NONE = new Choice("", "", "", "", "");

        /** With no curve chosen. */
        public Choice(String voltage, String current, String voltageUnit, String currentUnit, String sheet) {
            this(voltage, current, voltageUnit, currentUnit, sheet, "");
        }
    }

    /** Copies the warnings. */
    public Measurement {
        warnings = List.copyOf(warnings);
    }
}
