package org.inflow.scheme.compact;

import java.util.Arrays;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Stencil;

/** Derives the compact stencil of the highest order for a given reach of ψ'' and ψ. */
final class CompactStencils {
    private CompactStencils() {}

    /**
     * The stencil with l alphas and s betas that is exact for x², x⁴, ..., x^(2(l+s)), and so of order 2(l + s). The
     * system is ill-conditioned, so it is solved in fractions.
     */
    static Stencil derive(int l, int s) {
        int size = l + s;
        BigFraction[][] matrix = new BigFraction[size][size];
        BigFraction[] right = new BigFraction[size];
        for (int row = 0; row < size; row++) {
            int power = 2 * row + 2;
            for (int k = 1; k <= l; k++) {
                matrix[row][k - 1] = new BigFraction(k).pow(power - 2).multiply(-power * (power - 1));
            }
            for (int k = 1; k <= s; k++) {
                matrix[row][l + k - 1] = new BigFraction(k).pow(power);
            }
            right[row] = row == 0 ? BigFraction.ONE : BigFraction.ZERO;
        }
        BigFraction[] solved = new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix))
                .getSolver()
                .solve(new ArrayFieldVector<>(right))
                .toArray();
        double[] weights =
                Arrays.stream(solved).mapToDouble(BigFraction::doubleValue).toArray();
        return new Stencil(Series.of(Arrays.copyOf(weights, l)), Series.of(Arrays.copyOfRange(weights, l, size)));
    }
}
