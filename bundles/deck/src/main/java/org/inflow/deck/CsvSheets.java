package org.inflow.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.osgi.service.component.annotations.Component;

/** Tables in text files and workbooks. */
@Component
public final class CsvSheets implements Spreadsheets {
    /**
     * What a reader makes of a file's table. Of a workbook's sheets, exactly one must hold a table with headings.
     *
     * @param option how the user names a sheet
     */
    static <T> T read(List<Page> pages, String name, String option, Function<Sheet, T> reader) {
        List<Page> tables = pages.stream().filter(TableFinder::hasTable).toList();
        if (tables.size() < 2) {
            return reader.apply(TableFinder.find(tables.isEmpty() ? pages.get(0) : tables.get(0)));
        }
        // A sheet of an instrument's settings has no such headings.
        List<Page> headed = tables.stream().filter(TableFinder::isHeaded).toList();
        if (headed.size() != 1) {
            List<String> names = (headed.isEmpty() ? tables : headed)
                    .stream().map(page -> page.name().substring(name.length())).toList();
            throw new InputException(
                    Origin.of(name), "several sheets hold a table: " + String.join(", ", names) + ". " + option);
        }
        return reader.apply(TableFinder.find(headed.get(0)));
    }

    @Override
    public List<Column> read(Path file, String name) {
        return read(
                Page.read(file, name, ""),
                name,
                "Save the one you want as CSV",
                sheet -> sheet.numeric().stream()
                        .map(field -> column(sheet, field))
                        .toList());
    }

    /** The column points at its first bad cell, if it has one. */
    private static Column column(Sheet sheet, Sheet.Field field) {
        Origin origin = IntStream.range(0, sheet.rows())
                .filter(row -> !Double.isFinite(field.values().get(row)))
                .mapToObj(sheet::origin)
                .findFirst()
                .orElse(sheet.origin());
        return new Column(field.heading().name(), field.heading().unit(), field.values(), origin);
    }

    @Override
    public Measurement measurement(Path file, String name, Measurement.Choice choice) {
        return read(
                Page.read(file, name, choice.sheet()),
                name,
                "Name one with --sheet",
                sheet -> new MeasuredColumns(sheet, choice).read());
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
