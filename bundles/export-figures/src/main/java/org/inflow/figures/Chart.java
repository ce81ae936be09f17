package org.inflow.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One figure.
 *
 * @param name a plain word, for files and for the user to ask by
 */
public record Chart(String name, String title, Axis x, Axis y, List<Curve> curves, Optional<HeatMap> map) {
    /** A chart whose axes cover its curves. Curves with nothing to show are dropped. */
    public static Chart of(String name, String title, Axis x, Axis y, List<Curve> curves) {
        List<Curve> shown = new ArrayList<>();
        List<double[]> across = new ArrayList<>();
        List<double[]> up = new ArrayList<>();
        boolean marked = false;
        for (Curve curve : curves) {
            if (Double.isFinite(Values.range(curve.y())[0])) {
                shown.add(curve);
                across.add(curve.x());
                up.add(curve.y());
                marked |= curve.style().marked();
            }
        }
        Axis height = y.covering(up, true);
        if (y.log() && Double.isNaN(y.min())) {
            height = y.from(Math.max(height.min(), floor(shown)), y.max()).covering(up, true);
        }
        return new Chart(name, title, x.covering(across, marked), height, shown, Optional.empty());
    }

    /** A decade below all that the curves do, but for a plunge to zero at their start, as T(E) makes at a band edge. */
    private static double floor(List<Curve> curves) {
        double lowest = Double.POSITIVE_INFINITY;
        for (Curve curve : curves) {
            double[] ends = Values.range(curve.x());
            double start = curve.style().marked() ? ends[0] : ends[0] + 0.01 * (ends[1] - ends[0]);
            for (int i = 0; i < curve.x().length; i++) {
                if (curve.x()[i] >= start && curve.y()[i] < lowest) {
                    lowest = curve.y()[i];
                }
            }
        }
        return lowest - 1;
    }

    /** A chart whose axes cover a map. */
    static Chart of(String name, String title, Axis x, Axis y, HeatMap map, List<Curve> curves) {
        return new Chart(
                name,
                title,
                x.covering(List.of(map.x()), false),
                y.covering(List.of(map.y()), false),
                curves,
                Optional.of(map));
    }

    /** For a quantity with a true zero: what is all but constant is drawn level. */
    Chart unmagnified() {
        double[] range = y.log() ? Values.widenedLogs(y.min(), y.max()) : Values.widened(y.min(), y.max());
        return new Chart(name, title, x, y.from(range[0], range[1]), curves, map);
    }

    /** One curve for each entry of the legend. */
    public List<Curve> legend() {
        Map<String, Curve> named = new LinkedHashMap<>();
        for (Curve curve : curves) {
            if (!curve.name().isEmpty()) {
                named.putIfAbsent(curve.name(), curve);
            }
        }
        return List.copyOf(named.values());
    }

    public boolean isEmpty() {
        return curves.isEmpty() && map.isEmpty();
    }
}
