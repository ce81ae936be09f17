package org.inflow.figures.html;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inflow.api.Numbers;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Markup;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.figures.Labels;
import org.inflow.figures.Merits;

/** The parts of a report that are plain HTML, and so readable without scripts. All text goes through {@link Markup#escape}. */
final class Page {
    private static final int MOST_ROWS = 200;
    private static final int MOST_DECK_CHARACTERS = 200_000;

    /** Tables that are the point of their report, and stand above its figures. */
    private static final Set<String> FINDINGS = Set.of("claims", "fit", "best", "monolayer", "spread_figures");

    private final Result result;
    private final Map<String, Double> headline;
    private final List<String> warnings;
    private final StringBuilder html = new StringBuilder();

    Page(Result result, Map<String, Double> headline, List<String> warnings) {
        this.headline = headline;
        this.warnings = warnings;
        this.result = result;
    }

    static String title(Result result) {
        return result.title().isBlank() ? "Inflow report" : result.title();
    }

    String body() {
        html.append("<main>\n");
        element("h1", title(result));
        notes("failures", "Failed or not converged", result.failures());
        if (!warnings.isEmpty()) {
            html.append("<p><a href=\"#warnings\">")
                    .append(warnings.size())
                    .append(warnings.size() == 1 ? " warning" : " warnings")
                    .append("</a></p>\n");
        }
        // A spread's table has each figure with its range.
        if (result.find("spread_figures").isEmpty()) {
            scalars();
        } else {
            element(
                    "p",
                    "Each uncertain input is set to both ends of its range, one input at a time. Several errors"
                            + " at once can move a figure of merit further. The table Spread below has the ranges.");
        }
        html.append(StackStrip.of(result));
        result.tables().stream().filter(Page::isFinding).forEach(this::table);
        html.append("""
                <div id="control" hidden><label for="slider">Bias</label><input id="slider" type="range" min="0" step="1">\
                <output id="chosen" for="slider"></output></div>
                <div id="figures"></div>
                <noscript><p>The plots need JavaScript.</p></noscript>
                <p id="help" hidden>Point at a plot for its values. Drag to zoom, and double-click to zoom out. With the keyboard: \
                Tab to a plot, then ← → move along a curve, ↑ ↓ change curve, + and − zoom, and 0 zooms out.</p>
                """);
        notes("warnings", "Warnings", warnings);
        tables();
        if (!result.deck().isEmpty()) {
            element("h2", "Deck");
            html.append("<details><summary>Every setting, with the defaults filled in</summary>");
            boolean whole = result.deck().length() <= MOST_DECK_CHARACTERS;
            element(
                    "pre",
                    whole
                            ? result.deck()
                            : result.deck().substring(0, MOST_DECK_CHARACTERS) + "\n... summary.json has the rest");
            html.append("</details>\n");
        }
        provenance();
        return html.append("</main>\n").toString();
    }

    /** The scalars give the first peak and valley, so the list of them is news only if it is longer. */
    private static boolean isFinding(Table table) {
        return FINDINGS.contains(table.name()) || (table.name().equals("extrema") && table.rows() > 2);
    }

    private void scalars() {
        list(headline);
        Map<String, Double> details = Merits.details(result);
        if (!details.isEmpty()) {
            html.append("<details><summary>More numbers</summary>");
            list(details);
            html.append("</details>\n");
        }
    }

    private void list(Map<String, Double> numbers) {
        html.append("<dl>");
        numbers.forEach((label, value) -> {
            html.append("<div>");
            element("dt", label);
            element("dd", number(value, 5));
            html.append("</div>");
        });
        html.append("</dl>\n");
    }

    private void notes(String id, String heading, List<String> notes) {
        if (!notes.isEmpty()) {
            html.append("<section id=\"").append(id).append("\">");
            element("h2", heading);
            html.append("<ul>");
            notes.forEach(note -> element("li", note));
            html.append("</ul></section>\n");
        }
    }

    private void tables() {
        boolean first = true;
        for (Table table : result.tables()) {
            if (table.rows() > 0
                    && (first || table.rows() <= MOST_ROWS)
                    && !isFinding(table)
                    && !table.name().equals("captions")) {
                html.append(first ? "<h2>Tables</h2>\n<details>" : "<details>");
                element("summary", caption(table) + " (" + table.name() + ".csv)");
                table(table);
                html.append("</details>\n");
                first = false;
            }
        }
    }

    private String caption(Table table) {
        if (table.name().equals(IvTable.NAME)) {
            return result.blocksCurrent() ? "Biases solved" : "Current against bias";
        }
        return Labels.name(table.name());
    }

    /** A file has the same columns for every device. The page leaves out the empty ones, and a gate's currents. */
    private boolean isShown(Column column) {
        if (column.type() == Column.Type.TEXT) {
            return true;
        }
        boolean ofCurrent = column.name().matches("(.*_)?(A|S)(_cm2)?|terminal_V");
        return !column.numbers().stream().allMatch(Double::isNaN) && !(ofCurrent && result.blocksCurrent());
    }

    private void table(Table table) {
        List<Column> columns = table.columns().stream().filter(this::isShown).toList();
        html.append("<div class=\"table\"><table><tr>");
        columns.forEach(column -> element("th", Labels.of(column)));
        for (int row = 0; row < Math.min(MOST_ROWS, table.rows()); row++) {
            html.append("</tr>\n<tr>");
            for (Column column : columns) {
                boolean merit =
                        table.name().equals("spread_figures") && column.name().equals("figure");
                element("td", merit ? Merits.label(cell(column, row), result) : cell(column, row));
            }
        }
        html.append("</tr></table></div>\n");
        if (table.rows() > MOST_ROWS) {
            element("p", "These are the first " + MOST_ROWS + " of " + table.rows() + " rows.");
        }
    }

    private void provenance() {
        element("h2", "Provenance");
        html.append("<details>");
        element(
                "summary",
                "Solved in " + Numbers.rounded(result.solveSeconds(), 3) + " s by Inflow, with "
                        + result.provenance().size() + " services");
        html.append(
                "<div class=\"table\"><table><tr><th>Service</th><th>Bundle</th><th>Version</th><th>SHA-256</th></tr>\n");
        for (Provenance source : result.provenance()) {
            html.append("<tr>");
            for (String cell : List.of(
                    source.kind().word() + " " + source.name(), source.bundle(), source.version(), source.checksum())) {
                element("td", cell);
            }
            html.append("</tr>\n");
        }
        html.append("</table></div></details>\n");
    }

    static String cell(Column column, int row) {
        return column.type() == Column.Type.TEXT ? column.texts().get(row) : number(column.get(row), 6);
    }

    private static String number(double value, int digits) {
        return Double.isNaN(value) ? "" : Numbers.rounded(value, digits);
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(Markup.escape(text))
                .append("</")
                .append(tag)
                .append('>');
    }
}
