package org.inflow.numerics;

import java.util.Arrays;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;

/**
 * A Gauss-Legendre rule on [0, 1] that judges its own error from how fast the Legendre coefficients of the samples fall,
 * after Berntsen and Espelid, ACM Trans. Math. Softw. 17, 233 (1991). It needs half the samples of a Kronrod pair.
 */
public final class CheckedRule {
    private static final int COEFFICIENTS = 4;

    private final GaussRule rule;

    /** Row j, applied to weighted samples, gives the coefficient of degree size - 1 - j. */
    private final double[][] nullRules;

    /** @param points at least 6 */
    public CheckedRule(int points) {
        rule = new GaussRule(points);
        nullRules = new double[COEFFICIENTS][points];
        for (int row = 0; row < COEFFICIENTS; row++) {
            int degree = points - 1 - row;
            PolynomialFunction legendre = PolynomialsUtils.createLegendrePolynomial(degree);
            Arrays.setAll(nullRules[row], i -> Math.sqrt(2 * degree + 1) * legendre.value(2 * rule.node(i) - 1));
        }
    }

    public int size() {
        return rule.size();
    }

    public double node(int index) {
        return rule.node(index);
    }

    public double weight(int index) {
        return rule.weight(index);
    }

    /**
     * The error of the sum of some terms, each a sample times its weight. The rule errs by the coefficient of degree
     * 2·size, which is size/2 pairs beyond the last one known. Their fall is extrapolated over one pair fewer, for safety.
     */
    public double error(double[] terms) {
        double last = Math.abs(Vectors.dot(nullRules[0], terms)) + Math.abs(Vectors.dot(nullRules[1], terms));
        double before = Math.abs(Vectors.dot(nullRules[2], terms)) + Math.abs(Vectors.dot(nullRules[3], terms));
        double fall = last < before ? last / before : 1;
        double error = last;
        for (int pair = 1; pair < size() / 2; pair++) {
            error *= fall;
        }
        return error;
    }
}
