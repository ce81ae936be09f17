package org.inflow.plot;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.figures.Frame;
import org.inflow.figures.Shading;
import org.inflow.figures.Ticks;
import org.inflow.shell.TextTable;

/** Draws a chart with characters: Braille patterns of two by four dots, or plain ASCII. */
final class TextChart {
    private static final char BRAILLE = '⠀';
    private static final int[][] DOTS = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

    /** The first curve is a line; the others have a sign each, since a terminal may have no colour. */
    private static final String SIGNS = "o+#%@=~";

    private static final String SHADES = " .:-=+*#%@";

    private final Chart chart;
    private final boolean ascii;
    private final int width;
    private final int height;
    private final char[][] cells;
    private final List<String> legend = new ArrayList<>();

    /** @param width of the axes, in characters */
    TextChart(Chart chart, int width, int height, boolean ascii) {
        this.chart = chart;
        this.ascii = ascii;
        this.width = width;
        this.height = height;
        cells = new char[height][width];
        Arrays.stream(cells).forEach(row -> Arrays.fill(row, ' '));
        chart.map().ifPresentOrElse(this::shade, this::trace);
    }

    List<String> lines() {
        String[] labels = new String[height];
        Arrays.fill(labels, "");
        Ticks.of(chart.y(), Math.max(2, height / 3)).forEach(tick -> labels[row(tick.value(), 1)] = words(tick.text()));
        int margin = Arrays.stream(labels).mapToInt(String::length).max().orElse(0) + 1;
        List<String> lines = new ArrayList<>(List.of(words(chart.y().label())));
        for (int row = 0; row < height; row++) {
            lines.add(" ".repeat(margin - 1 - labels[row].length()) + labels[row] + " "
                    + (labels[row].isEmpty() ? sign('│', '|') : sign('┤', '+'))
                    + new String(cells[row]).stripTrailing());
        }
        StringBuilder rule = new StringBuilder(String.valueOf(sign('─', '-')).repeat(width));
        StringBuilder numbers = new StringBuilder();
        for (Ticks.Tick tick : Ticks.of(chart.x(), Math.max(2, width / 9))) {
            int column = column(tick.value(), 1);
            String text = words(tick.text());
            int start = Math.max(0, margin + 1 + column - text.length() / 2);
            if (numbers.isEmpty() || start > numbers.length()) {
                rule.setCharAt(column, sign('┬', '+'));
                numbers.append(" ".repeat(start - numbers.length())).append(text);
            }
        }
        lines.add(" ".repeat(margin) + sign('└', '+') + rule);
        lines.add(numbers.toString());
        lines.add(" ".repeat(Math.max(0, margin + (width - chart.x().label().length()) / 2))
                + words(chart.x().label()));
        if (!legend.isEmpty()) {
            lines.add(words(String.join("   ", legend)));
        }
        return lines;
    }

    private void shade(HeatMap map) {
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                double value = Shading.at(
                        map,
                        chart.x().min() + (chart.x().max() - chart.x().min()) * (column + 0.5) / width,
                        chart.y().max() - (chart.y().max() - chart.y().min()) * (row + 0.5) / height);
                double fraction = Shading.fraction(map, value);
                if (map.scale() == HeatMap.Scale.DIVERGING) {
                    cells[row][column] =
                            (value < 0 ? " -=" : " .+*#@").charAt(level(Math.abs(2 * fraction - 1), value < 0 ? 3 : 6));
                } else {
                    cells[row][column] = Double.isNaN(value) ? '?' : SHADES.charAt(level(fraction, SHADES.length()));
                }
            }
        }
        legend.add(map.label() + ": '" + (map.scale() == HeatMap.Scale.DIVERGING ? "=- .+*#@" : SHADES) + "' from "
                + Numbers.rounded(map.low(), 2) + " to " + Numbers.rounded(map.high(), 2));
    }

    private static int level(double fraction, int levels) {
        return (int) Math.max(0, Math.min(levels - 1, fraction * levels));
    }

    private void trace() {
        List<String> names = chart.curves().stream().map(Curve::name).distinct().toList();
        Set<String> listed = new HashSet<>();
        for (Curve curve : chart.curves()) {
            int index = names.indexOf(curve.name());
            char sign = switch (curve.style()) {
                case PEAK -> sign('▲', '^');
                case VALLEY -> sign('▼', 'v');
                case CROSSES -> 'x';
                default -> index == 0 ? sign(BRAILLE, '*') : SIGNS.charAt((index - 1) % SIGNS.length());
            };
            if (!curve.name().isEmpty() && listed.add(curve.name())) {
                legend.add((sign == BRAILLE ? '⠒' : sign) + " " + curve.name());
            }
            for (int i = 0; i < curve.x().size(); i++) {
                if (Frame.shows(curve, i)) {
                    segment(curve, Frame.isJoined(curve) && i > 0 && Frame.shows(curve, i - 1) ? i - 1 : i, i, sign);
                }
            }
        }
    }

    private void segment(Curve curve, int from, int to, char sign) {
        double across = curve.x().get(to) - curve.x().get(from);
        double up = curve.y().get(to) - curve.y().get(from);
        int steps = 1
                + (int) Math.min(
                        1e4,
                        4
                                        * width
                                        * Math.abs(across)
                                        / (chart.x().max() - chart.x().min())
                                + 8
                                        * height
                                        * Math.abs(up)
                                        / (chart.y().max() - chart.y().min()));
        for (int step = 0; step <= steps; step++) {
            double x = curve.x().get(from) + across * step / steps;
            double y = curve.y().get(from) + up * step / steps;
            if (y >= chart.y().min() && y <= chart.y().max()) {
                char[] line = cells[row(y, 1)];
                int column = column(x, 1);
                if (sign != BRAILLE) {
                    line[column] = sign;
                } else if (line[column] == ' ' || line[column] >= BRAILLE) {
                    line[column] = (char) (Math.max(BRAILLE, line[column]) | DOTS[row(y, 4) % 4][column(x, 2) % 2]);
                }
            }
        }
    }

    private int row(double y, int dots) {
        return level(1 - Frame.fraction(chart.y(), y), dots * height);
    }

    private int column(double x, int dots) {
        return level(Frame.fraction(chart.x(), x), dots * width);
    }

    private char sign(char fine, char plain) {
        return ascii ? plain : fine;
    }

    private String words(String text) {
        String safe = TextTable.plain(text);
        if (!ascii) {
            return safe;
        }
        String raised = safe.replace("×10", "e")
                .replaceAll("(?<![e⁻⁰¹²³⁴-⁹])(?=[⁻⁰¹²³⁴-⁹])", "^")
                .replace("→", "->")
                .replace("←", "<-")
                .replace("ψ", "psi");
        return Normalizer.normalize(raised, Normalizer.Form.NFKD)
                .replace('−', '-')
                .replaceAll("[^ -~]", "");
    }
}
