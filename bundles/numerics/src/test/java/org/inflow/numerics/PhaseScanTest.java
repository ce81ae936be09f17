package org.inflow.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PhaseScanTest {
    /** A = exp(-i·flight·E)·Π (E - zero), with zeros of any width from 1e-14 to 1e-3, often close together. */
    @Property(tries = 3000, seed = "1")
    void everySharpZeroIsFound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] centres = random.doubles(3, 0.05, 0.05 + 0.2 * random.nextDouble() + 0.01)
                .sorted()
                .toArray();
        double[] halves =
                random.doubles(3, -14, -3).map(power -> Math.pow(10, power) / 2).toArray();
        double flight = random.nextDouble(30);
        PhaseScan.Amplitude amplitude = (lines, energies, phases, logSizes) -> {
            for (int i = 0; i < energies.length; i++) {
                phases[i] = flight * energies[i];
                for (int zero = 0; zero < centres.length; zero++) {
                    phases[i] -= Math.atan2(halves[zero], energies[i] - centres[zero]);
                    logSizes[i] += Math.log(Math.hypot(halves[zero], energies[i] - centres[zero]));
                }
            }
        };
        List<PhaseScan.Peak> peaks = PhaseScan.peaks(
                        List.of(new double[] {0, 0.07, 0.14, 0.21, 0.28}), amplitude, 1e-10, "test")
                .get(0);
        for (int zero = 0; zero < centres.length; zero++) {
            double centre = centres[zero];
            double half = halves[zero];
            boolean overlaps = IntStream.range(0, 3)
                            .filter(other -> Math.abs(centres[other] - centre) < 4 * half)
                            .count()
                    > 1;
            if (!overlaps && half < 1e-4) {
                assertThat(peaks)
                        .anyMatch(peak ->
                                Math.abs(peak.energy() - centre) < 2 * half + 1e-10 && peak.width() < 8 * half + 1e-9);
            }
        }
    }
}
