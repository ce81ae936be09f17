package org.inflow.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FallTest {
    private static List<Fall> falls(double... values) {
        return Fall.all(values, (high, low) -> values[high] - values[low] > 1);
    }

    @Test
    void aRippleNeitherBeginsNorEndsAFall() {
        assertThat(falls(0, 5, 4.1, 9)).isEmpty();
        assertThat(falls(0, 5, 3.9, 9)).containsExactly(new Fall(1, 2));
        assertThat(falls(0, 9, 5, 5.9, 2, 9)).containsExactly(new Fall(1, 4));
        assertThat(falls(0, 9, 5, 6.1, 2, 9)).containsExactly(new Fall(1, 2), new Fall(3, 4));
    }

    @Test
    void theValuesMayBeginOrEndInAFall() {
        assertThat(falls(9, 2, 5, 4.5, 4.7)).containsExactly(new Fall(0, 1), new Fall(2, 3));
        assertThat(falls()).isEmpty();
    }

    @Property(tries = 100, seed = "1")
    void noPairOfValuesFallsFurtherThanTheDeepest(@ForAll long seed) {
        double[] values = new SplittableRandom(seed).doubles(12).toArray();
        double most = 0;
        for (int high = 2; high <= 9; high++) {
            for (int low = high; low <= 9; low++) {
                most = Math.max(most, values[high] - values[low]);
            }
        }
        Fall deepest = Fall.deepest(values, 2, 9);
        assertThat(values[deepest.peak()] - values[deepest.valley()]).isEqualTo(most);
    }
}
