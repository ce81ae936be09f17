package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.inflow.analyses.BuiltInAnalyses;
import org.inflow.api.Origin;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;
import org.inflow.boundary.relaxing.RelaxingReservoir;
import org.inflow.conduction.metal.MetalConduction;
import org.inflow.deck.TomlDecks;
import org.inflow.materials.Nitrides;
import org.inflow.materials.ZincBlende;
import org.inflow.poisson.Anderson;
import org.inflow.poisson.BandEdgesOnly;
import org.inflow.poisson.Gummel;
import org.inflow.poisson.Ramp;
import org.inflow.quadrature.AdaptiveSimpson;
import org.inflow.quadrature.Resonant;
import org.inflow.scattering.AcousticPhonons;
import org.inflow.scattering.AlloyDisorder;
import org.inflow.scattering.Dephasing;
import org.inflow.scattering.PolarOpticalPhonons;
import org.inflow.scattering.Roughness;
import org.inflow.scheme.magnus.Magnus4;
import org.inflow.scheme.transfer.Transfer;
import org.inflow.schrodinger.Schrodinger;

/** The built-in services, wired by hand, and the decks that several tests use. */
public final class Bench {
    static final Decks DECKS = new TomlDecks();
    public static final Run RUN = Run.of(BuiltInAnalyses.and(
            new MetalConduction(),
            new Negf(),
            new Magnus4(),
            new RelaxingReservoir(),
            new Dephasing(),
            new PolarOpticalPhonons(),
            new Roughness(),
            new AlloyDisorder(),
            new AcousticPhonons(),
            new Resonant(),
            new AdaptiveSimpson(),
            new BandEdgesOnly(),
            new Ramp(),
            new Gummel(),
            new Anderson(),
            new Schrodinger(),
            new Transfer(),
            new ZincBlende(),
            new Nitrides()));

    static final String PLAIN = "model = 'negf'\n[defaults]\nmass = 0.067\npermittivity = 12.9\n";

    private Bench() {}

    static String layer(double thickness, double bandEdge, double doping) {
        return "[[layer]]\nthickness = " + thickness + "\nband_edge = " + bandEdge + "\ndoping = " + doping + "\n";
    }

    static String layer(String material, double thickness, double doping) {
        return "[[layer]]\nmaterial = '" + material + "'\nthickness = " + thickness + "\ndoping = " + doping + "\n";
    }

    /** Equal barriers and wells of 5 nm between contacts of 20 nm, with the bias across the barriers. */
    public static String ramped(int barriers, double thickness, double height) {
        return PLAIN + layer(20, 0, 1e18) + (layer(thickness, height, 0) + layer(5, 0, 0)).repeat(barriers - 1)
                + layer(thickness, height, 0) + layer(20, 0, 1e18) + "[solver]\npoisson = 'ramp'\nramp = [20, "
                + (15 + barriers * (thickness + 5)) + "]\n";
    }

    /** An InGaAs/InAlAs diode on InP. */
    static String kane() {
        String host = "In0.53Ga0.47As";
        String barrier = layer("In0.52Al0.48As", 4.1, 0);
        return "model = 'negf'\nsubstrate = 'InP'\n" + layer(host, 60, 1e18) + layer(host, 1.5, 0) + barrier
                + layer(host, 4.4, 0) + barrier + layer(host, 1.5, 0) + layer(host, 60, 1e18);
    }

    /** Without scattering and pictures, unless the assignments ask for them. */
    public static Plan plan(String toml, String... assignments) {
        Deck deck = DECKS.parse(toml, "test.toml");
        for (String assignment : Stream.concat(
                        Stream.of("negf.scattering=[]", "study.ldos=false"), Arrays.stream(assignments))
                .toList()) {
            deck = DECKS.assign(deck, assignment, Origin.of("--set"));
        }
        return DECKS.resolve(deck, RUN.catalog());
    }

    static Plan withDefaults(String toml) {
        return DECKS.resolve(DECKS.parse(toml, "test.toml"), RUN.catalog());
    }

    static Result solve(String toml, String... assignments) {
        Result result = RUN.solve(plan(toml, assignments));
        assertThat(result.failures()).isEmpty();
        return result;
    }

    static double[] column(Result result, String table, String column) {
        return result.table(table).column(column).numbers().toArray();
    }

    static double[] currents(Result result) {
        return column(result, "iv", "current_A_cm2");
    }

    static void assertClose(double[] found, double[] wanted, double percent) {
        assertThat(found).hasSameSizeAs(wanted);
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).as("value " + i).isCloseTo(wanted[i], withinPercentage(percent));
        }
    }
}
