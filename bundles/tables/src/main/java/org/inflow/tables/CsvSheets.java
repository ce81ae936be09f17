package org.inflow.tables;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.tables.text.Misread;
import org.osgi.service.component.annotations.Component;

/** Tables in text files and workbooks. */
@Component
public final class CsvSheets implements Spreadsheets {
    /**
     * The table in a file.
     *
     * @param sheet of a workbook; empty if the user named none
     * @param option how the user names a sheet
     */
    public static Sheet table(Path file, String name, String sheet, String option) {
        return table(Page.read(file, name, sheet), name, option);
    }

    /** Of a workbook's sheets, exactly one must hold a table with headings. */
    public static Sheet table(List<Page> pages, String name, String option) {
        List<Page> tables = pages.stream().filter(TableFinder::hasTable).toList();
        if (tables.size() < 2) {
            return TableFinder.find(
                    tables.isEmpty()
                            ? pages.stream()
                                    .max(Comparator.comparingInt(
                                            page -> page.rows().size()))
                                    .orElseThrow()
                            : tables.get(0));
        }
        // A sheet of an instrument's settings has no such headings.
        List<Page> headed = tables.stream().filter(TableFinder::isHeaded).toList();
        if (headed.size() != 1) {
            List<String> names = (headed.isEmpty() ? tables : headed)
                    .stream().map(page -> page.name().substring(name.length())).toList();
            throw new InputException(
                    Origin.of(name), "several sheets hold a table: " + String.join(", ", names) + ". " + option);
        }
        return TableFinder.find(headed.get(0));
    }

    @Override
    public List<Column> read(Path file, String name) {
        Sheet sheet = table(file, name, "", "Save the one you want as CSV");
        return sheet.numeric().stream().map(field -> column(sheet, field)).toList();
    }

    /** The column points at its first bad cell, if it has one. */
    private static Column column(Sheet sheet, Sheet.Field field) {
        field.requireReadable();
        field.doubt().ifPresent(cause -> {
            throw new InputException(sheet.origin(), field + ": " + cause);
        });
        Origin origin = IntStream.range(0, sheet.rows())
                .filter(row -> !Double.isFinite(field.values().get(row)))
                .mapToObj(sheet::origin)
                .findFirst()
                .orElse(sheet.origin());
        return new Column(field.heading().name(), field.heading().unit(), field.values(), origin);
    }

    @Override
    public Measurement measurement(Path file, String name, Measurement.Choice choice) {
        Map<String, Measurement> curves = measurements(file, name, choice);
        Measurement first = curves.values().iterator().next();
        if (curves.size() > 1) {
            throw new InputException(
                    first.origin(),
                    "there are " + curves.size() + " curves" + (choice.curve().isEmpty() ? " here" : " of that name")
                            + ", and one is needed. " + MeasuredCurves.advice(curves.keySet()));
        }
        return first;
    }

    @Override
    public Map<String, Measurement> measurements(Path file, String name, Measurement.Choice choice) {
        return new MeasuredColumns(table(file, name, choice.sheet(), "Name one with --sheet"), choice).read();
    }

    @Override
    public boolean measures(Column column, Dimension dimension) {
        return Sheet.measures(column.unit(), dimension);
    }

    @Override
    public Series convert(Column column, Dimension dimension) {
        return Misread.at(column.origin(), column.name(), () -> {
            if (!column.values().stream().allMatch(Double::isFinite)) {
                throw new Misread("this cell is empty or is not a number");
            }
            return Sheet.convert(column.values(), column.unit(), dimension);
        });
    }
}
