package org.inflow.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Point;
import org.inflow.api.model.Run;
import org.inflow.api.model.Study;
import org.inflow.api.model.Summary;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;

/** One run of a model or a study: its threads, the services it used, and the loop over its points. */
public final class Execution implements Run, AutoCloseable {
    /**
     * A plan that has passed every check.
     *
     * @param deck the plan as a deck that stands alone, with the chosen methods and their defaults written out
     */
    public record Prepared(Plan plan, Calculation calculation, String deck) {}

    private static final Set<Kind> METHODS = Set.of(
            Kind.MODEL,
            Kind.SCHEME,
            Kind.BOUNDARY,
            Kind.QUADRATURE,
            Kind.POISSON,
            Kind.SCATTERING,
            Kind.ANALYSIS,
            Kind.CONDUCTION);

    private final Toolset tools;
    private final Monitor monitor;
    private final WorkerPool workers;
    private final CopyOnWriteArrayList<Service> used = new CopyOnWriteArrayList<>();
    private final CopyOnWriteArrayList<Provenance> inherited = new CopyOnWriteArrayList<>();
    private volatile int point;
    private volatile int points = 1;

    public Execution(Toolset tools, int threads, Monitor monitor) {
        this.tools = tools;
        this.monitor = monitor;
        this.workers = new WorkerPool(threads, monitor);
    }

    @Override
    public Catalog catalog() {
        return tools;
    }

