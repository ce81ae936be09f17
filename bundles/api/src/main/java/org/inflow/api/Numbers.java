package org.inflow.api;

import java.math.BigDecimal;
import java.math.MathContext;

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
}
