package org.inflow.web.work;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.inflow.api.InputException;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.Figure;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Toolset;
import org.inflow.figures.Frame;
import org.inflow.figures.Gallery;
import org.inflow.plot.IvFile;
import org.inflow.store.Status;
import org.inflow.store.StoredRun;
import org.inflow.web.deck.Draft;

/** The figure of the latest run as far as it has come, with the pinned runs and the measurement laid over it. */
public final class Curves {
    /** The little of a result that is drawn here. A whole one is large, and slow to read at every point. */
    private record Brief(
            Status status,
            List<Figure> figures,
            List<Chart> charts,
            Optional<IvTable> iv,
            Series biases,
            List<Fact> facts,
            List<String> warnings,
            List<String> failures) {}

    private static final int MOST_PINS = 12;
    private static final String IV = IvTable.NAME;

    private final Runs runs;
    private final Map<Integer, Brief> briefs = new LinkedHashMap<>();

    public Curves(Runs runs) {
        this.runs = runs;
    }

    public synchronized Picture of(Draft draft, String figure, Measured measured, Toolset tools) throws IOException {
        Map<Draft.Pin, Brief> shown = new LinkedHashMap<>();
        List<Draft.Pin> wanted = new ArrayList<>(List.of(draft.shown()));
        draft.pins().stream()
                .filter(pin -> pin.run() != draft.shown().run())
                .limit(MOST_PINS)
                .forEach(wanted::add);
        for (Draft.Pin pin : wanted) {
            brief(pin.run(), tools).ifPresent(brief -> shown.put(pin, brief));
        }
        briefs.keySet().retainAll(wanted.stream().map(Draft.Pin::run).toList());

        Optional<IvFile> data = measured.curve(tools);
        Optional<Brief> latest = Optional.ofNullable(shown.get(draft.shown()));
        Map<String, Chart> charts = new LinkedHashMap<>();
        shown.values().forEach(brief -> brief.charts().forEach(chart -> charts.putIfAbsent(chart.name(), chart)));
        if (data.isPresent() || (charts.containsKey(IV) && (shown.size() > 1 || latest.isEmpty()))) {
            overlay(shown, data.map(file -> file.rows(measured.name(), true)), tools)
                    .ifPresent(chart -> charts.put(IV, chart));
        }
        return Picture.of(
                List.copyOf(charts.values()),
                figure.isEmpty() && data.isPresent() ? IV : figure,
                chart -> chart.name().equals(IV) ? widened(chart, latest) : merged(chart, shown),
                latest.map(Brief::facts).orElse(List.of()),
                latest.map(Brief::warnings).orElse(List.of()),
                latest.map(Brief::failures).orElse(List.of()));
    }

    /** Empty if the run has been removed. */
    private Optional<Brief> brief(int id, Toolset tools) throws IOException {
        StoredRun run;
        try {
            run = runs.find(id);
        } catch (InputException e) {
            return Optional.empty();
        }
        Status status = run.status();
        Brief known = briefs.get(id);
        if (known == null || !known.status().equals(status) || !known.figures().equals(tools.all(Figure.class))) {
            known = brief(status, run.result(), tools);
            briefs.put(id, known);
        }
        return Optional.of(known);
    }

    private static Brief brief(Status status, Result result, Toolset tools) {
        List<String> warnings = new ArrayList<>(result.warnings());
        Gallery gallery = new Gallery(result, tools, warnings::add);
        boolean live = status.state().isLive();
        List<Chart> charts = new ArrayList<>(gallery.overview());
        // Until there are two points, another figure would stand in for the curve.
        charts.addAll(live && status.finished() < 2 ? List.of() : gallery.supplement());
        if (charts.isEmpty() && gallery.points() > 0 && !live) {
            int point = gallery.highlight();
            gallery.at(point)
                    .forEach(chart -> charts.add(new Chart(
                            chart.name(),
                            chart.title() + " at " + gallery.label(point),
                            chart.x(),
                            chart.y(),
                            chart.curves(),
                            chart.map(),
                            chart.place())));
        }
        Deck.Entry biases =
                live ? tools.decks().parse(result.deck(), "").entries().get(Keys.BIAS.key()) : null;
        return new Brief(
                status,
                tools.all(Figure.class),
                charts,
                result.iv(),
                biases == null ? Series.of() : Keys.BIAS.read(biases.value()),
                Fact.of(gallery.headline()),
                warnings,
                live ? List.of() : result.failures());
    }

