package org.inflow.figures.html;

import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.result.Column;
import org.inflow.api.result.Markup;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The layers to scale: the higher the band edge the taller, and the more doped the darker. Planes and a metal have no scale. */
final class StackStrip {
    private static final int MOST_LAYERS = 400;
    private static final String METAL = "<b class=\"metal\">Metal</b>";

    private StackStrip() {}

    /** As HTML; empty if the result has no stack, or too long a one. */
    static String of(Result result) {
        Table layers = result.find("layers").orElse(null);
        if (layers == null
                || layers.rows() > MOST_LAYERS
                || Stream.of("thickness_nm", "band_edge_eV", "doping_cm3")
                        .anyMatch(heading -> layers.find(heading).isEmpty())) {
            return "";
        }
        double metal = result.scalars().getOrDefault("metal_at_nm", Double.NaN);
        Column edge = layers.column("band_edge_eV");
        double lowest = edge.numbers().stream().min().orElse(0);
        double span = Math.max(1e-9, edge.numbers().stream().max().orElse(0) - lowest);
        StringBuilder html = new StringBuilder(
                "<div id=\"stack\" role=\"img\" aria-label=\"The layer stack; the table Layers has its numbers\">");
        html.append(metal == 0 ? METAL : "");
        for (int row = 0; row < layers.rows(); row++) {
            html.append(plane(layers, row)).append(layer(layers, row, (edge.get(row) - lowest) / span));
        }
        return html.append(metal > 0 ? METAL : "").append("</div>\n").toString();
    }

    private static String plane(Table layers, int row) {
        double charge =
                layers.find("sheet_charge_cm2").map(column -> column.get(row)).orElse(0.0);
        return charge == 0
                ? ""
                : "<b class=\"plane\" title=\"A plane of " + Numbers.brief(charge) + " charges/cm²\">"
                        + (charge > 0 ? "+" : "−") + "</b>";
    }

    /** @param height from 0 to 1 */
    private static String layer(Table layers, int row, double height) {
        double donors = layers.column("doping_cm3").get(row);
        double thickness = layers.column("thickness_nm").get(row);
        String material =
                layers.find("material").map(column -> Page.cell(column, row)).orElse("");
        String width = Numbers.brief(thickness);
        return "<div style=\"flex-grow:" + Numbers.brief(1000 * thickness)
                + ";height:" + Math.round(45 + 55 * height)
                + "%;background:hsl(203,55%,"
                + Math.round(94 - 6 * Math.max(0, Math.min(5, Math.log10(Math.max(1, donors)) - 15)))
                + "%)\" title=\""
                + Markup.escape((material + " " + width).strip() + " nm, band edge "
                        + Numbers.brief(layers.column("band_edge_eV").get(row)) + " eV, " + Numbers.brief(donors)
                        + " donors/cm³")
                + "\"><span>"
                + Markup.escape((width + " nm " + material).strip()
                        + (donors > 0 ? ", " + Numbers.brief(donors) + " cm⁻³" : ""))
                + "</span><span>" + width + "</span></div>";
    }
}
