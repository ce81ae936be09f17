package org.inflow.wigner.march;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class BlockTest {
    @Property(tries = 200, seed = "1")
    void multipliesAndSolvesAsEjmlDoes(
            @ForAll @IntRange(min = 1, max = 45) int size, @ForAll @IntRange(max = 12) int band, @ForAll long seed) {
        Random random = new Random(seed);
        Block block = new Block(size, band);
        // The second round checks that a used block is cleared.
        for (int round = 0; round < 2; round++) {
            block.clear();
            double[][] columns = new double[size][];
            for (int i = 0; i < size; i++) {
                columns[i] = random.doubles(5, -1, 1).toArray();
                for (int j = Math.max(0, i - band); j <= Math.min(size - 1, i + band); j++) {
                    block.rows()[i][j] = random.nextGaussian();
                }
            }
            DMatrixRMaj matrix = new DMatrixRMaj(block.rows());
            double[][] product = new double[size][5];
            block.subtractProduct(columns, product);
            DMatrixRMaj difference = new DMatrixRMaj(product);
            CommonOps_DDRM.multAdd(matrix, new DMatrixRMaj(columns), difference);
            assertThat(CommonOps_DDRM.elementMaxAbs(difference)).isLessThan(1e-13);

            DMatrixRMaj residual = new DMatrixRMaj(columns);
            block.solve(columns);
            DMatrixRMaj solution = new DMatrixRMaj(columns);
            CommonOps_DDRM.multAdd(-1, matrix, solution, residual);
            assertThat(CommonOps_DDRM.elementMaxAbs(residual))
                    .isLessThan(1e-12 * (1 + CommonOps_DDRM.elementMaxAbs(solution)));
        }
    }
}
