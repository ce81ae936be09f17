package org.inflow.wigner.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CirculantTest {
    @Property(tries = 60, seed = "1")
    void multipliesAsTheMatrixDoes(@ForAll @IntRange(min = 1, max = 130) int size, @ForAll long seed) {
        Random random = new Random(seed);
        double[] entries = random.doubles(size, -1, 1).toArray();
        double[][] columns = IntStream.range(0, size)
                .mapToObj(i -> random.doubles(3, -1, 1).toArray())
                .toArray(double[][]::new);
        double[] even = new double[size];
        double[] odd = new double[size];
        double[][] expected = new double[size][3];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                even[i] += entries[j] * Math.cos(2 * Math.PI * i * j / size);
                odd[i] += entries[j] * Math.sin(2 * Math.PI * i * j / size);
                Rows.add(expected[i], entries[Math.floorMod(i - j, size)], columns[j]);
            }
        }
        double[][] product = new Circulant(size, 3).times(even, odd, columns);
        for (int i = 0; i < size; i++) {
            assertThat(product[i]).containsExactly(expected[i], within(1e-11));
        }
    }
}
