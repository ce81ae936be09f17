package org.inflow.design.optimize;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.plan.Deck;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.design.DesignSpace;
import org.inflow.sweep.Row;
import org.inflow.variation.Spread;

/** What a grower's error of one monolayer does to the figures, for each layer that has a key varied. */
final class MonolayerTable {
    private record Line(String key, double monolayer, String figure, double value, double thinner, double thicker) {}

    private MonolayerTable() {}

    /** @param solver solves decks side by side */
    static Optional<Table> of(
            DesignSpace space, Trial best, List<String> figures, Function<List<Deck>, List<Row>> solver) {
        List<String> keys = space.ranges().stream()
                .flatMap(range -> range.keys().keys().stream())
                .filter(key -> key.startsWith("layer."))
                .map(key -> key.substring(0, key.lastIndexOf('.')) + ".thickness")
                .distinct()
                .toList();
        Spread spread = Spread.ofMonolayers(space.deck(best.design().toArray()), keys, space.decks(), space.catalog());
        List<Row> rows = solver.apply(
                IntStream.range(1, spread.devices()).mapToObj(spread::deck).toList());
        List<Line> lines = IntStream.range(0, keys.size())
                .boxed()
                .flatMap(i -> figures.stream()
                        .map(figure -> new Line(
                                keys.get(i),
                                spread.step(i),
                                figure,
                                best.figure(figure),
                                rows.get(2 * i).scalars().getOrDefault(figure, Double.NaN),
                                rows.get(2 * i + 1).scalars().getOrDefault(figure, Double.NaN))))
                .toList();
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(Table.of(
                        "monolayer",
                        Column.text(
                                "layer",
                                lines.stream()
                                        .map(line -> line.key().replace(".thickness", ""))
                                        .toList()),
                        column("monolayer_nm", "nm", lines, Line::monolayer),
                        Column.text("figure", lines.stream().map(Line::figure).toList()),
                        column("thinner", "", lines, Line::thinner),
                        column("thicker", "", lines, Line::thicker),
                        column("thinner_percent", "", lines, line -> percent(line.thinner(), line.value())),
                        column("thicker_percent", "", lines, line -> percent(line.thicker(), line.value()))));
    }

    private static double percent(double changed, double value) {
        return value == 0 ? Double.NaN : 100 * (changed - value) / Math.abs(value);
    }

    private static Column column(String name, String unit, List<Line> lines, ToDoubleFunction<Line> value) {
        return Column.real(name, unit, lines.stream().mapToDouble(value).toArray());
    }
}
