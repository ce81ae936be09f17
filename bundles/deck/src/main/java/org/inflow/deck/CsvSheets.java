package org.inflow.deck;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.api.result.Column;
import org.osgi.service.component.annotations.Component;

/** Finds the block of numbers in a CSV file, and the header above it. */
@Component
public final class CsvSheets implements Spreadsheets {
    @Override
    public List<Column> read(Path file, String name) {
        List<List<String>> rows =
                CsvLines.split(TextFile.read(file, name).lines().toList());
        int[] data = IntStream.range(0, rows.size())
                .filter(row -> CsvLines.isData(rows.get(row)))
                .toArray();
        if (data.length < 2) {
            throw new InputException(
                    Origin.of(name),
                    "two rows of at least two numbers are needed, separated by commas, semicolons, tabs or spaces");
        }
        List<String> first = rows.get(data[0]);
        int[] numeric = IntStream.range(0, first.size())
                .filter(cell -> CsvLines.isNumber(first.get(cell)))
                .toArray();
        int above = previous(rows, data[0]);
        refuseStrays(rows, data, above, name);
        Numerals.Comma comma = comma(rows, data, name);
        List<Column> columns = new ArrayList<>();
        for (int cell : numeric) {
            Heading heading = heading(rows, above, numeric, cell);
            Origin origin = new Origin(name, (above < 0 ? data[0] : above) + 1);
            double[] values = new double[data.length];
            for (int i = data.length - 1; i >= 0; i--) {
                String text = cell(rows.get(data[i]), cell);
                Origin line = new Origin(name, data[i] + 1);
                values[i] = Misread.at(
                        line,
                        heading.name(),
                        () -> Numerals.leading(text, comma)
                                .filter(parsed -> parsed.rest().isEmpty())
                                .map(parsed -> parsed.value().doubleValue())
                                .orElse(Double.NaN));
                origin = Double.isFinite(values[i]) ? origin : line;
            }
            columns.add(new Column(heading.name(), heading.unit(), Series.of(values), origin));
        }
        return columns;
    }

    /** A row with a number that is not a whole row of data would otherwise vanish unnoticed. */
    private static void refuseStrays(List<List<String>> rows, int[] data, int above, String name) {
        int width = width(rows.get(data[0]));
        boolean headed = above >= 0 && width(rows.get(above)) >= 2;
        int widest = headed ? Math.max(width, width(rows.get(above))) : width;
        for (int row = Math.max(0, above); row < rows.size(); row++) {
            List<String> cells = rows.get(row);
            String lead =
                    cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("#");
            boolean whole = Arrays.binarySearch(data, row) >= 0;
            // A title may hold a number, but then it is not as wide as the data.
            boolean title = row < data[0] && width(cells) != width && !CsvLines.isNumber(lead);
            boolean remark = title || lead.matches("(?i)[#%!](?!n/a|div|value|ref|num|name).*|total|sum|mean|average");
            boolean stray = !whole && !remark && cells.stream().anyMatch(CsvLines::isNumber);
            if (stray || (whole && width(cells) > widest)) {
                throw new InputException(
                        new Origin(name, row + 1),
                        Misread.quote(String.join(" | ", cells)) + " is not a row of " + width
                                + " values like the others");
            }
        }
    }

    private static int width(List<String> cells) {
        return IntStream.range(0, cells.size())
                        .filter(cell -> !cells.get(cell).isEmpty())
                        .max()
                        .orElse(-1)
                + 1;
    }

    private static Numerals.Comma comma(List<List<String>> rows, int[] data, String name) {
        Numerals.Comma found = Numerals.Comma.UNKNOWN;
        for (int row : data) {
            for (String cell : rows.get(row)) {
                Numerals.Comma evidence = Numerals.evidence(cell);
                if (evidence != Numerals.Comma.UNKNOWN && found != Numerals.Comma.UNKNOWN && evidence != found) {
                    throw new InputException(
                            new Origin(name, row + 1),
                            "decimal commas and decimal points are mixed at " + Misread.quote(cell));
                }
                found = evidence == Numerals.Comma.UNKNOWN ? found : evidence;
            }
        }
        return found;
    }

    /** The nearest line above that is neither blank nor a rule. */
    private static int previous(List<List<String>> rows, int row) {
        int above = row - 1;
        while (above >= 0 && rows.get(above).stream().allMatch(cell -> cell.matches("[-=#_]*"))) {
            above--;
        }
        return above;
    }

    private static Heading heading(List<List<String>> rows, int above, int[] numeric, int cell) {
        if (above < 0 || width(rows.get(above)) < 2) {
            return new Heading("", "");
        }
        List<String> header = rows.get(above);
        UnaryOperator<String> bare = text -> text.replaceAll("^[#%!]* ?[(\\[]?|[)\\]]$", "");
        int names = previous(rows, above);
        boolean unitRow = Arrays.stream(numeric)
                .mapToObj(at -> bare.apply(cell(header, at)))
                .allMatch(unit -> unit.isEmpty() || Heading.isUnit(unit));
        if (unitRow) {
            return new Heading(
                    names < 0 ? "" : Heading.of(cell(rows.get(names), cell)).name(), bare.apply(cell(header, cell)));
        }
        return Heading.of(cell(header, cell));
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    @Override
    public boolean measures(Column column, Dimension dimension) {
        return Unit.find(Heading.scaled(column.unit()).rest(), dimension).isPresent();
    }

    @Override
    public Series convert(Column column, Dimension dimension) {
        return Misread.at(column.origin(), column.name(), () -> {
            if (!column.values().stream().allMatch(Double::isFinite)) {
                throw new Misread("this cell is empty or is not a number");
            }
            if (column.unit().isEmpty()) {
                Quantities.refuseSi(
                        column.values().stream().map(Math::abs).max().orElse(0), dimension);
            }
            Numerals.Parsed scaled = Heading.scaled(column.unit());
            Unit unit = Unit.of(scaled.rest(), dimension).times(scaled.value());
            return Series.of(column.values().stream()
                    .map(value -> unit.convert(BigDecimal.valueOf(value)).doubleValue())
                    .toArray());
        });
    }
}
