package org.inflow.numerics.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;

class DispersionTest {
    @Property(tries = 200, seed = "1")
    void theKernelsFormsAgreeWithTheLaw(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Dispersion law = new Dispersion(random.nextDouble(0.02, 0.3), random.nextInt(3) * random.nextDouble());
        double energy = random.nextDouble(-2, 2);
        double mass = law.massAt(energy);
        double slope = (law.massAt(energy + 1e-6) - law.massAt(energy - 1e-6)) / 2e-6;

        assertThat(Dispersion.massAt(law.mass(), law.alpha(), energy)).isCloseTo(mass, within(1e-15));
        if (Math.abs(1 + law.alpha() * energy - Dispersion.FLOOR) > 0.005) {
            assertThat(Dispersion.valence(law.mass(), law.alpha(), energy, 0.01, 30))
                    .isCloseTo(1 + slope * (Constants.KINETIC * 30 + 0.01 / (mass * mass)), within(1e-7));
        }
        double above = Math.abs(energy);
        assertThat(law.energy(law.square(above))).isCloseTo(above, within(1e-14));
        assertThat(law.statesMass(above))
                .isCloseTo((law.square(above + 1e-6) - law.square(above - 1e-6)) / 2e-6, within(1e-8));
    }
}
