package org.inflow.api.figure;

import java.util.List;
import java.util.Optional;

/**
 * One plot. It is left out if it has nothing to show.
 *
 * @param name a plain word, for its file and for the user to ask by
 * @param title plain text
 * @param x the axis across
 * @param y the axis up
 * @param curves in the order of the legend; later ones lie on top
 * @param map what lies under the curves
 * @param place plots come in rising order of this
 * @since 1.3
 */
public record Chart(String name, String title, Axis x, Axis y, List<Curve> curves, Optional<HeatMap> map, int place) {
    /** The place that a plot starts with: after the built-in ones that lead a report. */
    public static final int USUAL = 1000;

    /** From this place on, the plots of a whole result follow those of its points. */
    public static final int MINOR = 2000;

    public Chart {
        if (name.isBlank() || title.isBlank()) {
            throw new IllegalArgumentException("a plot needs a name and a title");
        }
        curves = List.copyOf(curves);
    }

    /** A plot of curves. */
    public static Chart of(String name, String title, Axis x, Axis y, List<Curve> curves) {
        return new Chart(name, title, x, y, curves, Optional.empty(), USUAL);
    }

    /** A plot of a map, which its axes cover. */
    public static Chart of(String name, String title, Axis x, Axis y, HeatMap map, List<Curve> curves) {
        return new Chart(name, title, x, y, curves, Optional.of(map), USUAL);
    }

    /** This plot at another place. */
    public Chart at(int other) {
        return new Chart(name, title, x, y, curves, map, other);
    }
}
