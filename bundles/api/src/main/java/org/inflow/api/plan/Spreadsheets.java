package org.inflow.api.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.inflow.api.Origin;
import org.osgi.annotation.versioning.ProviderType;

/** Reads columns of numbers from CSV and {@code .xlsx} files as spreadsheets and simulators save it. */
@ProviderType
public interface Spreadsheets {
    /**
     * A column of numbers.
     *
     * @param name its heading without the unit, in lower case; empty when the file has no header
     * @param unit as written in the header or the cells; empty when there is none
     * @param values in that unit; NaN for a cell that is empty or is not a number
     * @param origin the line of the first such cell, or else of the header
     */
    record Column(String name, String unit, Series values, Origin origin) {}

    /** Any common encoding and separator; decimal commas, title lines and blank rows are understood. */
    List<Column> read(Path file, String name);

    /**
     * The current-voltage curve in a file. Columns are chosen by their headings, and rows without a reading are left out.
     *
     * @param name the file as the user typed it, for messages
     * @throws org.inflow.api.InputException with the candidates, if the file and the choice leave anything in doubt,
     *     as when they leave several curves
     * @since 1.1
     */
    Measurement measurement(Path file, String name, Measurement.Choice choice);

    /**
     * As {@link #measurement}, but one curve for each bias sweep that other columns tell apart, in the order of the file.
     *
     * @return at least one, by labels such as {@code T=200 K}; the label is empty if nothing is told apart
     * @since 1.3
     */
    Map<String, Measurement> measurements(Path file, String name, Measurement.Choice choice);

    /** Whether the column's heading has a unit of this dimension. */
    boolean measures(Column column, Dimension dimension);

    /**
     * The values in the unit of the dimension.
     *
     * @throws org.inflow.api.InputException if the column's unit measures something else
     */
    Series convert(Column column, Dimension dimension);
}
