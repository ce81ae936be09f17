package org.inflow.figures.image;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.DoubleStream;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.figures.Frame;
import org.inflow.figures.Palette;
import org.inflow.figures.Shading;
import org.inflow.figures.Thinning;
import org.inflow.figures.Ticks;

/** Lays a chart out for print. The legend goes above the axes, where it hides no data. */
final class Drawing {
    static final int WIDTH = 600;
    static final int HEIGHT = 420;

    private static final int INK = 0x222222;
    private static final int GRID = 0xe6e6e6;
    private static final double FONT = 14;
    private static final double LINE = 19;

    /** A letter's mean width over the font's size. Layout uses no font metrics, so SVG needs no fonts installed. */
    private static final double LETTER = 0.56;

    private static final int MOST_TICK_LETTERS = 30;
    private static final int MOST_POINTS = 6000;
    private static final int MOST_LEGEND_ROWS = 5;

    private final Chart chart;
    private final Surface surface;
    private final Rectangle2D box;

    /** Draws the chart. */
    static void draw(Chart chart, String title, Surface surface) {
        new Drawing(chart, title, surface).plot();
    }

    private Drawing(Chart chart, String title, Surface surface) {
        this.chart = chart;
        this.surface = surface;
        double left = 40 + widest(Ticks.of(chart.y(), 7));
        double right =
                WIDTH - chart.map().map(map -> 66 + widest(Shading.ticks(map))).orElse(22.0);
        double top = legend(left, heading(title)) + 10;
        box = new Rectangle2D.Double(left, top, right - left, HEIGHT - 52 - top);
    }

    /** Writes the title, on two lines at most, and returns its last baseline. */
    private double heading(String title) {
        int room = (int) (WIDTH / (FONT * LETTER));
        int cut = title.length() > room ? title.lastIndexOf(' ', room) : -1;
        if (cut > 0) {
            surface.text(title.substring(0, cut), WIDTH / 2.0, LINE, FONT, Surface.Anchor.MIDDLE);
        }
        double baseline = cut > 0 ? 2 * LINE : LINE;
        surface.text(shortened(title.substring(cut + 1), room), WIDTH / 2.0, baseline, FONT, Surface.Anchor.MIDDLE);
        return baseline;
    }

    private double legend(double left, double above) {
        double x = WIDTH;
        double y = above + 2;
        for (Curve curve : Frame.legend(chart)) {
            String name = shortened(curve.name(), 56);
            double width = 42 + name.length() * (FONT - 1) * LETTER;
            if (x + width > WIDTH) {
                x = left;
                y += LINE;
            }
            if (y > above + 2 + MOST_LEGEND_ROWS * LINE) {
                return y - LINE;
            }
            if (curve.style() == Curve.Style.SPAN || curve.style() == Curve.Style.AREA) {
                fill(curve, x, y - 10, x + 24, y + 2);
            } else if (Frame.isJoined(curve)) {
                stroke(curve, new double[] {x, y - 4, x + 24, y - 4});
            }
            mark(curve, x + 12, y - 4);
            surface.text(name, x + 29, y, FONT - 1, Surface.Anchor.START);
            x += width;
        }
        return y;
    }

    private void plot() {
        chart.map().ifPresent(this::shade);
        for (Curve span : chart.curves()) {
            if (span.style() == Curve.Style.SPAN) {
                fill(span, x(span.x().get(0)), box.getMinY(), x(span.x().get(1)), box.getMaxY());
            }
        }
        List<Ticks.Tick> across = Ticks.of(chart.x(), 8);
        across = widest(across) * across.size() > 0.8 * box.getWidth() ? Ticks.of(chart.x(), 4) : across;
        for (Ticks.Tick tick : across) {
            double x = x(tick.value());
            grid(new double[] {x, box.getMinY(), x, box.getMaxY()});
            surface.rule(INK, 1, x, box.getMaxY(), x, box.getMaxY() + 4);
            surface.text(shortened(tick.text(), 16), x, box.getMaxY() + 19, FONT - 1, Surface.Anchor.MIDDLE);
        }
        for (Ticks.Tick tick : Ticks.of(chart.y(), 7)) {
            double y = y(tick.value());
            grid(new double[] {box.getMinX(), y, box.getMaxX(), y});
            surface.rule(INK, 1, box.getMinX() - 4, y, box.getMinX(), y);
            surface.text(
                    shortened(tick.text(), MOST_TICK_LETTERS),
                    box.getMinX() - 8,
                    y + 4.5,
                    FONT - 1,
                    Surface.Anchor.END);
        }
        surface.clipped(box, () -> chart.curves().forEach(curve -> trace(Thinning.of(curve, MOST_POINTS))));
        frame(box);
        surface.text(chart.x().label(), box.getCenterX(), HEIGHT - 11, FONT, Surface.Anchor.MIDDLE);
        surface.text(chart.y().label(), 20, box.getCenterY(), FONT, Surface.Anchor.UPRIGHT);
    }

