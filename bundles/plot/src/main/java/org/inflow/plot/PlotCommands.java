package org.inflow.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.Spelling;
import org.inflow.api.figure.Chart;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.figures.Gallery;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Piped;
import org.inflow.shell.Results;
import org.inflow.shell.TextTable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The commands {@code plot} and {@code overlay}. */
@Component(service = Commands.class)
public final class PlotCommands implements Commands {
    private static final String DRAWING = "[--width N] [--height N] [--ascii]";

    private final Registry registry;
    private final Spreadsheets sheets;

    @Activate
    public PlotCommands(@Reference Registry registry, @Reference Spreadsheets sheets) {
        this.registry = registry;
        this.sheets = sheets;
    }

    @Override
    public List<Command> commands() {
        return List.of(
                new Command(
                        "plot [FILE] [--figure NAME] [--bias VOLTS] " + DRAWING,
                        "Draw a piped result, an output folder or a CSV file in the terminal",
                        this::plot),
                new Command(
                        "overlay [DIR]... [--measured FILE]... [--area AREA] [--title TEXT] " + IvFile.OPTIONS + " "
                                + Results.OPTIONS + " " + DRAWING,
                        "Draw the I-V curves of several runs and measurements together",
                        this::overlay));
    }

    private void plot(Call call) {
        Result result = call.operands().isEmpty()
                ? piped(call)
                        .orElseThrow(
                                () -> call.usage()
                                        .misuse(
                                                "there is nothing to draw; put `solve |` before it, or name a folder or a CSV file"))
                : read(call, call.operand(0));
        try (Toolset tools = registry.toolset()) {
            plot(call, new Gallery(result, tools, call::warn));
        }
        if (call.operands().isEmpty()) {
            call.stage().input().ifPresent(call.stage().output());
        } else {
            call.handOn(result);
        }
    }

    private void plot(Call call, Gallery gallery) {
        List<Chart> charts = new ArrayList<>(call.has("--bias") ? List.of() : gallery.overview());
        if (!call.has("--bias")) {
            charts.addAll(gallery.supplement());
        }
        int whole = charts.size();
        int point = call.option("--bias")
                .map(text -> gallery.nearest(quantity(text, Dimension.VOLTAGE, "--bias")))
                .orElse(gallery.highlight());
        if (gallery.points() > 0) {
            charts.addAll(gallery.at(point));
        }
        List<String> names = charts.stream().map(Chart::name).toList();
        if (names.isEmpty()) {
            throw new InputException("plot: "
                    + (call.has("--bias")
                            ? "--bias needs a piped result with a bias sweep"
                            : "the result has nothing to draw"));
        }
        int chosen = call.option("--figure").map(names::indexOf).orElse(0);
        if (chosen < 0) {
            String typed = call.option("--figure").orElseThrow();
            throw new InputException("--figure: there is no '" + typed + "'. " + Spelling.advice(typed, names));
        }
        call.out()
                .println(TextTable.plain(charts.get(chosen).title())
                        + (chosen < whole ? "" : " at " + gallery.label(point)));
        draw(call, charts.get(chosen));
        if (names.size() > 1 && !call.has("--figure")) {
            call.note("other figures, by --figure: " + String.join(", ", names.subList(1, names.size())));
        }
    }

    private void overlay(Call call) throws IOException {
        OptionalDouble area = call.option("--area").stream()
                .mapToDouble(text -> quantity(text, Dimension.AREA, "--area"))
                .findFirst();
        if (area.isPresent() && !(area.getAsDouble() > 0)) {
            throw new InputException("--area: the area must be positive");
        }
        long start = System.nanoTime();
        Overlay curves = new Overlay(sheets, call, area);
        piped(call).ifPresent(curves::add);
        Result result =
                result(call.option("--title").orElse("Overlay"), curves.tables(), (System.nanoTime() - start) / 1e9);
        try (Toolset tools = registry.toolset()) {
            Optional<Results.Destination> destination = Results.destination(call, tools, List.of("overlay"), List.of());
            call.option("--title").ifPresent(title -> call.out().println(TextTable.plain(title)));
            new Gallery(result, tools, call::warn).overview().forEach(chart -> draw(call, chart));
            if (destination.isPresent()) {
                destination.get().write(result, call);
            }
        }
        call.handOn(result);
    }

    /** A CSV file as a result; of a folder, its current against bias or else its profile. */
    private Result read(Call call, String given) {
        String name = !Files.isDirectory(call.path(given))
                ? given
                : given + (Files.exists(call.path(given + "/iv.csv")) ? "/iv.csv" : "/profile.csv");
        List<Column> columns = new ArrayList<>();
        for (Spreadsheets.Column column : sheets.read(call.path(name), name)) {
            String heading = column.name().isEmpty() ? "column " + (columns.size() + 1) : column.name();
            double[] values = column.values().toArray();
            // Inflow's own headings end in their unit, and figures know them by the whole heading.
            boolean own = column.unit().matches("V|eV|nm|cm[23]|A_cm2|ohm_cm2|per_V|Hz|ps");
            // The reader puts a unit that it does not know into lower case, with the rest of the name.
            String whole = (own ? heading + "_" + column.unit() : heading)
                    .replaceAll("_s_cm2$", "_S_cm2")
                    .replaceAll("_f_cm2$", "_F_cm2")
                    .replaceAll("^power_w", "power_W");
            columns.add(
                    heading.equals("point")
                            ? Column.integer(
                                    heading,
                                    Arrays.stream(values)
                                            .mapToInt(value -> (int) value)
                                            .toArray())
                            : Column.real(whole, own ? "" : column.unit(), values));
        }
        return result("", List.of(new Table(Overlay.label(call.path(name)).replaceAll("\\W", "_"), columns)), 0);
    }

    private static Result result(String title, List<Table> tables, double seconds) {
        return new Result(title, "", tables, List.of(), Map.of(), List.of(), List.of(), List.of(), seconds);
    }

    private static void draw(Call call, Chart chart) {
        int width = Math.max(10, call.count("--width", 1000).orElse(80) - 12);
        new TextChart(chart, width, Math.max(4, call.count("--height", 500).orElse(24) - 7), call.has("--ascii"))
                .lines()
                .forEach(call.out()::println);
    }

    private static Optional<Result> piped(Call call) {
        return call.stage()
                .input()
                .filter(Piped.Solved.class::isInstance)
                .map(solved -> ((Piped.Solved) solved).result());
    }

    private double quantity(String text, Dimension dimension, String option) {
        try (Toolset tools = registry.toolset()) {
            return tools.decks().quantity(text, dimension, Origin.of(option));
        }
    }
}
