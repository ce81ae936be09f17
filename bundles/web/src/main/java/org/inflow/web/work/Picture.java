package org.inflow.web.work;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.inflow.api.figure.Chart;
import org.inflow.figures.html.ReportParts;

/**
 * One of a result's figures, with what the page says beside it.
 *
 * @param offered all that could be asked for
 * @param data of the chart, if there is one
 */
public record Picture(
        List<Title> offered, String data, List<Fact> facts, List<String> warnings, List<String> failures) {
    public record Title(String name, String title) {}

    /** Takes the chart of a name, or else the first. */
    static Picture of(
            List<Chart> charts,
            String wanted,
            UnaryOperator<Chart> finish,
            List<Fact> facts,
            List<String> warnings,
            List<String> failures)
            throws IOException {
        Optional<Chart> chosen = charts.stream()
                .filter(chart -> chart.name().equals(wanted))
                .findFirst()
                .or(() -> charts.stream().findFirst());
        return new Picture(
                charts.stream()
                        .map(chart -> new Title(chart.name(), chart.title()))
                        .toList(),
                ReportParts.data(chosen.map(finish).stream().toList()),
                facts,
                warnings,
                failures);
    }
}
