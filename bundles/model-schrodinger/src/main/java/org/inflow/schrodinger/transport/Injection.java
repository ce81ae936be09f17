package org.inflow.schrodinger.transport;

import java.util.Arrays;
import org.inflow.api.Constants;
import org.inflow.api.SolveException;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Waves;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.device.physics.NarrowState;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.FermiGas;
import org.inflow.numerics.band.SupplyFunction;
import org.inflow.schrodinger.resonances.Spectrum;
import org.inflow.schrodinger.resonances.Trapping;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Side;
import org.inflow.schrodinger.waves.WaveProblem;

/** Electron density and current in a band: equations (11) and (12) of Guo, Jiang, Lu and Yao. */
public final class Injection {
    /** Densities below this fraction of the largest are held to an absolute error rather than a relative one. */
    public static final double DENSITY_FLOOR = 1e-6;

    /** Beyond this many kT above the Fermi level, occupation underflows. */
    private static final double LONGEST_TAIL = 700;

    /** Allows for the prefactor that the WKB formula leaves out, up to e⁵. */
    private static final double WKB_MARGIN = 5;

    /**
     * What flows at one bias.
     *
     * @param density in nm⁻³, ghosts included
     * @param current in A/cm²
     * @param error the relative error of the integrals over energy
     */
    public record Totals(Series density, double current, double error, Spectrum spectrum) {}

    private final Band band;
    private final WaveProblem problem;
    private final double thermal;

    public Injection(Band band) {
        this.band = band;
        problem = band.problem();
        thermal = band.contacts().thermal();
    }

    /** The density as Poisson's equation needs it: where it is too small to matter, it may be rough. */
    public double[] charge(double accuracy) {
        double tail = EnergyScale.tail(accuracy) * thermal;
        Spectrum spectrum = new Spectrum(band, band.carried(Math.max(filled(Side.LEFT), filled(Side.RIGHT)) + tail));
        double[] density = trappedDensity(spectrum);
        for (Side side : Side.values()) {
            Series scale = Series.of(side.orient(band.grid().chargeScale().toArray()));
            density = add(
                    density,
                    side,
                    injected(side, spectrum, filled(side) + tail, new Quadrature.Accuracy(accuracy, scale)));
        }
        return density;
    }

    /** Density and current, each to a relative accuracy. */
    public Totals totals() {
        double accuracy = problem.accuracy();
        double tail = EnergyScale.tail(accuracy) * thermal;
        if (band.contacts().isEmpty()) {
            return new Totals(
                    Series.of(new double[band.grid().rows()]),
                    0,
                    0,
                    new Spectrum(band, band.carried(band.highest() + tail)));
        }
        double ceiling = band.carried(currentReach() + tail);
        Spectrum spectrum = new Spectrum(band, ceiling);
        double[] density = trappedDensity(spectrum);
        double floor = DENSITY_FLOOR
                * Arrays.stream(Side.values())
                        .mapToDouble(side -> new FermiGas(band.lead(side).mass(), thermal)
                                .roughDensity(band.fermi(side) - band.edge(side)))
                        .max()
                        .orElseThrow();
        double error = 0;
        for (Side side : Side.values()) {
            Series scale = Series.of(side.orient(
                    Arrays.stream(density).map(known -> Math.max(known, floor)).toArray()));

            Quadrature.Integral integral =
                    injected(side, spectrum, densityReach(side) + tail, new Quadrature.Accuracy(accuracy, scale));
            density = add(density, side, integral);
            error = Math.max(error, integral.error());
        }
        if (band.bias() == 0) {
            return new Totals(Series.of(density), 0, error, spectrum);
        }
        double resonant = 0;
        for (NarrowState state : spectrum.trapped()) {
            resonant += 2
                    * Math.PI
                    * state.width()
                    * state.share(Side.LEFT.terminal())
                    * state.share(Side.RIGHT.terminal())
                    * Trapping.captured(state)
                    * imbalance(state.place());
        }
        Quadrature.Integral carried =
                transmitted(spectrum, ceiling, new Quadrature.Accuracy(accuracy, Series.of(Math.abs(resonant))));
        double current =
                (carried.values().get(0) + resonant) * Constants.AMPERE_PER_CM2 / (2 * Math.PI * Constants.HBAR);
        if (!Double.isFinite(current)) {
            throw problem.notFinite("current");
        }
        return new Totals(Series.of(density), current, Math.max(error, carried.error()), spectrum);
    }

    /**
     * The energy above which only the Fermi tail adds to the density from one side. Inside a barrier the density comes from
     * the electrons over its top, unless they are rarer than {@link #DENSITY_FLOOR}.
     */
    private double densityReach(Side side) {
        return overBarriers(filled(side), -Math.log(DENSITY_FLOOR));
    }

