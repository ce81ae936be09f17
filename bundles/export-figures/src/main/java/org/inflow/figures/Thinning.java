package org.inflow.figures;

import java.util.BitSet;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;

/** Fewer points for a long curve or a large map, with the extremes kept. */
public final class Thinning {
    private Thinning() {}

    /** About {@code most} points: the ends, and the highest and lowest of each stretch, so that no peak is lost. */
    public static Curve of(Curve curve, int most) {
        double[] x = curve.x().toArray();
        double[] y = curve.y().toArray();
        if (x.length <= most) {
            return curve;
        }
        int stretch = (2 * x.length + most - 1) / most;
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(x.length - 1);
        for (int start = 0; start < x.length; start += stretch) {
            int low = start;
            int high = start;
            for (int i = start; i < Math.min(x.length, start + stretch); i++) {
                low = y[i] < y[low] || !Frame.shows(curve, low) ? i : low;
                high = y[i] > y[high] || !Frame.shows(curve, high) ? i : high;
                if (i > 0 && Frame.shows(curve, i - 1) && !Frame.shows(curve, i)) {
                    kept.set(i);
                }
            }
            kept.set(low);
            kept.set(high);
        }
        int[] points = kept.stream().toArray();
        return new Curve(curve.name(), curve.style(), curve.colour(), Values.pick(x, points), Values.pick(y, points));
    }

    /** At most about {@code most} cells, each the largest in magnitude of those it stands for. */
    public static HeatMap of(HeatMap map, int most) {
        double[] x = map.x().toArray();
        double[] y = map.y().toArray();
        int across = 1;
        int up = 1;
        while ((long) count(x, across) * count(y, up) > Math.max(1, most)) {
            if (count(x, across) >= count(y, up)) {
                across++;
            } else {
                up++;
            }
        }
        if (across * up == 1) {
            return map;
        }
        int width = count(x, across);
        double[] pooled = Values.missing(width * count(y, up));
        for (int row = 0; row < y.length; row++) {
            for (int column = 0; column < x.length; column++) {
                double value = map.values().get(row * x.length + column);
                int cell = row / up * width + column / across;
                if (Double.isNaN(pooled[cell]) || value * value > pooled[cell] * pooled[cell]) {
                    pooled[cell] = value;
                }
            }
        }
        return new HeatMap(
                map.label(), map.scale(), centres(x, across), centres(y, up), Series.of(pooled), map.low(), map.high());
    }

    private static int count(double[] axis, int stride) {
        return (axis.length + stride - 1) / stride;
    }

    private static Series centres(double[] axis, int stride) {
        double[] centres = new double[count(axis, stride)];
        for (int i = 0; i < centres.length; i++) {
            centres[i] = (axis[i * stride] + axis[Math.min(axis.length, (i + 1) * stride) - 1]) / 2;
        }
        return Series.of(centres);
    }
}
