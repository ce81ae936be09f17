package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.inflow.api.Constants;
import org.inflow.api.result.Result;
import org.inflow.negf.band.Medium;
import org.inflow.numerics.GaussRule;
import org.inflow.numerics.band.Dispersion;
import org.inflow.numerics.band.FermiGas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Non-parabolic barriers, wells and bulk against their exact solutions. */
class ClosedFormTest {
    private static final String KANE = "model = 'negf'\n[defaults]\npermittivity = 12.9\n";
    private static final Medium HOST = new Medium(0, new Dispersion(0.04, 1.25));
    private static final Medium WALL = new Medium(0.5, new Dispersion(0.075, 0.7));
    private static final String[] LOSSLESS = {"solver.poisson=none", "negf.relaxation_time=1e7"};

    private static String layer(double thickness, Medium medium, double doping) {
        return Bench.layer(thickness, medium.edge(), doping) + "mass = "
                + medium.dispersion().mass() + "\nnonparabolicity = "
                + medium.dispersion().alpha() + "\n";
    }

    private static String[] lossless(String... more) {
        return Stream.concat(Arrays.stream(LOSSLESS), Arrays.stream(more)).toArray(String[]::new);
    }

    /** The widths are those of the complex poles, found with 80 digits. The deck has no permittivity. */
    @ParameterizedTest
    @ValueSource(strings = {"title=empty", "fermi_level=0.05"})
    void narrowLevelsHaveTheirOwnWidthsWithOrWithoutElectrons(String setting) {
        String layer = "[[layer]]\nthickness = %s\nband_edge = %s\nmass = 0.067\n";
        String deck = layer.formatted(10, 0)
                + layer.formatted(15, 1)
                + layer.formatted(20, 0)
                + layer.formatted(15, 1)
                + layer.formatted(10, 0);
        Result result = Bench.solve(deck, "model=negf", LOSSLESS[0], LOSSLESS[1], "study.resonances=[0,0.15]", setting);
        double[] exact = {9.949074668e-21, 1.59328782e-19, 1.753696347e-18};
        double[] widths = Bench.column(result, "resonances", "width_eV");
        assertThat(widths).hasSameSizeAs(exact);
        for (int level = 0; level < exact.length; level++) {
            assertThat(widths[level]).isCloseTo(exact[level], withinPercentage(0.1));
            assertThat(Bench.column(result, "peaks", "width_eV")[level]).isCloseTo(exact[level], withinPercentage(0.1));
        }
    }

    /** k, or κ, at a transverse energy t = ck². */
    private static double waveNumber(Medium medium, double energy, double t) {
        return Math.sqrt(Math.abs(medium.dispersion().mass()
                                * Math.max(0.1, 1 + medium.dispersion().alpha() * (energy - medium.edge()))
                                * (energy - medium.edge())
                        - t)
                / Constants.KINETIC);
    }

    /** The ratio of κ/m in a wall to k/m in the host. */
    private static double mismatch(Medium wall, double energy, double t) {
        return waveNumber(wall, energy, t) / wall.massAt(energy) / (waveNumber(HOST, energy, t) / HOST.massAt(energy));
    }

    private static double transmission(Medium wall, double width, double energy, double t) {
        double ratio = mismatch(wall, energy, t);
        double phase = waveNumber(wall, energy, t) * width;
        return wall.transverseLimit(energy) < t
                ? 1 / (1 + Math.pow((ratio + 1 / ratio) / 2 * Math.sinh(phase), 2))
                : 1 / (1 + Math.pow((ratio - 1 / ratio) / 2 * Math.sin(phase), 2));
    }

    /** The second wall is so high that its mass lies on the floor below 0.2 eV. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.075, 0.7, 4", "2.2, 0.14, 0.45, 3", "0.5, 0.075, 0.7, 90"})
    void aBarrierTransmitsAsItShould(double height, double mass, double alpha, double width) {
        Medium wall = new Medium(height, new Dispersion(mass, alpha));
        double[] energies = {0.02, 0.15, 0.3, 0.49, 0.7};
        Result result = Bench.solve(
                KANE + layer(5, HOST, 1e18) + layer(width, wall, 0) + layer(5, HOST, 1e18),
                lossless("study.energies=" + Arrays.toString(energies)));
        assertThat(Bench.column(result, "transmission", "log10_transmission"))
                .containsExactly(
                        Arrays.stream(energies)
                                .map(energy -> Math.log10(transmission(wall, width, energy, 0)))
                                .toArray(),
                        within(2e-6));
    }

    @Test
    void theCurrentIsTheIntegralOverEnergyAndTransverseMomentum() {
        Result result = Bench.solve(
                KANE + layer(5, HOST, 1e18) + layer(3, WALL, 0) + layer(5, HOST, 1e18),
                lossless("study.bias=0.1", "fermi_level=0.08", "solver.tolerance=1e-5"));
        double thermal = 300 * Constants.BOLTZMANN;
        GaussRule rule = new GaussRule(48);
        // t = limit·(1 - u²) removes the square root at the band edge.
        DoubleUnaryOperator atEnergy = energy -> (1 / (1 + Math.exp((energy - 0.08) / thermal))
                        - 1 / (1 + Math.exp((energy + 0.02) / thermal)))
                * HOST.transverseLimit(energy)
                * rule.integrate(
                        u -> 2 * u * transmission(WALL, 3, energy, HOST.transverseLimit(energy) * (1 - u * u)), 0, 1);
        double integral = rule.integrate(atEnergy, 0, 0.3) + rule.integrate(atEnergy, 0.3, 1.1);
        assertThat(Bench.currents(result)[0])
                .isCloseTo(
                        integral
                                * Constants.AMPERE_PER_CM2
                                / (4 * Math.PI * Math.PI * Constants.HBAR * Constants.KINETIC),
                        withinPercentage(1e-3));
    }

    /** The even state of a well between endless walls: tan(kw/2) = (κ/m)/(k/m). */
    private static double groundState(double width) {
        return new BrentSolver(1e-14)
                .solve(
                        200,
                        energy -> waveNumber(HOST, energy, 0) * width / 2 - Math.atan(mismatch(WALL, energy, 0)),
                        1e-6,
                        0.4);
    }

