package org.inflow.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Numbers as messages and decks show them, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Four significant digits without trailing zeros. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** At most this many significant digits, without trailing zeros. Below 1e-4 and from 1e7 on it has an exponent. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)))
                : Double.toString(value);
    }

    /** Digits enough to read back the same double. */
    public static String exact(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    private static String text(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        return exponent >= -4 && exponent < 7
                ? bare.toPlainString()
                : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /**
     * Some biases in words, as in "at 0.2 V" or "at 3 biases from 0.1 to 0.3 V". There must be at least one.
     *
     * @since 1.3
     */
    public static String atBiases(DoubleStream volts) {
        double[] biases = volts.sorted().toArray();
        return biases.length == 1
                ? "at " + rounded(biases[0], 6) + " V"
                : "at " + biases.length + " biases from " + rounded(biases[0], 6) + " to "
                        + rounded(biases[biases.length - 1], 6) + " V";
    }
}
