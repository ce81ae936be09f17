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
        return new Chart(name, title, x.covering(across, marked), y.covering(up, true), shown, Optional.empty());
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