    @Test
    void aWellBindsItsLevel() {
        Result result = Bench.solve(KANE + layer(10, WALL, 0) + layer(5, HOST, 0) + layer(10, WALL, 0), lossless());
        assertThat(Bench.column(result, "bound_states", "energy_eV")[0]).isCloseTo(groundState(5), within(1e-9));
    }

    /** The width is twice the attempt rate 1/(dφ/dE) times one barrier's T, with φ the phase of a round trip. */
    @ParameterizedTest
    @ValueSource(doubles = {8, 14, 30})
    void aResonanceHasItsLevelAndWidthHoweverNarrow(double barrier) {
        Result result = Bench.solve(
                KANE
                        + layer(5, HOST, 1e18)
                        + layer(barrier, WALL, 0)
                        + layer(5, HOST, 0)
                        + layer(barrier, WALL, 0)
                        + layer(5, HOST, 1e18),
                lossless("study.resonances=[0, 0.3]"));
        double level = groundState(5);
        DoubleUnaryOperator trip =
                energy -> 2 * waveNumber(HOST, energy, 0) * 5 - 4 * Math.atan(mismatch(WALL, energy, 0));
        double width = 2
                * transmission(WALL, barrier, level, 0)
                * 2e-6
                / (trip.applyAsDouble(level + 1e-6) - trip.applyAsDouble(level - 1e-6));
        assertThat(Bench.column(result, "resonances", "energy_eV"))
                .containsExactly(new double[] {level}, within(2e-9 + width));
        assertThat(Bench.column(result, "resonances", "width_eV")[0]).isCloseTo(width, withinPercentage(0.1));
    }

    /** n = ∫ (-df/dE)·k³/3π² dE. */
    @Property(tries = 25, seed = "1")
    void bulkHasTheDensityOfItsBand(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double temperature = 2 * Math.pow(300, random.nextDouble());
        double thermal = temperature * Constants.BOLTZMANN;
        double fermi = random.nextBoolean() ? random.nextDouble(0.01, 0.5) : thermal * random.nextDouble(-15, 3);
        // The gap is about 1/α, and a Fermi level in its lower part would call for holes.
        Medium medium = new Medium(
                0, new Dispersion(random.nextDouble(0.02, 0.2), random.nextInt(3) * (fermi > -0.15 ? 1.3 : 0.3)));
        Result result = Bench.solve(
                KANE + layer(10, medium, 0),
                lossless("temperature=" + temperature, "fermi_level=" + fermi, "study.positions=4"));
        double from = Math.sqrt(Math.max(0, fermi - 30 * thermal));
        double step = (Math.sqrt(Math.max(0, fermi) + 40 * thermal) - from) / 20;
        DoubleUnaryOperator integrand = root -> 2
                * root
                * Math.pow(waveNumber(medium, root * root, 0), 3)
                / (3 * Math.PI * Math.PI)
                / (4 * thermal * Math.pow(Math.cosh((root * root - fermi) / (2 * thermal)), 2));
        double density = IntStream.range(0, 20)
                .mapToDouble(i -> new GaussRule(16).integrate(integrand, from + i * step, from + (i + 1) * step))
                .sum();
        assertThat(Bench.column(result, "profile", "density_cm3")[0])
                .isCloseTo(density * Constants.PER_CM3, withinPercentage(0.02));
        assertThat(new FermiGas(
                                medium.dispersion().mass(),
                                thermal,
                                medium.dispersion().alpha())
                        .level(density))
                .isCloseTo(fermi, within(1e-6 * thermal));
    }

    /** In the cold, a subband holds k_F²/2π, which checks the bound state's valence part and its mass in the plane. */
    @Test
    void aBoundStateHoldsItsSubbandsElectrons() {
        Result result = Bench.solve(
                KANE + layer(15, WALL, 0) + layer(5, HOST, 0) + layer(15, WALL, 0),
                lossless("temperature=2", "fermi_level=0.25", "solver.tolerance=1e-4"));
        double t = new BrentSolver(1e-14)
                .solve(
                        200,
                        across -> waveNumber(HOST, 0.25, across) * 2.5 - Math.atan(mismatch(WALL, 0.25, across)),
                        0,
                        0.999 * HOST.transverseLimit(0.25));
        double sheet = Stream.of("emitter_cm2", "well_cm2", "collector_cm2")
                .mapToDouble(part -> Bench.column(result, "charges", part)[0])
                .sum();
        assertThat(sheet).isCloseTo(1e14 * t / (2 * Math.PI * Constants.KINETIC), withinPercentage(0.02));
    }
}