    private void shade(HeatMap map) {
        BufferedImage cells =
                new BufferedImage(2 * (int) box.getWidth(), 2 * (int) box.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < cells.getHeight(); row++) {
            double y = chart.y().max() - (chart.y().max() - chart.y().min()) * (row + 0.5) / cells.getHeight();
            for (int column = 0; column < cells.getWidth(); column++) {
                double value = Shading.at(
                        map,
                        chart.x().min() + (chart.x().max() - chart.x().min()) * (column + 0.5) / cells.getWidth(),
                        y);
                cells.setRGB(
                        column,
                        row,
                        Double.isNaN(value) ? GRID : Palette.shade(map.scale(), Shading.fraction(map, value)));
            }
        }
        surface.image(cells, box);
        BufferedImage scale = new BufferedImage(1, 256, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < scale.getHeight(); row++) {
            scale.setRGB(0, row, Palette.shade(map.scale(), 1 - (row + 0.5) / scale.getHeight()));
        }
        Rectangle2D bar = new Rectangle2D.Double(box.getMaxX() + 14, box.getY(), 14, box.getHeight());
        surface.image(scale, bar);
        frame(bar);
        for (Ticks.Tick tick : Shading.ticks(map)) {
            double y = bar.getMaxY() - tick.value() * bar.getHeight();
            surface.rule(INK, 1, bar.getMaxX(), y, bar.getMaxX() + 4, y);
            surface.text(tick.text(), bar.getMaxX() + 7, y + 4.5, FONT - 1, Surface.Anchor.START);
        }
        surface.text(map.label(), WIDTH - 10, box.getCenterY(), FONT, Surface.Anchor.UPRIGHT);
    }

    private void trace(Curve curve) {
        DoubleStream.Builder run = DoubleStream.builder();
        for (int i = 0; Frame.isJoined(curve) && i <= curve.x().size(); i++) {
            if (i < curve.x().size() && Frame.shows(curve, i)) {
                run.add(x(curve.x().get(i))).add(y(curve.y().get(i)));
            } else {
                stroke(curve, run.build().toArray());
                run = DoubleStream.builder();
            }
        }
        for (int i = 0; i < curve.x().size(); i++) {
            if (Frame.shows(curve, i)) {
                mark(curve, x(curve.x().get(i)), y(curve.y().get(i)));
            }
        }
    }

    private void fill(Curve span, double left, double top, double right, double bottom) {
        surface.polygon(
                new double[] {left, top, right, top, right, bottom, left, bottom}, Palette.curve(span.colour()));
    }

    private void stroke(Curve curve, double[] points) {
        if (points.length > 2 && curve.style() == Curve.Style.AREA) {
            surface.polygon(points, Palette.curve(curve.colour()));
        } else if (points.length > 2 && curve.style() != Curve.Style.SPAN) {
            surface.line(points, Palette.curve(curve.colour()), 1.8, curve.style());
        }
    }

    private void mark(Curve curve, double x, double y) {
        int colour = Palette.curve(curve.colour());
        switch (curve.style()) {
            case LINE_AND_DOTS, DOTS -> surface.polygon(regular(x, y, 3, 16), colour);
            case PEAK -> surface.polygon(regular(x, y, 8, 3), colour);
            case VALLEY -> surface.polygon(regular(x, y, -8, 3), colour);
            case CROSSES -> {
                surface.rule(colour, 2, x - 5, y - 5, x + 5, y + 5);
                surface.rule(colour, 2, x - 5, y + 5, x + 5, y - 5);
            }
            default -> {}
        }
    }

    private static double[] regular(double x, double y, double radius, int corners) {
        double[] points = new double[2 * corners];
        for (int i = 0; i < corners; i++) {
            points[2 * i] = x + radius * Math.sin(2 * Math.PI * i / corners);
            points[2 * i + 1] = y - radius * Math.cos(2 * Math.PI * i / corners);
        }
        return points;
    }

    private void grid(double[] points) {
        if (chart.map().isEmpty()) {
            surface.rule(GRID, 0.7, points);
        }
    }

    private void frame(Rectangle2D r) {
        surface.rule(
                INK,
                1,
                r.getMinX(),
                r.getMinY(),
                r.getMaxX(),
                r.getMinY(),
                r.getMaxX(),
                r.getMaxY(),
                r.getMinX(),
                r.getMaxY(),
                r.getMinX(),
                r.getMinY());
    }

    private double x(double value) {
        return box.getMinX() + Frame.fraction(chart.x(), value) * box.getWidth();
    }

    private double y(double value) {
        return box.getMaxY() - Frame.fraction(chart.y(), value) * box.getHeight();
    }

    private static double widest(List<Ticks.Tick> ticks) {
        return Math.min(
                        MOST_TICK_LETTERS,
                        ticks.stream()
                                .mapToInt(tick -> tick.text().length())
                                .max()
                                .orElse(0))
                * (FONT - 1)
                * LETTER;
    }

    private static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }
}