    @Override
    public <T extends Service> T use(T service) {
        used.addIfAbsent(service);
        return service;
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public void checkCancelled() {
        monitor.check();
    }

    @Override
    public void progress(double fraction) {
        monitor.progress(point + Math.max(0, Math.min(1, fraction)), points);
    }

    /** Chooses and checks the services, without solving. */
    public Prepared prepare(Plan plan) {
        useServicesOf(plan);
        Calculation calculation =
                guarded(() -> choose(Model.class, plan, Keys.MODEL).prepare(plan, this));
        return new Prepared(plan, calculation, print(defaults().named(plan)));
    }

    /** A deck that keeps its materials, groups and files, with every default added that a run of it reads. */
    public Deck withDefaults(Deck written) {
        return defaults()
                .completed(
                        written, prepare(tools.decks().resolve(written, tools)).plan());
    }

    /** Solves the points that the journal lacks. A failure ends the run, and the points before it are kept. */
    public Outcome solve(Prepared prepared, Journal journal) {
        List<Point> finished = new ArrayList<>(journal.finished());
        List<String> faults = new ArrayList<>();
        Throwable stop = null;
        long start = System.nanoTime();
        points = prepared.calculation().points();
        try {
            while (finished.size() < points
                    && (finished.isEmpty() || !prepared.calculation().endsAfter(finished.get(finished.size() - 1)))) {
                long before = System.nanoTime();
                Point next = solveNext(prepared.calculation(), finished);
                finished.add(next);
                journal.append(next, secondsSince(before));
            }
        } catch (Exception | Error e) {
            stop = e;
            faults.add(explain(e) + " (" + finished.size() + " of " + points + " points finished)");
        }
        Summary summary = new Summary(Map.of(), List.of(), List.of());
        try {
            summary = finished.isEmpty() ? summary : prepared.calculation().summarise(finished);
        } catch (RuntimeException | Error e) {
            faults.add(0, explain(e));
            stop = stop == null ? e : stop;
        }
        summary =
                new Summary(summary.scalars(), summary.tables(), joined(warnings(prepared.plan()), summary.warnings()));
        Result solved = summary.result(prepared.plan().get(Keys.TITLE), "", finished, List.of(), 0);
        double seconds = journal.seconds() + secondsSince(start);
        Outcome outcome =
                new Outcome(complete(solved, prepared.deck(), List.of(), faults, seconds), Optional.ofNullable(stop));
        try {
            journal.conclude(summary, outcome);
            return outcome;
        } catch (IOException e) {
            faults.add(0, "cannot record the end of the run: " + Failures.describe(e));
            return new Outcome(complete(solved, prepared.deck(), List.of(), faults, seconds), outcome.stop());
        }
    }

    private Point solveNext(Calculation calculation, List<Point> finished) {
        point = finished.size();
        progress(0);
        checkCancelled();
        Point next = calculation.solve(
                point, point == 0 ? Series.of() : finished.get(point - 1).state());
        for (Service service : used) {
            if (!tools.isRunning(service)) {
                throw new SolveException(service.label() + " was stopped during the run");
            }
        }
        return next;
    }

    public Outcome study(Study study, Plan plan) {
        long start = System.nanoTime();
        useServicesOf(plan);
        Result result = guarded(() -> use(study).run(plan, this));
        String deck = study.takesDeck() ? print(plan) : tools.decks().print(plan.settings());
        return new Outcome(complete(result, deck, warnings(plan), List.of(), secondsSince(start)), Optional.empty());
    }

    private void useServicesOf(Plan plan) {
        tools.services().stream()
                .filter(service -> plan.services().contains(service.label()))
                .forEach(this::use);
    }

    /** Credits services whose work a stored deck holds, though they are not asked again. */
    public void inherit(List<Provenance> earlier) {
        inherited.addAllAbsent(earlier);
    }

    /** What the user should know of the plan and of the services used so far. */
    public List<String> warnings(Plan plan) {
        Stream<String> ignored =
                plan.settings().entries().keySet().stream().flatMap(key -> ignored(key, plan).stream());
        Stream<String> caveats = used.stream().flatMap(service -> tools.caveat(service).stream());
        return joined(
                plan.warnings(),
                Stream.of(ignored, ignoredInLayers(plan), caveats, defaults().changed(plan))
                        .flatMap(each -> each)
                        .toList());
    }

    /** Layer keys that the deck gives and nothing reads. A sheet charge counts even when polarisation gives it. */
    private Stream<String> ignoredInLayers(Plan plan) {
        return tools.decks().layerKeys(tools).stream()
                .filter(key -> plan.hasLayerKey(key)
                        || (key.equals(LayerProperties.SHEET_CHARGE)
                                && plan.settings().entries().containsKey(Plan.LAYER_VALUES + key)))
                .filter(key -> used.stream().noneMatch(service -> reads(service, key)))
                .map(key -> {
                    String readers = tools.services().stream()
                            .filter(service -> reads(service, key))
                            .map(Service::label)
                            .sorted()
                            .collect(Collectors.joining(" and "));
                    return key + " is ignored: "
                            + (readers.isEmpty() ? "nothing reads it" : "it belongs to " + readers);
                });
    }

    private static boolean reads(Service service, Parameter<?> layerKey) {
        return service.layerKeys().stream().anyMatch(key -> key.key().equals(layerKey.key()));
    }

    /** A key of a method that was not chosen has no effect, though the user will expect one. */
    private Optional<String> ignored(String key, Plan plan) {
        // A deck may keep a study's keys for later, and a resolved one spells out defaults. An option is meant for this
        // command.
        boolean option = plan.settings().origin(key).source().equals("--set");
        Predicate<List<Parameter<?>>> declares =
                keys -> keys.stream().anyMatch(parameter -> parameter.key().equals(key));
        List<Service> owners = tools.services().stream()
                .filter(service -> declares.test(service.description().parameters()))
                .toList();
        // What is switched off is not missed.
        boolean off = Optional.ofNullable(plan.settings().entries().get(key))
                .filter(entry -> entry.value().equals(new Value.Flag(false)))
                .isPresent();
        if ((off && !option)
                || owners.isEmpty()
                || declares.test(Keys.all())
                || (!option
                        && owners.stream()
                                .flatMap(owner -> owner.description().parameters().stream())
                                .anyMatch(own ->
                                        own.key().equals(key) && plan.find(own).equals(own.fallback())))
                || owners.stream()
                        .anyMatch(owner -> used.contains(owner)
                                || !(METHODS.contains(owner.kind()) || (option && owner.kind() == Kind.STUDY)))) {
            return Optional.empty();
        }
        return Optional.of(key + " is ignored: it belongs to "
                + owners.stream().map(Service::label).sorted().collect(Collectors.joining(" and ")));
    }

    public List<Provenance> provenance() {
        return Stream.concat(used.stream().map(tools::provenance), inherited.stream())
                .sorted(Comparator.comparing(Provenance::kind).thenComparing(Provenance::name))
                .toList();
    }

    /** The bundles behind the services used so far, as {@link Toolset#code} gives them. */
    public SortedMap<String, String> code() {
        SortedMap<String, String> code = new TreeMap<>();
        used.forEach(service -> code.putAll(tools.code(service)));
        return code;
    }

    @Override
    public void close() {
        workers.close();
    }

    private Result complete(Result result, String deck, List<String> warnings, List<String> faults, double seconds) {
        List<String> failures = Stream.concat(
                        result.failures().stream().map(failure -> failure + pluginsInUse()), faults.stream())
                .toList();
        return new Result(
                result.title(),
                deck,
                result.tables(),
                result.fields(),
                result.scalars(),
                joined(warnings, result.warnings()),
                failures,
                provenance(),
                seconds);
    }

    /** Does work with this run's services, and names the plugin if one of them fails. */
    public <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (Exception | Error e) {
            throw new SolveException(explain(e), e);
        }
    }

    private String explain(Throwable failure) {
        String cause = Failures.describe(failure);
        if (failure instanceof CancellationException) {
            return cause;
        } else if (failure instanceof IOException) {
            return "cannot store a point: " + cause;
        }
        return tools.culprit(failure)
                .map(plugin -> plugin + " failed: " + cause)
                .orElseGet(() -> cause + pluginsInUse());
    }

    /** A plugin that returns nonsense is not on the stack when that is noticed. */
    private String pluginsInUse() {
        String plugins = used.stream()
                .filter(tools::isPlugin)
                .map(service -> service.label() + " from plugin "
                        + tools.provenance(service).bundle())
                .collect(Collectors.joining(", "));
        return plugins.isEmpty() ? "" : " [using " + plugins + "]";
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private String print(Plan plan) {
        return tools.decks().print(defaults().resolved(plan));
    }

    private Defaults defaults() {
        return new Defaults(tools.decks(), tools, List.copyOf(used));
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
