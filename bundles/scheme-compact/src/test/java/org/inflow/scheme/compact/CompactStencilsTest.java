package org.inflow.scheme.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.inflow.api.plan.Series;
import org.inflow.api.wave.Stencil;
import org.junit.jupiter.api.Test;

class CompactStencilsTest {
    /** The coefficients are those of Lele, J. Comput. Phys. 103, 16 (1992), with his b divided by 4. */
    @Test
    void derivesTheKnownStencils() {
        assertThat(CompactStencils.derive(0, 1)).isEqualTo(new Stencil(Series.of(), Series.of(1)));
        assertThat(CompactStencils.derive(1, 1)).isEqualTo(new Numerov().stencil());
        assertThat(new Compact6().stencil())
                .isEqualTo(new Stencil(Series.of(2 / 11.0), Series.of(12 / 11.0, 3 / 44.0)));
        assertThat(new Compact8().stencil().alpha(1)).isEqualTo(344 / 1179.0);
    }

    @Test
    void everyStencilsDispersionHasItsOrder() {
        for (int l = 0; l <= 3; l++) {
            for (int s = 1; s <= 3; s++) {
                Stencil stencil = CompactStencils.derive(l, s);
                double ratio = (stencil.dispersion(0.6) / 0.36 - 1) / (stencil.dispersion(0.5) / 0.25 - 1);
                assertThat(Math.log(ratio) / Math.log(1.2)).isCloseTo(2 * (l + s), within(0.25));
            }
        }
    }
}
