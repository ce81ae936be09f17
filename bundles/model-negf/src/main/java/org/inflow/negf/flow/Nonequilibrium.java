package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.api.plan.Series;
import org.inflow.negf.band.Band;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Terminals;
import org.inflow.numerics.Vectors;

/** What a bias adds to equilibrium in one potential: the current, and the charge that it carries. */
public final class Nonequilibrium {
    /** From ∫ dE dt/(2πc) T·Δf, in eV/nm², to A/cm². */
    public static final double TO_CURRENT = Constants.AMPERE_PER_CM2 / (2 * Math.PI * Constants.HBAR);

    /** A sheet of this many electrons per nm² moves the potential by some 40 meV. Errors are mostly a tenth of their estimates. */
    private static final double BENDING_SHEET = 4e-3;

    /** The reservoirs round every feature off over about this many eV, however cold the contacts are. */
    public static final double SHARPEST = 5e-3;

    private static final Accuracy ANY = Accuracy.of(Double.MAX_VALUE);

    /** Charges below this, in nm⁻², are reported to an absolute error. It is 1e17 cm⁻³ over a nanometre. */
    private static final double SMALL_SHEET = 1e-4;

    /** A state is left out of the density if it adds less than this share of the error allowed. */
    private static final double NEGLIGIBLE = 0.01;

    /** The share of the current that the energies shown may leave out at each end. */
    private static final double UNSHOWN = 1e-3;

    private static final int BINS = 1024;

    /**
     * Currents from the emitter to the collector, in A/cm².
     *
     * @param coherent the part that no probe absorbs
     */
    public record Currents(double atEmitter, double atCollector, double coherent) {}

    /**
     * What follows when a probe's Fermi level rises by kT in this potential, to first order.
     *
     * @param density in nm⁻³ at each side
     * @param sent the electrons that each terminal sends, in nm⁻² fs⁻¹
     */
    public record Raised(Series density, Series sent) {}

    private enum Purpose {
        CHARGE,
        CURRENT,
        DIFFERENCES
    }

    private final RealAxis axis;
    private final Terminals terminals;
    private final Accuracy accuracy;
    private final Purpose purpose;
    private final Region region;
    private final Line span;
    private final Occupations occupations;
    private final Cubature cubature;
    private final Cubature.Errors errors;
    private final List<Tally> tallies;
    private final Currents currents;
    private final double[] density;

    /** @param keep whether to keep the nodes nearby as they are; else they are refined, or replaced if they do not serve */
    private Nonequilibrium(
            RealAxis axis, Accuracy accuracy, Purpose purpose, Optional<Nonequilibrium> nearby, boolean keep) {
        this.axis = axis;
        this.accuracy = accuracy;
        this.purpose = purpose;
        boolean withCurrent = purpose != Purpose.CHARGE;
        Band band = axis.band();
        terminals = axis.terminals();
        region = new Region(axis, accuracy.along(), withCurrent);
        span = region.slice(0);
        occupations = new Occupations(band.thermal(), band.emitterFermi(), band.drop(), terminals, region.supply());
        ErrorBudget.Scale scale = new ErrorBudget.Scale(withCurrent ? SMALL_SHEET : BENDING_SHEET, withCurrent);
        ErrorBudget budget = new ErrorBudget(axis, occupations, region.window(), scale);
        for (int probe = Terminals.FIRST_PROBE; nearby.isPresent() && probe < terminals.count(); probe++) {
            occupations.set(probe, nearby.get().occupations.logit(probe));
        }
        if (nearby.isEmpty()
                && terminals.probes() > 0
                && (TransverseGrid.isCold(band) || !(band.problem().quadrature().get() instanceof NodalQuadrature))) {
            // The coarsest rule finds the probes' Fermi levels, for the rule proper to close in on their steps or adapt
            // to them.
            Cubature.of(axis, region, levels(Terminals.FIRST_PROBE), Accuracy.of(0.1), false)
                    .refine(budget, ANY);
        }
        double[] levels = levels(TransverseGrid.isCold(band) ? terminals.count() : Terminals.FIRST_PROBE);
        cubature = nearby.filter(
                        other -> keep || (other.accuracy.equals(accuracy) && other.cubature.serves(band, levels)))
                .map(other -> other.cubature.movedTo(axis, region, levels))
                .orElseGet(() -> Cubature.of(axis, region, levels, accuracy, purpose == Purpose.DIFFERENCES));
        errors = cubature.refine(budget, keep ? ANY : accuracy);
        tallies = cubature.states().stream()
                .map(states -> new Tally(terminals, states, occupations.of(states)))
                .toList();
        currents = sumCurrents();
        double least = purpose == Purpose.DIFFERENCES
                ? 0
                : NEGLIGIBLE * Math.min(accuracy.along(), accuracy.sharp()) * scale.sheet();
        density = FlowDensity.of(axis, tallies, region.window(), least);
    }

    private double[] levels(int count) {
        return IntStream.range(0, count).mapToDouble(occupations::level).toArray();
    }

    /**
     * As Poisson's equation needs it: a small charge or current may be rough.
     *
     * @param nearby that of the last potential, whose Fermi levels and nodes are a start
     */
    public static Nonequilibrium forCharge(RealAxis axis, Accuracy accuracy, Optional<Nonequilibrium> nearby) {
        return new Nonequilibrium(axis, accuracy, Purpose.CHARGE, nearby, false);
    }

