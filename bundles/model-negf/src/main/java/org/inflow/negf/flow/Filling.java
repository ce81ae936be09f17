package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.Collections;

/** How far each terminal fills some states, at the Fermi levels of one moment. */
final class Filling {
    private final double[][] gaps;
    private final double[][] filled;
    private final double[][] empty;

    /**
     * @param gaps 1 - exp(-(μ_i - μ_j)/kT) where μ_i is the higher, and minus the same where it is the lower
     * @param filled f as {@code [terminal][state]}, and {@code empty} 1 - f
     */
    Filling(double[][] gaps, double[][] filled, double[][] empty) {
        this.gaps = gaps;
        this.filled = filled;
        this.empty = empty;
    }

    /** One terminal with some occupations, and all the others empty. */
    static Filling only(int terminal, int terminals, double[] occupations) {
        double[][] gaps = new double[terminals][terminals];
        double[] ones = new double[occupations.length];
        Arrays.fill(ones, 1);
        double[][] rows = Collections.nCopies(terminals, ones).toArray(double[][]::new);
        double[][] filled = rows.clone();
        filled[terminal] = occupations;
        for (int other = 0; other < terminals; other++) {
            gaps[terminal][other] += 1;
            gaps[other][terminal] -= 1;
        }
        return new Filling(gaps, filled, rows);
    }

    /** The change when a terminal's Fermi level rises by kT, to first order. */
    Filling changeOf(int terminal) {
        return only(terminal, gaps.length, response(terminal));
    }

    /** f_from - f_to for each state, to full relative accuracy, as gap·f_higher·(1 - f_lower). */
    double[] difference(int from, int to) {
        double gap = gaps[from][to];
        return product(gap, filled[gap > 0 ? from : to], empty[gap > 0 ? to : from]);
    }

    /** Σ weight·value·(f_from - f_to). The balance of the probes asks too often for each to make an array. */
    double sumDifference(int from, int to, double[] weights, double[] values) {
        double gap = gaps[from][to];
        return gap * sum(filled[gap > 0 ? from : to], empty[gap > 0 ? to : from], weights, values);
    }

    /** Σ weight·value·kT·df/dμ. */
    double sumResponse(int terminal, double[] weights, double[] values) {
        return sum(filled[terminal], empty[terminal], weights, values);
    }

    private static double sum(double[] one, double[] other, double[] weights, double[] values) {
        double sum = 0;
        for (int state = 0; state < one.length; state++) {
            sum += one[state] * other[state] * weights[state] * values[state];
        }
        return sum;
    }

    /** kT·df/dμ. */
    private double[] response(int terminal) {
        return product(1, filled[terminal], empty[terminal]);
    }

    private static double[] product(double factor, double[] one, double[] other) {
        double[] product = new double[one.length];
        for (int state = 0; state < product.length; state++) {
            product[state] = factor * one[state] * other[state];
        }
        return product;
    }
}
