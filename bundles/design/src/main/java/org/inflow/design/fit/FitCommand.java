package org.inflow.design.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Origin;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Result;
import org.inflow.design.DeckFile;
import org.inflow.design.DesignSpace;
import org.inflow.engine.Execution;
import org.inflow.engine.Journal;
import org.inflow.engine.Monitor;
import org.inflow.engine.Outcome;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.plot.IvFile;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Results;
import org.inflow.variation.Range;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command {@code fit}. */
@Component(service = Commands.class)
public final class FitCommand implements Commands {
    /** Curves for each key varied, and one more key's worth for the steps: some five times what a fit takes. */
    private static final int BUDGET = 40;

    /** In V. No stack of these layers survives more, so such a file is taken to be in mV. */
    private static final double MOST_VOLTAGE = 50;

    private static final String DECK = "fitted.toml";

    private final Registry registry;
    private final Spreadsheets sheets;

    @Activate
    public FitCommand(@Reference Registry registry, @Reference Spreadsheets sheets) {
        this.registry = registry;
        this.sheets = sheets;
    }

    @Override
    public List<Command> commands() {
        return List.of(new Command(
                "fit DECK --measured FILE [--vary KEY=RANGE]... [--compact] [--exclude RANGE]... [--reverse]"
                        + " [--offset CURRENT] [--budget N] [--set KEY=VALUE]... "
                        + IvFile.OPTIONS + " " + Results.OPTIONS + " [--threads N]",
                "Adjust keys within LOW:HIGH until the I-V curve matches a measured one; --compact fits a formula, with no deck",
                call -> {
                    if (call.has("--compact")) {
                        fitFormula(call);
                    } else {
                        fitDeck(call);
                    }
                }));
    }

    /** The measured file, as the options correct and trim it. */
    private Readings readings(Call call, Decks decks, int keys, UnaryOperator<Measurement> conversion) {
        List<Series> excluded = call.options("--exclude").stream()
                .map(text -> Range.ends(text, Dimension.VOLTAGE, decks, Origin.of("--exclude")))
                .toList();
        Measurement file = conversion.apply(
                IvFile.measurement(sheets, call, call.option("--measured").orElseThrow()));
        for (int i = 0; i < excluded.size(); i++) {
            Series window = excluded.get(i);
            if (file.voltage().stream().noneMatch(volts -> volts >= window.get(0) && volts <= window.get(1))) {
                call.warn("--exclude " + call.options("--exclude").get(i) + " has no effect: no reading lies from "
                        + Numbers.brief(window.get(0)) + " to " + Numbers.brief(window.get(1)) + " V");
            }
        }
        double offset = call.option("--offset")
                .map(text -> decks.quantity(text, file.dimension(), Origin.of("--offset")))
                .orElse(0.0);
        Readings readings = new Readings(new Screening(file, offset), excluded, keys);
        if (readings.reach() > MOST_VOLTAGE && !call.has("--voltage-unit")) {
            throw new InputException(
                    file.origin(),
                    "the voltage reaches " + Numbers.brief(readings.reach()) + " V, so its unit is likely wrong."
                            + " Give --voltage-unit mV, or --voltage-unit V if it is right");
        }
        return call.has("--reverse") ? readings.reversed() : readings;
    }

    private void fitFormula(Call call) throws IOException {
        long began = System.nanoTime();
        if (call.deckFile().isPresent() || call.stage().input().isPresent() || call.has("--budget")) {
            throw call.usage().misuse("--compact fits a formula, and takes no deck or --budget");
        }
        if (call.has("--vary")) {
            call.warnOfSet(Keys.SERIES_RESISTANCE.key()::equals, "--vary gives that key");
        }
        call.setKind("compact-fit");
        try (Toolset tools = registry.toolset()) {
            CompactSettings settings =
                    CompactSettings.of(call.options("--set"), call.options("--vary"), tools.decks(), tools);
            Exporter spice = tools.require(Exporter.class, "spice", "format", Origin.of("--compact"));
            String[] netlist =
                    spice.files(settings.netlist(), CompactReport.TABLES).toArray(String[]::new);
            Optional<Results.Destination> destination = Results.destination(
                            call, tools, CompactReport.TABLES, List.of(), netlist)
                    .map(asked -> DeckFile.adding(spice, asked));
            Readings readings =
                    readings(call, tools.decks(), Schulman.SIZE, file -> settings.inAmperes(file, call::warn));
            CompactReport report = new CompactReport(
                    readings, settings.temperature(), CompactFit.of(readings, settings.ohms(), call.monitor()::check));
            Result result = new Result(
                    "Compact model of "
                            + call.path(call.option("--measured").orElseThrow()).getFileName(),
                    tools.decks().print(settings.netlist().settings()),
                    report.tables(),
                    List.of(),
                    report.scalars(),
                    report.warnings(),
                    List.of(),
                    List.of(),
                    (System.nanoTime() - began) / 1e9);
            Results.deliver(call, new Outcome(result, Optional.empty()), destination);
        }
    }