    /** With the current to a relative accuracy, however small it is. */
    public static Nonequilibrium forCurrent(RealAxis axis, double accuracy) {
        return new Nonequilibrium(axis, Accuracy.of(accuracy), Purpose.CURRENT, Optional.empty(), false);
    }

    /** With the current, and with no state left out of the density, since one that came or went would be noise. */
    public static Nonequilibrium forDifferences(RealAxis axis, Accuracy accuracy) {
        return new Nonequilibrium(axis, accuracy, Purpose.DIFFERENCES, Optional.empty(), false);
    }

    /** For the probe of a well. */
    public Raised raised(int well) {
        List<Tally> changes = tallies.stream()
                .map(tally ->
                        new Tally(terminals, tally.states(), tally.filling().changeOf(Terminals.FIRST_PROBE + well)))
                .toList();
        return new Raised(
                Series.of(FlowDensity.of(axis, changes, region.window(), 0)),
                Series.of(IntStream.range(0, terminals.count())
                        .mapToDouble(terminal ->
                                integral(changes, tally -> tally.current(terminal)) / Constants.AMPERE_PER_CM2)
                        .toArray()));
    }

    /** The same potential with another accuracy. */
    Nonequilibrium with(Accuracy other) {
        return new Nonequilibrium(axis, other, purpose, Optional.of(this), false);
    }

    /** With the same rule in another potential, so that its error hardly changes. */
    public Nonequilibrium movedTo(RealAxis other) {
        return new Nonequilibrium(other, accuracy, purpose, Optional.of(this), true);
    }

    /** Whether the density in another band would differ by less than a tenth of a relative error. */
    public boolean holdsFor(Band other, double error) {
        double sheet = IntStream.range(0, density.length)
                .mapToDouble(side -> axis.stack().weight(side) * Math.abs(density[side]))
                .sum();
        return other.drop() == band().drop()
                && other.distance(band()) <= SHARPEST * Math.min(0.1, 0.1 * error * BENDING_SHEET / sheet);
    }

    Recursions recursions() {
        return axis.recursions();
    }

    Band band() {
        return axis.band();
    }

    /** The estimated relative error of the integrals. */
    double error() {
        return errors.along() + errors.across();
    }

    /**
     * How much the error of this rule may change in another band. It changes by its own size when the band moves by the
     * width of the features: in energy the sharpest, and in t what the reservoirs leave of them.
     */
    double errorChange(Band other) {
        double moved = other.shiftFrom(band());
        return errors.along() * Math.min(1, moved / cubature.sharpest())
                + errors.across() * Math.min(10, moved / SHARPEST);
    }

    boolean isDegenerate() {
        return cubature.isDegenerate();
    }

    /** The probes' Fermi levels, in eV. */
    double[] probeLevels() {
        return Arrays.copyOfRange(levels(terminals.count()), Terminals.FIRST_PROBE, terminals.count());
    }

    public Currents currents() {
        return currents;
    }

    /** In nm⁻³ at each side; not a copy. It is negative in the emitter, where the collector leaves states empty. */
    public double[] density() {
        return density;
    }

    private Currents sumCurrents() {
        return new Currents(
                integral(tallies, tally -> tally.current(Terminals.EMITTER)),
                0.0 - integral(tallies, tally -> tally.current(Terminals.COLLECTOR)),
                integral(tallies, Tally::coherent));
    }

    private static double integral(List<Tally> tallies, Function<Tally, double[]> current) {
        return TO_CURRENT
                * tallies.stream()
                        .mapToDouble(tally -> Vectors.dot(tally.states().weights, current.apply(tally)))
                        .sum();
    }

    /** The share of the current at the emitter that flows above a total energy. */
    DoubleUnaryOperator shareAbove() {
        double[] carried = carriedBelow();
        return energy -> energy < span.from() ? 1 : 1 - carried[bin(energy)] / carried[BINS - 1];
    }

    /** The current up to the end of each bin of energy. Sorting every state would take longer than the spectrum itself. */
    private double[] carriedBelow() {
        double[] carried = new double[BINS];
        for (Tally tally : tallies) {
            double[] current = tally.current(Terminals.EMITTER);
            for (int state = 0; state < current.length; state++) {
                carried[bin(tally.states().energies[state])] += tally.states().weights[state] * current[state];
            }
        }
        IntStream.range(1, BINS).forEach(bin -> carried[bin] += carried[bin - 1]);
        return carried;
    }

    private int bin(double energy) {
        return Math.max(0, Math.min(BINS - 1, (int) (BINS * (energy - span.from()) / (span.to() - span.from()))));
    }

    /** The current at the emitter against the total energy. */
    CurrentSpectrum spectrum() {
        double low = span.from();
        double width = (span.to() - low) / BINS;
        double[] carried = carriedBelow();
        double total = carried[BINS - 1];
        long below = Arrays.stream(carried).filter(sum -> sum < UNSHOWN * total).count();
        long above = Arrays.stream(carried)
                        .filter(sum -> sum < (1 - UNSHOWN) * total)
                        .count()
                + 1;
        double top = low + above * width;
        if (region.supply().isPresent()) {
            // These energies are those along the growth alone.
            top = Math.max(top, axis.band().emitterFermi()) + 4 * axis.band().thermal();
        }
        return CurrentSpectrum.of(
                axis,
                region,
                occupations,
                low + below * width,
                top,
                currents.atEmitter() / (top - low - below * width));
    }
}
