package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inflow.api.Catalog;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.Figure;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;

/** The plots that the installed figures make of a result: some of it as a whole, and some of each of its points. */
public final class Gallery {
    /** A chart, and the rank of the figure that made it. */
    private record Owned(Chart chart, int rank) {}

    private static final int FEW_POINTS = 4;

    private final Result result;
    private final Points points;
    private final List<Figure> figures;
    private final Consumer<String> warn;
    private final Set<String> failed = new HashSet<>();
    private final Set<String> claimed = new HashSet<>();
    private final List<Chart> whole;

    /** @param warn told once of each figure that fails, which costs only what it was asked for */
    public Gallery(Result result, Catalog catalog, Consumer<String> warn) {
        this.result = result;
        this.warn = warn;
        points = new Points(result);
        figures = catalog.all(Figure.class).stream()
                .sorted(Comparator.comparingInt(Figure::rank))
                .toList();
        ask(figure -> result.tables().stream().filter(figure::claims).toList())
                .forEach(table -> claimed.add(table.name()));
        List<Owned> charts = owned(figure -> figure.ofRun(result));
        byRule(result, false).forEach(chart -> charts.add(new Owned(chart, 0)));
        if (points.count() == 0) {
            result.fields()
                    .forEach(field -> FieldCharts.of(field, caption(field.name()), List.of())
                            .ifPresent(chart -> charts.add(new Owned(chart, 0))));
        }
        whole = shown(charts, result);
    }

    /** The plots of the whole result that come before those of its points. */
    public List<Chart> overview() {
        return whole.stream().filter(chart -> chart.place() < Chart.MINOR).toList();
    }

    /** Those that follow them. */
    public List<Chart> supplement() {
        return whole.stream().filter(chart -> chart.place() >= Chart.MINOR).toList();
    }

    public List<Chart> at(int point) {
        Result part = points.only(point);
        List<Owned> charts = owned(figure -> figure.ofPoint(part));
        byRule(part, true).forEach(chart -> charts.add(new Owned(chart, 0)));
        return shown(charts, part);
    }

    /** What heads a report, by label. */
    public Map<String, Double> headline() {
        Map<String, Double> headline = new LinkedHashMap<>();
        ask(figure -> figure.headline(result).entrySet().stream()
                        .map(Map.Entry::copyOf)
                        .toList())
                .forEach(number -> headline.put(number.getKey(), number.getValue()));
        headline.putAll(Merits.headline(result));
        return headline;
    }

    /** The number of points, usually biases, that have plots of their own. */
    public int points() {
        return points.count();
    }

    /** NaN if the point has none. */
    public double bias(int point) {
        return points.bias(point);
    }

    /** In A/cm²; NaN if the point has none. */
    public double current(int point) {
        return iv(point)
                .filter(iv -> !result.blocksCurrent())
                .map(iv -> iv.currents().get(point))
                .orElse(Double.NaN);
    }

    public boolean converged(int point) {
        return iv(point).map(iv -> iv.converged(point)).orElse(true);
    }

    private Optional<IvTable> iv(int point) {
        return result.iv().filter(iv -> point < iv.table().rows());
    }

    public String label(int point) {
        return Double.isNaN(bias(point)) ? "point " + (point + 1) : Numbers.rounded(bias(point), 6) + " V";
    }

    /** The point to show first: the one that a figure asks for, or the current's peak, or else the last that converged. */
    public int highlight() {
        return ask(figure -> figure.focus(result).stream().boxed().toList()).stream()
                .findFirst()
                .or(() -> Optional.ofNullable(result.scalars().get("peak_bias_V")))
                .map(this::nearest)
                .orElseGet(() -> IntStream.range(0, points())
                        .filter(this::converged)
                        .max()
                        .orElse(points() - 1));
    }

    /** The first point nearest to a bias; the last point for NaN. */
    public int nearest(double bias) {
        int best = points() - 1;
        for (int point = best; point >= 0; point--) {
            best = Math.abs(bias(point) - bias) <= Math.abs(bias(best) - bias) ? point : best;
        }
        return best;
    }

    /** All points if they are few; otherwise the first, the peak, the valley and the last. */
    public int[] notable() {
        return points() <= FEW_POINTS
                ? IntStream.range(0, points()).toArray()
                : IntStream.of(
                                0,
                                highlight(),
                                nearest(result.scalars().getOrDefault("valley_bias_V", Double.NaN)),
                                points() - 1)
                        .sorted()
                        .distinct()
                        .toArray();
    }

    /** A result can caption a table or a field, by a row of its table {@code captions}. */
    private Optional<String> caption(String name) {
        return result.find("captions")
                .filter(table -> table.columns().size() == 2)
                .flatMap(table -> {
                    int row = table.columns().get(0).texts().indexOf(name);
                    return row < 0
                            ? Optional.empty()
                            : Optional.of(Values.cell(table.columns().get(1), row));
                });
    }

    private List<Chart> byRule(Result part, boolean perPoint) {
        return part.tables().stream()
                .filter(table -> !claimed.contains(table.name()) && Points.isPerPoint(table) == perPoint)
                .flatMap(table -> TableCharts.of(table, caption(table.name())).stream())
                .toList();
    }

    private List<Owned> owned(Function<Figure, List<Chart>> question) {
        return ask(figure -> List.copyOf(question.apply(figure)).stream()
                .map(chart -> new Owned(chart, figure.rank()))
                .toList());
    }

    /** The answers of all figures that give one. */
    private <T> List<T> ask(Function<Figure, List<T>> question) {
        List<T> answers = new ArrayList<>();
        for (Figure figure : figures) {
            try {
                answers.addAll(List.copyOf(question.apply(figure)));
            } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
                if (failed.add(figure.name())) {
                    warn.accept(figure.label() + " failed, so its plots may be missing: " + e + place(e, figure));
                }
            }
        }
        return answers;
    }

    private static String place(Throwable failure, Figure figure) {
        return Arrays.stream(failure.getStackTrace())
                .filter(frame ->
                        frame.getClassName().startsWith(figure.getClass().getPackageName()))
                .findFirst()
                .map(frame -> " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    /** Orders the charts, drops empty ones, completes the others, and makes their names unique and fit for files. */
    private List<Chart> shown(List<Owned> charts, Result from) {
        Set<String> taken = new HashSet<>();
        List<Chart> shown = new ArrayList<>();
        // A built-in plot keeps its name, wherever a plugin places one of the same.
        for (Owned owned : charts) {
            Chart chart = owned.chart();
            if (chart.map().isPresent() || chart.curves().stream().anyMatch(Frame::hasValues)) {
                String plain = chart.name().replaceAll("[^\\w-]", "_");
                String name = plain;
                for (int copy = 2; !taken.add(name); copy++) {
                    name = plain + "-" + copy;
                }
                Chart named = with(chart, name, chart.curves());
                List<Curve> curves = ask(figure -> figure.rank() < owned.rank() ? figure.over(named, from) : List.of());
                curves.addAll(chart.curves());
                curves.addAll(ask(figure -> figure.rank() < owned.rank() ? List.of() : figure.over(named, from)));
                shown.add(Frame.fitted(with(chart, name, curves)));
            }
        }
        shown.sort(Comparator.comparingInt(Chart::place));
        return shown;
    }

    private static Chart with(Chart chart, String name, List<Curve> curves) {
        return new Chart(name, chart.title(), chart.x(), chart.y(), curves, chart.map(), chart.place());
    }
}
