package org.inflow.shell;

import java.io.IOException;
import java.io.PrintStream;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Execution;
import org.inflow.engine.Failures;
import org.inflow.engine.Outcome;
import org.inflow.engine.OutputFolder;
import org.inflow.store.Status;
import org.inflow.store.StoredRun;

/** Delivers results to the user. */
public final class Results {
    /** The options that {@link #destination} reads. */
    public static final String OPTIONS = "[--out DIR] [--export FORMAT]...";

    /** Where a command was asked to write, and in which formats. */
    public record Destination(OutputFolder folder, List<Exporter> formats, Catalog catalog) {
        public void write(Result result, Call call) throws IOException {
            folder.write(result, formats, catalog, call::warn);
        }
    }

    private static final int MOST_ROWS = 60;

    private Results() {}

    /**
     * Reads and checks the output options, and those of any {@code export} further down the line. Call it after reading the
     * deck and before solving, so that a mistake costs no time and no file.
     *
     * @param tables the names of those that the result may have
     * @param plans that a format must be able to hold, if they are known
     * @param files any more that the command writes under {@code --out}
     */
    public static Optional<Destination> destination(
            Call call, Catalog catalog, List<String> tables, List<Plan> plans, String... files) {
        if (call.has("--export") && !call.has("--out")) {
            throw call.usage().misuse("--export needs --out DIR");
        }
        Optional<Destination> own = call.option("--out")
                .map(folder -> new Destination(
                        call.outputFolder(folder), OutputFolder.formats(catalog, call.options("--export")), catalog));
        own.ifPresent(destination -> destination.folder().requireFree(List.of(files)));
        Stream<Destination> later = call.stage().exports().get().stream()
                .filter(operands -> operands.size() == 2 && !operands.get(0).startsWith("-"))
                .map(operands -> exported(call, catalog, operands.get(0), operands.get(1)));
        Stream.concat(own.stream(), later).forEach(destination -> {
            for (Exporter format : destination.formats()) {
                plans.forEach(format::check);
                destination
                        .folder()
                        .requireFree(
                                plans.isEmpty()
                                        ? format.files(tables)
                                        : plans.stream()
                                                .flatMap(plan -> format.files(plan, tables).stream())
                                                .toList());
            }
        });
        return own;
    }

    /** The same for one plan that is ready to solve. */
    public static Optional<Destination> destination(Call call, Catalog catalog, Execution.Prepared prepared) {
        return destination(call, catalog, prepared.calculation().tables(), List.of(prepared.plan()));
    }

    /** Where the stage {@code export FORMAT DIR} writes. */
    public static Destination exported(Call call, Catalog catalog, String format, String folder) {
        return new Destination(
                call.outputFolder(folder),
                List.of(catalog.require(Exporter.class, format, "format", Origin.of("export"))),
                catalog);
    }

    /** Prints a result, writes it and hands it down the pipeline. Then it throws, if the run did not succeed. */
    public static void deliver(Call call, Outcome outcome, Optional<Destination> destination) throws IOException {
        Result result = outcome.result();
        boolean empty = result.tables().isEmpty() && result.scalars().isEmpty();
        if (empty && outcome.stop().orElse(null) instanceof InputException refusal) {
            throw refusal;
        }
        if (!empty) {
            print(call, result);
            if (result.iv()
                            .filter(iv -> iv.table().hasNumbers("error_estimate"))
                            .isPresent()
                    && !result.blocksCurrent()) {
                call.out()
                        .println(
                                "\nerror_estimate is numerical only. `spread` shows how far uncertain inputs move the curve.");
            }
            call.handOn(result);
        }
        // A run that failed at once still replaces the earlier output, which could otherwise pass for its own.
        conclude(call, outcome, empty && outcome.cancelled() ? Optional.empty() : destination);
    }

    /** As {@link #deliver}, for a result that the caller has printed. */
    public static void conclude(Call call, Outcome outcome, Optional<Destination> destination) throws IOException {
        Result result = outcome.result();
        result.warnings().forEach(call::warn);
        if (destination.isPresent()) {
            try {
                destination.get().write(result, call);
            } catch (IOException | SolveException e) {
                result.failures().forEach(call::note);
                throw e;
            }
        }
        outcome.requireSuccess();
    }

    /** One row for each run. A damaged run is listed as such, and hides no other. */
    public static void list(List<StoredRun> runs, PrintStream out) {
        DateTimeFormatter minutes =
                DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm").withZone(ZoneId.systemDefault());
        TextTable table = new TextTable("run", "state", "points", "created", "deck", "title");
        for (StoredRun run : runs) {
            String id = Integer.toString(run.id());
            try {
                Status status = run.status();
                table.row(
                        id,
                        status.state().word(),
                        status.finished() + "/" + status.points(),
                        minutes.format(status.created()),
                        run.inputs()
                                .source()
                                .map(file -> file.getFileName().toString())
                                .orElse("-"),
                        status.title());
            } catch (IOException e) {
                table.row(id, "unreadable", "-", "-", "-", Failures.describe(e));
            }
        }
        table.print(out);
    }

    /** The first table, any levels that the deck asked for, and the scalars. */
    public static void print(Call call, Result result) {
        PrintStream out = call.out();
        if (!result.title().isEmpty()) {
            out.println(TextTable.plain(result.title()));
        }
        if (!result.blocksCurrent()) {
            result.tables().stream()
                    .findFirst()
                    .ifPresent(table -> TextTable.of(table, MOST_ROWS).print(out));
        }
        result.find("sheet_density").ifPresent(table -> printTable("Electrons", withCapacitance(table, result), out));
        result.find("subbands")
                .filter(table -> table.rows() > 0)
                .ifPresent(table -> printTable("Subbands", table, out));
        // The scalars give the first peak and valley.
        result.find("extrema")
                .filter(extrema -> extrema.rows() > 2)
                .ifPresent(extrema -> printTable("Peaks and valleys", extrema, out));
        // Only a deck with study.resonances has this table.
        result.find("resonances").ifPresent(resonances -> {
            printTable("Resonances", resonances, out);
            result.find("bound_states")
                    .filter(bound -> bound.rows() > 0)
                    .ifPresent(bound -> printTable("Bound states", bound, out));
        });
        if (!result.scalars().isEmpty()) {
            TextTable scalars = new TextTable();
            result.scalars().forEach((name, value) -> scalars.row(name, TextTable.number(value)));
            out.println();
            scalars.print(out);
        }
    }

    private static Table withCapacitance(Table table, Result result) {
        Stream<Column> capacitance =
                result.find("small_signal").flatMap(found -> found.find("capacitance_F_cm2")).stream();
        return new Table(
                table.name(),
                Stream.concat(table.columns().stream(), capacitance).toList());
    }

    private static void printTable(String heading, Table levels, PrintStream out) {
        out.println("\n" + heading + (levels.rows() == 0 ? ": none in the window" : ""));
        if (levels.rows() > 0) {
            Table shown = new Table(
                    levels.name(),
                    levels.columns().stream()
                            .filter(column -> !column.name().equals("point"))
                            .toList());
            TextTable.of(shown, MOST_ROWS).print(out);
        }
    }
}
