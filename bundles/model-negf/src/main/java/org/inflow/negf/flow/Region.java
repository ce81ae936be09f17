package org.inflow.negf.flow;

import java.util.List;
import java.util.Optional;
import org.inflow.api.scattering.Level;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.negf.band.Band;
import org.inflow.negf.equilibrium.Window;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.wells.Probe;
import org.inflow.numerics.band.SupplyFunction;

/** The energies and transverse momenta that carry charge or current in one potential. */
final class Region {
    /** The reservoirs' tail is followed down to e⁻³⁰: behind thick barriers in the cold, the valley current is that small. */
    private static final double TAILS = 30;

    /** A probe absorbs nothing to speak of this far below its lowest level, in eV. */
    private static final double BELOW_LEVEL = 15 * Level.STEP_WIDTH;

    /** Steps in the last part of the Fermi tail are too faint to close in on. */
    private static final double NOTABLE = 0.7;

    /** Beyond this many kT, occupations are taken as 0. */
    private static final double LONGEST_TAIL = 300;

    /** Allows for the prefactor that the WKB formula leaves out, up to e⁵. */
    private static final double WKB_MARGIN = 5;

    /** The supply falls about this much more slowly than in the emitter, since other layers' masses are larger. */
    private static final double HEAVIER = 1.5;

    private final Band band;
    private final Window window;
    private final double tail;
    private final double depth;
    private final double filled;
    private final double top;
    private final double lowestLevel;
    private final boolean overBarriers;
    private final List<Double> thresholds;
    private final Optional<SupplyFunction> supply;

    /** @param overBarriers whether to include the electrons that carry current over the barriers but hardly any charge */
    Region(RealAxis axis, double accuracy, boolean overBarriers) {
        this.overBarriers = overBarriers;
        band = axis.band();
        window = Window.emitter(band);
        supply = Optional.of(new SupplyFunction(band.emitterLead().dispersion().mass(), band.thermal()))
                .filter(function ->
                        band.problem().hasOneParabola() && axis.probes().size() == 0);
        tail = EnergyScale.tail(accuracy) * band.thermal();
        depth = TAILS * band.problem().reservoir().tail();
        filled = Math.max(band.emitterFermi(), band.emitterLead().edge());
        // Current flows over a barrier as long as the Fermi tail there outweighs tunnelling, exp(-2∫κ dx).
        double opacity = 2 * band.overActive(medium -> medium.decay(filled));
        double rise = overBarriers ? Math.min(LONGEST_TAIL, opacity + WKB_MARGIN) * band.thermal() : 0;
        top = Math.min(Math.max(band.highest(), filled), filled + rise) + tail;
        lowestLevel = axis.probes().all().stream()
                        .mapToDouble(Probe::lowestLevel)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)
                - BELOW_LEVEL;
        thresholds = axis.probes().all().stream()
                .flatMap(probe -> probe.thresholds().stream())
                .filter(energy -> energy < filled + NOTABLE * tail)
                .toList();
    }

    /** The integral over k, where it has a closed form. Then there is one slice, and its energies are along the growth. */
    Optional<SupplyFunction> supply() {
        return supply;
    }

    Window window() {
        return window;
    }

    /** The mass that turns t = ck² into an energy. */
    double mass() {
        return band.emitterLead().massAt(filled);
    }

    /** Roughly how many electrons the emitter has at a t, up to a factor. A probe also takes some at any t. */
    double typicalSupply(double transverse) {
        double thermal =
                Math.max(HEAVIER * band.thermal(), band.problem().reservoir().broadening());
        double filled = Math.max(0, band.emitterFermi() - band.lowest(0, band.emitterSides()));
        return SupplyFunction.softplus((filled - transverse / mass()) / thermal);
    }

    /** The energies at one t; none if the line's ends are out of order. */
    Line slice(double transverse) {
        double low = Math.min(
                window.shutBelow(transverse),
                band.least(0, band.emitterSides(), medium -> medium.threshold(transverse)) - depth);
        if (lowestLevel < low) {
            double anywhere = band.least(0, band.stack().sides(), medium -> medium.threshold(transverse)) - depth / 2;
            low = Math.min(low, Math.max(lowestLevel, anywhere));
        }
        // Far below the collector's Fermi level every terminal is full, but a supply function still counts higher k.
        return Line.atTransverse(
                transverse, supply.isPresent() ? low : Math.max(low, band.collectorFermi() - tail), top);
    }

    /** The largest t that the emitter supplies. */
    double supplied() {
        double reach = Math.max(filled + tail, band.emitterFermi() + depth);
        double own =
                band.greatest(0, band.emitterSides(), medium -> medium.massAt(filled + tail) * (reach - medium.edge()));
        // A state above the Fermi level is occupied up to a t of its own mass in the plane times the tail.
        double heaviest = band.greatest(
                0,
                band.stack().sides(),
                medium -> medium.dispersion().statesMass(Math.max(0, top - tail - medium.edge())));
        return overBarriers ? Math.max(own, heaviest * tail) : own;
    }

    /** The largest t that the emitter supplies at one energy, the reservoirs' tail included. */
    double supplied(double energy) {
        return Math.max(
                0,
                band.greatest(
                        0, band.emitterSides(), medium -> medium.massAt(energy) * (energy + depth - medium.edge())));
    }

    /** The largest t that matters at all: a probe also empties into the collector's states of any k. */
    double largest() {
        double collector = band.greatest(0, band.stack().sides(), medium -> medium.transverseLimit(filled + tail));
        return lowestLevel < top ? Math.max(supplied(), collector) : supplied();
    }

    /** The energies at which a probe's rate switches on, as far as they hold electrons enough to matter. */
    List<Double> thresholds() {
        return thresholds;
    }
}
