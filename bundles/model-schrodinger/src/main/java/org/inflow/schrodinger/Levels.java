package org.inflow.schrodinger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.numerics.DeviceTables;
import org.inflow.schrodinger.poles.CellChain;
import org.inflow.schrodinger.poles.PoleFinder;

/** The bound states and resonances of a solution's potential, in the continuum rather than on the scheme's mesh. */
final class Levels {
    /** Below this width, in eV, a pole's imaginary part is round-off, and the escaping flux gives the width instead. */
    private static final double NOISY_WIDTH = 1e-11;

    private static final double SHARP = 5e-3;
    private static final int MOST_PEAKS = 40;

    private final Solution solution;
    private final Band band;
    private final CellChain chain;
    private final Series bound;

    Levels(Solution solution) {
        this.solution = solution;
        band = solution.band();
        chain = band.grid.continuum().chain(band);
        bound = Series.of(chain.boundStates());
    }

    Series bound() {
        return bound;
    }

    /** @param seen rough resonances, from which the table {@code peaks} is polished */
    List<Table> tables(int point, List<PhaseScan.Peak> seen, List<String> warnings) {
        List<Table> tables = new ArrayList<>();
        band.problem
                .plan
                .find(Keys.RESONANCES)
                .ifPresent(window -> tables.add(poles("resonances", point, search(window, warnings))));
        PoleFinder finder = new PoleFinder(chain, band.problem.run::checkCancelled);
        List<Complex> sharp = new ArrayList<>();
        for (PhaseScan.Peak peak : seen.subList(0, Math.min(MOST_PEAKS, seen.size()))) {
            finder.polish(guess(peak))
                    .filter(pole -> isResonance(pole, finder)
                            && sharp.stream()
                                    .allMatch(other ->
                                            other.subtract(pole).abs() > 1e-12 + 1e-6 * Math.abs(pole.getImaginary())))
                    .ifPresent(sharp::add);
        }
        sharp.sort(Comparator.comparingDouble(Complex::getReal));
        tables.add(poles("peaks", point, sharp));
        tables.add(
                DeviceTables.atBias("bound_states", point, band.bias, Column.real("energy_eV", "eV", bound.toArray())));
        return tables;
    }

    private static Complex guess(PhaseScan.Peak peak) {
        return new Complex(peak.energy(), -peak.width() / 2);
    }

    /**
     * A pole wider than its height above a lead's edge decays within one period, and is no resonance. The exception is a
     * sharp one that happens to lie just above the higher edge.
     */
    private boolean isResonance(Complex pole, PoleFinder finder) {
        double width = -2 * pole.getImaginary();
        double aboveHigher = pole.getReal() - band.edge(band.lower().other());
        return width <= Math.min(band.problem.plan.get(Schrodinger.MAX_WIDTH), pole.getReal() - band.edge(band.lower()))
                && (aboveHigher < 0 || width <= Math.max(SHARP, aboveHigher))
                && (solution.iterate().isEmpty() || !finder.isArtefact(pole));
    }

    private List<Complex> search(Series window, List<String> warnings) {

        PoleFinder finder = new PoleFinder(band.grid.fineContinuum().chain(band), band.problem.run::checkCancelled);
        List<Complex> seeds = PhaseScan.peaks(band, band.carried(window.get(1))).stream()
                .map(Levels::guess)
                .toList();
        double wanted = Math.min(band.problem.plan.get(Schrodinger.MAX_WIDTH), window.get(1) - band.edge(band.lower()));
        for (double width = wanted; width > 1e-6 * wanted; width /= 8) {
            try {
                List<Complex> poles = finder.search(window.get(0), window.get(1), width / 2, seeds).stream()
                        .filter(pole -> isResonance(pole, finder))
                        .toList();
                if (width < wanted) {
                    warnings.add("Poles wider than " + Numbers.rounded(width, 2)
                            + " eV are lost in round-off over a device this long, and are not listed.");
                }
                return poles;
            } catch (PoleFinder.Unresolved e) {
                band.problem.run.checkCancelled();
            }
        }
        if (wanted <= 0) {
            return List.of();
        }
        throw new SolveException("the poles in " + Keys.RESONANCES + " could not be counted; narrow the window");
    }

    private Table poles(String name, int point, List<Complex> poles) {
        double[] widths = poles.stream().mapToDouble(this::width).toArray();
        return DeviceTables.atBias(
                name,
                point,
                band.bias,
                Column.real(
                        "energy_eV",
                        "eV",
                        poles.stream().mapToDouble(Complex::getReal).toArray()),
                Column.real("width_eV", "eV", widths),
                Column.real(
                        "lifetime_ps",
                        "ps",
                        Arrays.stream(widths)
                                .map(width -> Constants.HBAR / width / 1000)
                                .toArray()));
    }

    private double width(Complex pole) {
        double width = -2 * pole.getImaginary();
        return width > NOISY_WIDTH ? width : new TrappedState(band, nearestPeak(pole.getReal())).width();
    }

    /** The scheme's own resonance, which its mesh has moved a little from the continuum's. */
    private double nearestPeak(double energy) {
        List<PhaseScan.Peak> known = solution.flow().spectrum().peaks;
        List<PhaseScan.Peak> peaks = known.stream().anyMatch(peak -> Math.abs(peak.energy() - energy) < 1e-6)
                ? known
                : PhaseScan.peaks(band, band.carried(energy + 0.01));
        return peaks.stream()
                .map(PhaseScan.Peak::energy)
                .min(Comparator.comparingDouble(peak -> Math.abs(peak - energy)))
                .orElse(energy);
    }
}
