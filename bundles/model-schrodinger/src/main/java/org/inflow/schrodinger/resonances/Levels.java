package org.inflow.schrodinger.resonances;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;
import org.inflow.device.tables.Resonances;
import org.inflow.numerics.PhaseScan;
import org.inflow.schrodinger.waves.Band;

/** The bound states and resonances of a band, in the continuum rather than on the scheme's mesh. */
public final class Levels {
    /** Below this width, in eV, a pole's imaginary part is round-off, and the escaping flux gives the width instead. */
    private static final double NOISY_WIDTH = 1e-11;

    private static final double SHARP = 5e-3;

    private final Continuum continuum;
    private final Band band;
    private final CellChain chain;
    private final Series bound;
    private final Resonances resonances;

    public Levels(Band band, Continuum continuum) {
        this.band = band;
        this.continuum = continuum;
        chain = continuum.chain(band);
        bound = Series.of(chain.boundStates());
        resonances = new Resonances(band.plan(), band.edge(band.lower()));
    }

    public Series bound() {
        return bound;
    }

    /** The tables of levels; {@code peaks} is polished from the rough resonances {@code seen}. */
    public List<Table> tables(int point, List<PhaseScan.Peak> seen, List<String> warnings) {
        Optional<List<Complex>> inWindow = band.common().resonanceWindow().map(window -> {
            CellChain fine = continuum.fineChain(band);
            return withTrueWidths(search(fine, window, warnings), fine);
        });
        PoleFinder finder = new PoleFinder(chain, band.run()::checkCancelled);
        List<Complex> polished = seen.stream()
                .limit(Resonances.MOST_PEAKS)
                .flatMap(peak -> finder.polish(Resonances.pole(peak)).stream())
                .filter(pole -> isResonance(pole, finder))
                .toList();
        List<Complex> peaks = resonances.joined(List.of(), polished, width -> 1e-12 + 5e-7 * Math.abs(width));
        return Resonances.tables(point, band.bias(), inWindow, withTrueWidths(peaks, chain), bound.toArray());
    }

    /** Above the higher lead's edge a pole must also be narrower than its height above that, unless it is sharp. */
    private boolean isResonance(Complex pole, PoleFinder finder) {
        double aboveHigher = pole.getReal() - band.edge(band.lower().other());
        return resonances.includes(pole)
                && (aboveHigher < 0 || Resonances.width(pole) <= Math.max(SHARP, aboveHigher))
                && (!band.common().isSelfConsistent() || !finder.isArtefact(pole));
    }

    private List<Complex> search(CellChain fine, Series window, List<String> warnings) {
        PoleFinder finder = new PoleFinder(fine, band.run()::checkCancelled);
        List<Complex> seeds = WavePhase.peaks(band, band.carried(window.get(1))).stream()
                .map(Resonances::pole)
                .toList();
        double wanted = resonances.widest(window.get(1));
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
                band.run().checkCancelled();
            }
        }
        if (wanted <= 0) {
            return List.of();
        }
        throw new SolveException("the poles in " + Keys.RESONANCES + " could not be counted; narrow the window");
    }

    private static List<Complex> withTrueWidths(List<Complex> poles, CellChain of) {
        return poles.stream()
                .map(pole -> Resonances.width(pole) > NOISY_WIDTH
                        ? pole
                        : Resonances.pole(pole.getReal(), of.leakage(pole.getReal())))
                .toList();
    }
}
