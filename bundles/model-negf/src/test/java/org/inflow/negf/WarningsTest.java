package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Each warning of where the model ends, from both sides. */
class WarningsTest {
    private static List<String> warnings(String deck, String... assignments) {
        return Bench.solve(deck, assignments).warnings();
    }

    @Test
    void aWellWithoutALevel() {
        String deck = Bench.ramped(2, 3, 0.15);

        assertThat(warnings(deck, "negf.scattering=roughness", "study.bias=0.05"))
                .isEmpty();
        assertThat(warnings(deck, "negf.scattering=roughness", "study.bias=[0.05, 0.4]"))
                .singleElement()
                .asString()
                .startsWith("Well 1 holds no level below its barriers at 0.4 V");
    }

    /** The upper level is the broad one, and carries current only once the bias has brought it down. */
    @Test
    void aLevelAsWideAsTheSpacingIfItCarriesCurrent() {
        String deck = Bench.ramped(2, 1.5, 1) + "[roughness]\nheight = 0.4\n";

        assertThat(warnings(deck, "negf.scattering=roughness", "study.bias=0.2"))
                .isEmpty();
        assertThat(warnings(deck, "negf.scattering=roughness", "study.bias=0.9"))
                .singleElement()
                .asString()
                .contains("golden rule");
        assertThat(warnings(deck, "negf.scattering=roughness", "study.bias=0.9", "roughness.height=0.05"))
                .isEmpty();
    }

    @Test
    void aSummitThatIsNearlyABarrier() {
        DoubleFunction<String> deck = height -> Bench.PLAIN
                + Bench.layer(30, 0, 1e18)
                + Bench.layer(2, height, 0)
                + Bench.layer(5, 0, 0)
                + Bench.layer(4, 0.3, 0)
                + Bench.layer(5, 0, 0)
                + Bench.layer(4, 0.3, 0)
                + Bench.layer(30, 0, 1e18);

        assertThat(warnings(deck.apply(0.05))).isEmpty();
        assertThat(warnings(deck.apply(0.098)))
                .singleElement()
                .asString()
                .endsWith("Set negf.active = [4, 6] or negf.active = [2, 6] to choose.");
        assertThat(warnings(deck.apply(0.098), "negf.active=[4,6]")).isEmpty();
        assertThat(warnings(deck.apply(0.098), "negf.active=[2,6]")).isEmpty();
        assertThat(warnings(deck.apply(0.102), "negf.active=[4,6]")).isEmpty();
        assertThat(warnings(deck.apply(0.2))).isEmpty();
        assertThat(warnings(deck.apply(0.2), "negf.active=[4,6]"))
                .singleElement()
                .asString()
                .startsWith("A barrier lies outside");
    }

    @Test
    void aMechanismThatOneLayerOfAWellLacks() {
        String barrier = Bench.layer("Al0.3Ga0.7As", 4, 0);
        DoubleFunction<List<String>> warnings = thickness -> Bench.RUN
                .solve(Bench.withDefaults("model = 'negf'\n" + Bench.layer("GaAs", 30, 1e18) + barrier
                        + Bench.layer("GaAs", 4, 0) + Bench.layer(thickness, 0, 0)
                        + "mass = 0.067\npermittivity = 12.9\n"
                        + barrier + Bench.layer("GaAs", 30, 1e18)))
                .warnings();

        assertThat(warnings.apply(0.01)).noneMatch(warning -> warning.contains("is left out"));
        assertThat(warnings.apply(1))
                .anyMatch(warning -> warning.startsWith("Scattering by polar-optical is left out: layer 4 has no"));
    }

    @Test
    void wellsThatAreHardlyCoupledAreWarnedOfWithoutScattering() {
        DoubleFunction<String> stack =
                middle -> "model = 'negf'\n" + Bench.layer("GaAs", 30, 1e18) + Bench.layer("AlAs", 2, 0)
                        + Bench.layer("GaAs", 6, 0) + Bench.layer("AlAs", middle, 0) + Bench.layer("GaAs", 5, 0)
                        + Bench.layer("AlAs", 2, 0) + Bench.layer("GaAs", 30, 1e18);
        Predicate<String> crossing = warning -> warning.contains("coupled so weakly");
        assertThat(Bench.solve(stack.apply(4)).warnings()).noneMatch(crossing);
        assertThat(Bench.solve(stack.apply(5)).warnings()).anyMatch(crossing);
        assertThat(Bench.solve(stack.apply(5), "negf.scattering=['roughness']").warnings())
                .noneMatch(crossing);
    }

    /** Without a field at the end, Gauss's law gives a bending of about qσ²/2εN = 0.28 eV, and a little more for the tail. */
    @Test
    void aChargedSurfaceIsNoShortContactUnlessTheLayerIsDepletedThrough() {
        String surface = "sheet_charge = '-2e12 cm^-2'\n";
        assertThat(Bench.solve("model = 'negf'\n" + Bench.layer("GaAs", 120, 1e18) + surface)
                        .warnings())
                .isEmpty();
        assertThat(Bench.solve("model = 'negf'\n" + Bench.layer("GaAs", 25, 1e18) + surface)
                        .warnings())
                .anyMatch(warning -> warning.contains("too short to screen"));
    }

    @Test
    void chargeThatNothingBalancesIsRefusedByItsCause() {
        String diode = "model = 'negf'\n" + Bench.layer("GaAs", 25, 2e19) + Bench.layer("GaAs", 20, 0);
        assertThatThrownBy(() -> Bench.solve(diode + "acceptors = 5e19"))
                .hasMessageContaining("layer 2 is a p-type contact");
        assertThatThrownBy(() -> Bench.solve(diode + "sheet_charge = -1e14"))
                .hasMessageContaining("balance its fixed charge");
    }

    @Test
    void aTransmissionDoesNotOpenTheEndsOfALoneWell() {
        String well = "model = 'negf'\nfermi_level = 0.1\nstudy.subbands = 2\n" + Bench.layer("Al0.3Ga0.7As", 8, 0)
                + Bench.layer("GaAs", 10, 0) + Bench.layer("Al0.3Ga0.7As", 8, 0);
        assertThatThrownBy(() -> Bench.solve(well, "study.energies=[0.3]"))
                .hasMessageContainingAll("study.energies", "study.subbands");
        assertThatThrownBy(() -> Bench.solve(well, "study.resonances=[0,0.3]"))
                .hasMessageContaining("study.resonances");
        // In a prescribed potential at rest, both hold.
        Bench.assertClose(
                Bench.column(
                        Bench.solve(well, "solver.poisson=none", "study.energies=[0.3]"), "subbands", "density_cm2"),
                Bench.column(Bench.solve(well, "solver.poisson=none"), "subbands", "density_cm2"),
                0.01);
    }
}