    /**
     * The same for the current. It flows over a thick barrier as long as the occupation exp(-(E - μ)/kT) there outweighs
     * the tunnelling exp(-opacity) at the band edge.
     */
    private double currentReach() {
        double rise = Math.max(-Math.log(DENSITY_FLOOR), Math.min(LONGEST_TAIL, opacity() + WKB_MARGIN));
        return overBarriers(Math.max(filled(Side.LEFT), filled(Side.RIGHT)), rise);
    }

    /** The top of the band, but no lower than the filled states and at most {@code rise} kT above them. */
    private double overBarriers(double filled, double rise) {
        return Math.min(Math.max(band.highest(), filled), filled + rise * thermal);
    }

    /** The top of the states that a contact fills, or its band edge if it is not degenerate. */
    private double filled(Side side) {
        return Math.max(band.fermi(side), band.edge(side));
    }

    /** -ln T at the higher lead's edge, by the WKB formula. */
    private double opacity() {
        double energy = band.edge(band.lower().other());
        double sum = 0;
        for (int node = 0; node < band.potential().length; node++) {
            sum += band.grid().weights()[node]
                    * Math.sqrt(band.grid().mass()[node]
                            * Math.max(0, band.potential()[node] - energy)
                            / Constants.KINETIC);
        }
        return 2 * sum;
    }

    private double imbalance(double energy) {
        return band.supply(Side.LEFT).difference(band.fermi(Side.LEFT) - energy, band.bias());
    }

    private double[] trappedDensity(Spectrum spectrum) {
        double[] density = new double[band.grid().rows()];
        for (NarrowState state : spectrum.trapped()) {
            for (Side side : Side.values()) {
                double sheet = band.supply(side).at(band.fermi(side) - state.place());
                density = Vectors.add(
                        density, Trapping.captured(state) * state.share(side.terminal()) * sheet, state.shape());
            }
        }
        return density;
    }

    private double[] add(double[] density, Side side, Quadrature.Integral integral) {
        double[] sum = Vectors.add(density, 1, side.orient(integral.values().toArray()));
        if (!Double.isFinite(Vectors.largest(sum))) {
            throw problem.notFinite("density");
        }
        return sum;
    }

    private Quadrature.Integral injected(Side side, Spectrum spectrum, double ceiling, Quadrature.Accuracy accuracy) {
        SupplyFunction supply = band.supply(side);
        double fermi = band.fermi(side);
        double edge = band.edge(side);
        Integrand integrand = new OverEnergy(side, band.grid().rows()) {
            @Override
            double[][] values(Waves waves, double[] energies, int count) {
                double[] weight = new double[count];
                for (int lane = 0; lane < count; lane++) {
                    // dk/2π, with dE = 2u du = 2K (k/m) dk.
                    weight[lane] = supply.at(fermi - energies[lane])
                            * Math.sqrt(energies[lane] - edge)
                            / (2 * Math.PI * Constants.KINETIC * waves.leftSpeed()[lane]);
                }
                return Band.intensities(waves, weight, count);
            }
        };
        return integrate(integrand, spectrum.domain(side, band.carried(ceiling), fermi), accuracy);
    }

    private Quadrature.Integral transmitted(Spectrum spectrum, double ceiling, Quadrature.Accuracy accuracy) {
        Side side = band.lower().other();
        double edge = band.edge(side);
        Integrand integrand = new OverEnergy(side, 1) {
            @Override
            double[][] values(Waves waves, double[] energies, int count) {
                double[][] values = new double[1][count];
                for (int lane = 0; lane < count; lane++) {
                    values[0][lane] = 2
                            * Math.sqrt(energies[lane] - edge)
                            * Math.exp(Band.logTransmission(waves, lane))
                            * imbalance(energies[lane]);
                }
                return values;
            }
        };
        return integrate(
                integrand, spectrum.domain(side, ceiling, band.fermi(Side.LEFT), band.fermi(Side.RIGHT)), accuracy);
    }

    private Quadrature.Integral integrate(Integrand integrand, Domain domain, Quadrature.Accuracy accuracy) {
        Quadrature.Integral integral = problem.quadrature()
                .integrate(integrand, domain, accuracy, band.run().workers());
        if (integral.values().size() != integrand.size()) {
            throw new SolveException(problem.quadrature().label() + " returned "
                    + integral.values().size() + " components, not " + integrand.size());
        }
        return integral;
    }

    /** A function of the waves from one side, in the variable u = √(E - edge). */
    private abstract class OverEnergy implements Integrand {
        private final Side side;
        private final int size;

        OverEnergy(Side side, int size) {
            this.side = side;
            this.size = size;
        }

        abstract double[][] values(Waves waves, double[] energies, int count);

        @Override
        public int size() {
            return size;
        }

        @Override
        public int batch() {
            return band.grid().lanes();
        }

        @Override
        public double[][] evaluate(double[] abscissae, int count, int worker) {
            double[] energies = new double[count];
            for (int lane = 0; lane < count; lane++) {
                energies[lane] = Spectrum.energy(band.edge(side), abscissae[lane]);
            }
            return values(band.solve(side, energies, count), energies, count);
        }
    }
}
