package org.inflow.materials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.inflow.api.InputException;
import org.inflow.api.device.Material;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArsenidesTest {
    private static Material find(String name, double temperature) {
        return new Arsenides().find(name, temperature).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "Al0Ga1As, GaAs",
        "Al1Ga0As, AlAs",
        "In1Ga0As, InAs",
        "Ga1In0As, GaAs",
        "In0Al1As, AlAs",
        "Al0In1As, InAs"
    })
    void anAlloyAgreesWithItsEndPoints(String alloy, String binary) {
        assertThat(find(alloy, 77))
                .usingRecursiveComparison()
                .ignoringFields("name", "caveats")
                .isEqualTo(find(binary, 77));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Ga0.7Al0.3As",
                "al0.3ga0.7as",
                "AL0.30GA0.70AS",
                "Al(0.3)Ga(0.7)As",
                "Al_{0.3}Ga_{0.7}As",
                "Al0,3Ga0,7As",
                "Al.3GaAs",
                "AlGa0.7As"
            })
    void spellingsMeanTheSame(String name) {
        assertThat(find(name, 300)).isEqualTo(find("Al0.3Ga0.7As", 300));
    }

    /** Worked out from Varshni's law and the bowing parameters. */
    @Test
    void valuesFollowThePublishedRules() {
        assertThat(find("GaAs", 300).bandEdge()).isCloseTo(-0.80 + 1.42248, within(1e-5));
        assertThat(find("Al0.3Ga0.7As", 0).bandEdge() - find("GaAs", 0).bandEdge())
                .isCloseTo(0.3 * 1.05 - 0.21 * 0.266, within(1e-12));
        assertThat(find("In0.53Ga0.47As", 0).mass()).isCloseTo(0.043, within(1e-4));
        assertThat(find("In0.52Al0.48As", 0).bandEdge()
                        - find("In0.53Ga0.47As", 0).bandEdge())
                .isCloseTo(0.52, within(0.005));
        assertThat(find("Al0.6Ga0.4As", 300).caveats())
                .singleElement()
                .asString()
                .contains("X valley");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AlGaAs", "Al0.3Ga0.6As", "Al30Ga70As", "Al0.3As"})
    void aBadCompositionIsRefused(String name) {
        assertThatThrownBy(() -> find(name, 300))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Al0.3Ga0.7As");
    }
}