    private void fitDeck(Call call) throws IOException {
        long began = System.nanoTime();
        if (!call.has("--vary")) {
            throw call.usage()
                    .misuse("--vary KEY=RANGE is missing. To fit a formula instead of a deck, give --compact");
        }
        call.warnOfSet(
                Keys.BIAS.key()::equals,
                "a fit solves at the biases of the readings, and only " + DECK + " keeps the key");
        // The number of solves is not known beforehand, so each step is reported instead of a bar.
        Monitor quiet = () -> call.monitor().cancelled();
        try (Toolset tools = registry.toolset();
                Execution execution = new Execution(tools, call.threads(), quiet)) {
            Decks decks = tools.decks();
            DesignSpace space = DesignSpace.of(call.deck(decks), call.options("--vary"), decks, tools);
            Optional<Results.Destination> destination =
                    Results.destination(call, tools, FitReport.TABLES, List.of(), DECK);
            int budget = call.count("--budget", 100_000).orElse(BUDGET * (space.size() + 1));
            Readings readings = readings(call, decks, space.size(), file -> file);
            double[] start = space.start(call::note);
            Plan first = space.plan(start);
            first.notes().forEach(call::note);
            execution.prepare(first);
            space.requireRead(execution.warnings(first));

            Attempts attempts =
                    execution.guarded(() -> Attempts.of(space, readings, execution, start, budget, call::note));
            if (!attempts.interrupted()) {
                call.note("checking on the full mesh");
            }
            Fitted fitted =
                    execution.guarded(() -> new Fitted(space, readings, attempts, plan -> solve(execution, plan)));

            FitReport report = new FitReport(space, readings, attempts, fitted, start);
            List<String> warnings = new ArrayList<>(report.warnings());
            space.changedChoices(fitted.design()).ifPresent(warnings::add);
            List<String> failures = new ArrayList<>();
            fitted.sweeps().forEach(sweep -> {
                warnings.addAll(sweep.warnings());
                failures.addAll(sweep.failures());
            });
            String again = "To go on, fit fitted.toml with --out naming another folder";
            if (fitted.isInterrupted()) {
                failures.add("the fit was interrupted after " + attempts.solves()
                        + " curves, so these are only the best values so far. "
                        + (destination.isPresent() ? again : "Without --out, no deck was written"));
            } else if (!attempts.settled()) {
                failures.add("the fit had not settled after " + attempts.solves()
                        + " curves, so these are only the best values so far. " + again + ", or raise --budget");
            }
            Plan last = space.plan(fitted.design());
            Result result = new Result(
                    last.get(Keys.TITLE),
                    execution.prepare(last).deck(),
                    report.tables(),
                    List.of(),
                    report.scalars(),
                    warnings.stream().distinct().toList(),
                    failures,
                    execution.provenance(),
                    (System.nanoTime() - began) / 1e9);
            DeckFile deck = new DeckFile(DECK, decks.print(execution.withDefaults(space.found(fitted.design()))));
            Results.print(call, result);
            fitted.uncertainty().filter(known -> space.size() > 1).ifPresent(known -> {
                call.out().println("\nCorrelations, by the number of the key:");
                report.correlationsByNumber(known).print(call.out());
            });
            call.handOn(result);
            Optional<Throwable> stop =
                    fitted.isInterrupted() ? Optional.of(new CancellationException()) : Optional.empty();
            Results.conclude(call, new Outcome(result, stop), destination.map(deck::addedTo));
        }
    }

    private static Result solve(Execution execution, Plan plan) {
        Outcome outcome = execution.solve(execution.prepare(plan), Journal.NONE);
        if (outcome.cancelled()) {
            throw new CancellationException();
        }
        return outcome.result();
    }
}
