package org.inflow.device.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.stack;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResonancesTest {
    private final Resonances resonances = new Resonances(stack(doped(10)), -0.02);

    @ParameterizedTest
    @CsvSource({"0.03, 0.049, true", "0.03, 0.051, false", "0.5, 0.099, true", "0.5, 0.101, false"})
    void aResonanceIsNarrowerThanItsHeightAndThanTheLimit(double energy, double width, boolean counts) {
        assertThat(resonances.includes(Resonances.pole(energy, width))).isEqualTo(counts);
    }

    @Test
    void aPoleThatIsFoundTwiceIsListedOnce() {
        List<Complex> found = DoubleStream.of(0.2009, 0.2011, 0.1)
                .mapToObj(energy -> Resonances.pole(energy, 0.01))
                .toList();
        assertThat(resonances.joined(List.of(Resonances.pole(0.2, 0.01)), found, width -> width / 10))
                .extracting(Complex::getReal)
                .containsExactly(0.1, 0.2, 0.2011);
    }

    @Test
    void onlyAWindowListsEveryPole() {
        List<Complex> poles = Collections.nCopies(50, Resonances.pole(0.1, 1e-3));
        List<Table> tables = Resonances.tables(0, 0, Optional.of(poles), poles, new double[] {-0.1});
        assertThat(tables).extracting(Table::rows).containsExactly(50, 40, 1);
        assertThat(tables.get(0).column("lifetime_ps").get(0)).isCloseTo(0.6582, within(1e-4));
    }
}