    /** As the command {@code overlay} draws it. A probe measures at the terminals, so beside it that voltage is taken. */
    private static Optional<Chart> overlay(Map<Draft.Pin, Brief> shown, Optional<Table> measured, Toolset tools) {
        List<Table> parts = new ArrayList<>();
        boolean terminals = false;
        for (Map.Entry<Draft.Pin, Brief> run : shown.entrySet()) {
            IvTable iv = run.getValue().iv().orElse(null);
            if (iv != null) {
                boolean outer = measured.isPresent() && iv.table().hasNumbers("terminal_V");
                terminals |= outer;
                parts.add(IvFile.of(iv, outer ? iv.table().column("terminal_V").numbers() : iv.biases())
                        .rows(label(run.getKey()), false));
            }
        }
        measured.ifPresent(parts::add);
        String across = terminals ? "Voltage at the terminals (V)" : "Bias (V)";
        Result all = new Result("", "", Table.join(parts), List.of(), Map.of(), List.of(), List.of(), List.of(), 0);
        return new Gallery(all, tools, warning -> {})
                .overview().stream()
                        .findFirst()
                        .map(chart -> Frame.fitted(
                                Chart.of(IV, chart.title(), Axis.of(across, false), chart.y(), chart.curves())));
    }

    /** The axis has room for the whole sweep from the first point on. */
    private static Chart widened(Chart chart, Optional<Brief> latest) {
        Series biases = latest.map(Brief::biases).orElse(Series.of());
        Axis x = chart.x()
                .from(
                        biases.stream().reduce(chart.x().min(), Math::min),
                        biases.stream().reduce(chart.x().max(), Math::max));
        return new Chart(chart.name(), chart.title(), x, chart.y(), chart.curves(), chart.map(), chart.place());
    }

    /** The same figure of every run in one. Each run has a colour, unless it takes several to tell its curves apart. */
    private static Chart merged(Chart chart, Map<Draft.Pin, Brief> shown) {
        if (shown.size() == 1 || chart.map().isPresent()) {
            return chart;
        }
        List<Curve> curves = new ArrayList<>();
        Map<String, Integer> colours = new LinkedHashMap<>();
        Predicate<Chart> alike = other -> other.name().equals(chart.name()) && hasAxesOf(other, chart);
        shown.forEach((pin, brief) -> brief.charts().stream()
                .filter(alike)
                .flatMap(other -> other.curves().stream())
                .filter(curve -> curve.style() != Curve.Style.SPAN)
                .forEach(curve -> {
                    String name = curve.name().isEmpty() ? label(pin) : pin.run() + ": " + curve.name();
                    colours.putIfAbsent(name, colours.size());
                    curves.add(new Curve(
                            name, curve.style(), Colour.nth(colours.getOrDefault(name, 0)), curve.x(), curve.y()));
                }));
        DoubleSummaryStatistics ends = shown.values().stream()
                .flatMap(brief -> brief.charts().stream())
                .filter(alike)
                .flatMapToDouble(
                        other -> DoubleStream.of(other.y().min(), other.y().max()))
                .summaryStatistics();
        Axis y = open(chart.y()).from(ends.getMin(), ends.getMax());
        return Frame.fitted(Chart.of(chart.name(), chart.title(), open(chart.x()), y, curves));
    }

    private static boolean hasAxesOf(Chart one, Chart other) {
        return open(one.x()).equals(open(other.x())) && open(one.y()).equals(open(other.y()));
    }

    private static Axis open(Axis axis) {
        return Axis.of(axis.label(), axis.log());
    }

    private static String label(Draft.Pin pin) {
        return pin.run() + ": " + pin.label();
    }
}
