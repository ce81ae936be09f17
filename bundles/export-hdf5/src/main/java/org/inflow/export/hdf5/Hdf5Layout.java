package org.inflow.export.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Node;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Where each part of a result goes in an HDF5 file. jhdf writes neither empty arrays nor empty text, so those are left out. */
final class Hdf5Layout {
    private static final int FORMAT = 1;

    /** An attribute lives in its object's header, whose messages end at 64 kB. */
    private static final int LONGEST_ATTRIBUTE = 60_000;

    private final DimensionScales axes = new DimensionScales();

    private Hdf5Layout() {}

    static void write(Result result, Path path) throws IOException {
        try {
            Hdf5Layout layout = new Hdf5Layout();
            layout.contents(result, path);
            layout.axes.link(path);
        } catch (HdfException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void contents(Result result, Path path) {
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute("format", FORMAT);
            file.putAttribute("solve_seconds", result.solveSeconds());
            note(file, "title", result.title());
            note(file, "deck", result.deck());
            lines(file, "deck", result.deck().lines().toList());
            lines(file, "warnings", result.warnings());
            lines(file, "failures", result.failures());
            lines(
                    file,
                    "services",
                    result.provenance().stream()
                            .map(source -> String.join(
                                    " ",
                                    source.kind().word(),
                                    source.name(),
                                    source.bundle(),
                                    source.version(),
                                    source.checksum()))
                            .toList());
            WritableGroup scalars = file.putGroup("scalars");
            result.scalars().forEach((name, value) -> scalars.putDataset(plain(name), value));
            WritableGroup tables = file.putGroup("tables");
            result.tables().forEach(table -> table(tables.putGroup(table.name()), table));
            Map<String, WritableGroup> byName = new HashMap<>();
            for (Field field : result.fields()) {
                WritableGroup fields =
                        file.getChild("fields") instanceof WritableGroup made ? made : file.putGroup("fields");
                field(
                        byName.computeIfAbsent(plain(field.name()), fields::putGroup)
                                .putGroup(Integer.toString(field.point())),
                        field);
            }
            endWithADataset(file);
        }
    }

    /** jhdf puts its signature after the last dataset that it writes, over any empty group that follows that. */
    private static void endWithADataset(WritableGroup group) {
        Node last = group.getChildren().values().stream()
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (last == null) {
            group.putDataset("empty", 1);
        } else if (last instanceof WritableGroup inner) {
            endWithADataset(inner);
        }
    }

    /** The first numeric column is the axis of the others. */
    private void table(WritableGroup group, Table table) {
        group.putAttribute("rows", table.rows());
        note(group, "columns", table.columns().stream().map(Column::name).collect(Collectors.joining(",")));
        if (table.rows() > 0) {
            List<WritableDataset> columns = table.columns().stream()
                    .sorted(Comparator.comparing(column -> column.type() == Column.Type.TEXT))
                    .map(column -> column(group, column))
                    .toList();
            axes.declare(columns.get(0));
            columns.stream().skip(1).forEach(column -> axes.attach(column, columns.get(0)));
        }
    }

    private void field(WritableGroup group, Field field) {
        double[] flat = field.values().toArray();
        if (flat.length > 0) {
            int width = field.columns().size();
            double[][] rows = new double[field.rows().size()][];
            Arrays.setAll(rows, row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width));
            WritableDataset values = group.putDataset("values", rows);
            unit(values, field.unit());
            note(values, "axes", field.rows().name() + "," + field.columns().name());
            WritableDataset down = column(group, field.rows());
            WritableDataset across = column(group, field.columns());
            axes.declare(down);
            axes.declare(across);
            axes.attach(values, down, across);
        }
    }

    private static WritableDataset column(WritableGroup group, Column column) {
        WritableDataset data = group.putDataset(
                plain(column.name()),
                switch (column.type()) {
                    case TEXT -> column.texts().toArray(new String[0]);
                    case INTEGER ->
                        column.numbers().stream().mapToInt(value -> (int) value).toArray();
                    case REAL -> column.numbers().toArray();
                });
        unit(data, column.unit());
        return data;
    }

    /** netCDF wants an axis for every array, so a text is its own. */
    private void lines(WritableGroup group, String name, List<String> lines) {
        if (!lines.isEmpty()) {
            axes.declare(group.putDataset(name, lines.toArray(new String[0])));
        }
    }

    /** Format 1 promises the attribute "unit"; netCDF and xarray look for "units". */
    private static void unit(WritableNode node, String unit) {
        note(node, "unit", unit);
        note(node, "units", unit);
    }

    private static void note(WritableNode node, String name, String text) {
        if (!text.isEmpty() && text.getBytes(StandardCharsets.UTF_8).length <= LONGEST_ATTRIBUTE) {
            node.putAttribute(name, text);
        }
    }

    private static String plain(String name) {
        return name.replaceAll("[^\\w.-]", "_");
    }
}
