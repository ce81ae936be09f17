package org.inflow.api.figure;

import org.inflow.api.plan.Series;

/**
 * Values over a grid, shown by colour.
 *
 * @param label of the colour bar, with its unit
 * @param scale how values become colours; they are never logarithms themselves
 * @param x rising
 * @param y rising
 * @param values a row for each y; NaN where there is none
 * @param low the value at the bottom of the colour bar; NaN has both ends fitted to the values
 * @param high the value at its top
 * @since 1.3
 */
public record HeatMap(String label, Scale scale, Series x, Series y, Series values, double low, double high) {
    /** How values become colours. */
    public enum Scale {
        /** In proportion. */
        LINEAR,
        /** By the logarithm. */
        LOG,
        /** Centred on zero, by the square root of the magnitude, so that faint interference shows. */
        DIVERGING
    }

    public HeatMap {
        if (values.size() == 0 || values.size() != (long) x.size() * y.size()) {
            throw new IllegalArgumentException("the map '" + label + "' has " + values.size() + " values for a grid of "
                    + x.size() + " by " + y.size());
        }
    }

    /** A map of copies of these values, with a colour bar that is fitted to them. */
    public static HeatMap of(String label, Scale scale, double[] x, double[] y, double[] values) {
        return new HeatMap(label, scale, Series.of(x), Series.of(y), Series.of(values), Double.NaN, Double.NaN);
    }
}
