package org.inflow.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** How parts in series share the bias. Parts that would hide each other have one curve, which names them all. */
final class PartsChart {
    /** Of the height of the plot: about the width of a line. */
    private static final double ALIKE = 0.005;

    private static final int MOST_NAMED = 6;

    private PartsChart() {}

    static Optional<Chart> of(Result result) {
        return result.find("parts")
                .filter(table -> table.hasNumbers("part_bias_V"))
                .map(PartsChart::chart);
    }

    private static Chart chart(Table table) {
        Map<Curve, List<String>> alike = new LinkedHashMap<>();
        TableCharts.groups(
                        table.column("part"), IntStream.range(0, table.rows()).toArray())
                .forEach((part, rows) -> {
                    Curve own = Curve.of(
                            part,
                            Colour.nth(alike.size()),
                            Values.pick(table.column("bias_V"), rows),
                            Values.pick(table.column("part_bias_V"), rows));
                    Curve drawn = alike.keySet().stream()
                            .filter(earlier -> Values.hides(own, earlier, ALIKE))
                            .findFirst()
                            .orElse(own);
                    alike.computeIfAbsent(drawn, first -> new ArrayList<>()).add(part);
                });
        List<Curve> curves = new ArrayList<>();
        alike.forEach((curve, parts) ->
                curves.add(new Curve(name(parts), curve.style(), curve.colour(), curve.x(), curve.y())));
        return Chart.of(
                "parts",
                "How the parts share the bias",
                BiasCharts.BIAS,
                Axis.of("Bias across the part (V)", false),
                curves);
    }

    private static String name(List<String> parts) {
        if (parts.size() == 1) {
            return "Part " + parts.get(0);
        }
        return parts.size() > MOST_NAMED
                ? "Part " + parts.get(0) + " and " + (parts.size() - 1) + " others alike"
                : "Each of parts " + String.join(", ", parts);
    }
}
