package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Grade;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.device.physics.Dispersion;
import org.inflow.device.physics.SupplyFunction;
import org.inflow.device.tables.TransmissionCurve;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Rim;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.spectral.Amplitudes;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Terminals;
import org.inflow.negf.spectral.Transmissions;
import org.inflow.negf.wells.Probes;
import org.inflow.numerics.GradedGrid;
import org.inflow.numerics.PhaseScan;
import org.inflow.numerics.Vectors;

/**
 * The current between a doped contact and a metal, J = (q/h) ∫ dt/(2πc) ∫ dE T·(f_contact - f_metal), over and through the
 * barrier of a band that has been solved at rest. The metal is on the right, and is a gas of free electrons.
 */
public final class MetalCurrent {
    /** That of gold and silver, in eV above the bottom of their band. */
    private static final double FERMI_ENERGY = 5.5;

    /** Allows for the prefactors that the WKB formula leaves out, up to e⁵. */
    private static final double WKB_MARGIN = 5;

    /** The energies at which the WKB formula is tried. */
    private static final int TRIALS = 400;

    /** In eV. The reservoir starts this far below the energies that matter, since its tail would add to the tunnelling. */
    private static final double CLEARANCE = 0.15;

    /** In eV: where the band has fallen this far below them, what it reflects no longer matters. */
    private static final double FALLEN = 1;

    /** A rise of the band edge by this many eV ends a channel, which only a relaxing reservoir can fill. */
    private static final double RISE = 0.02;

    /** kh on the coarsest mesh. */
    private static final double PHASE = 1;

    /** In eV: the spacing far from all features, and how sharply T can rise at a barrier's top. */
    private static final double STRIDE = 0.1;

    private static final double TOP_WIDTH = 3e-3;
    private static final int MOST_HALVINGS = 7;

    private final Band solved;
    private final double bias;
    private final double phase;
    private final double accuracy;
    private final Terminals terminals = new Terminals(0);
    private final Occupations occupations;
    private final double higher;
    private final int channelEnd;

    /** The lowest band edge of the layers that feed the barrier, in eV. */
    private final double supplyEdge;

    private final Grade energies;
    private final RealAxis axis;

    /** Without one there is no resonance to look for. */
    private final boolean hasTrough;

    /** @param level of the mesh; each halves the cells that this adds as well */
    public MetalCurrent(Band solved, double bias, int level) {
        this.solved = solved;
        this.bias = bias;
        phase = PHASE / (1 << level);
        accuracy = solved.problem().accuracy() / 2;
        higher = solved.emitterFermi() + Math.max(0, -bias);
        occupations = new Occupations(solved.thermal(), higher, Math.abs(bias), terminals, Optional.empty());
        channelEnd = channelEnd(solved.stack());
        supplyEdge = solved.lowest(0, Math.max(1, solved.stack().sideAfter(channelEnd)));
        energies = carrying();
        axis = axis(energies);
        hasTrough = Rim.of(axis.band(), 0, axis.stack().mesh().cells()).isPresent();
    }

    /** The node at which the band edge first rises above its lowest value so far; 0 if it never does. */
    private static int channelEnd(Stack stack) {
        int lowest = 0;
        for (int side = 1; side < stack.sides(); side++) {
            double rise = stack.bareSide(side).edge() - stack.bareSide(lowest).edge();
            if (rise > RISE) {
                return stack.nodeOf(lowest);
            }
            lowest = rise <= 1e-6 ? side : lowest;
        }
        return 0;
    }

    /** The range of energies at k = 0 in which T·Δf matters, by the WKB formula. */
    private Grade carrying() {
        Stack stack = solved.stack();
        int first = stack.sideAfter(channelEnd);
        double thermal = solved.thermal();
        double tail = EnergyScale.tail(accuracy) + WKB_MARGIN;
        Grade all = new Grade(
                Math.max(
                        supplyEdge - tail * solved.problem().reservoir().tail(),
                        higher - Math.abs(bias) - tail * thermal),
                Math.max(higher, solved.highest()) + tail * thermal);
        double[] most = new double[TRIALS + 1];
        double best = Double.NEGATIVE_INFINITY;
        for (int trial = 0; trial <= TRIALS; trial++) {
            double energy = all.at((double) trial / TRIALS);
            double whole = 0;
            double stretch = 0;
            double thickest = 0;
            for (int side = first; side < stack.sides(); side++) {
                double step = 2 * stack.weight(side) * solved.side(side).decay(energy);
                stretch = step == 0 ? 0 : stretch + step;
                whole += step;
                thickest = Math.max(thickest, stretch);
            }
            double supply = -SupplyFunction.softplus((energy - higher) / thermal)
                    - SupplyFunction.softplus((higher - Math.abs(bias) - energy) / thermal);
            // Through a resonance between two barriers, only the thicker one counts.
            most[trial] = supply - thickest;
            best = Math.max(best, energy >= supplyEdge ? supply - whole : best);
        }
        double least = best - tail;
        int[] kept = IntStream.rangeClosed(0, TRIALS)
                .filter(trial -> most[trial] >= least)
                .toArray();
        return new Grade(
                all.at(Math.max(0, kept[0] - 1.0) / TRIALS),
                all.at(Math.min(TRIALS, kept[kept.length - 1] + 1.0) / TRIALS));
    }

    private RealAxis axis(Grade range) {
        Stack stack = solved.stack();
        int activeFrom = channelEnd;
        // The reservoir may reach as far as the electrons that matter pass well above the band.
        while (activeFrom + 1 < stack.mesh().cells()
                && solved.greatest(0, stack.sideAfter(activeFrom + 1) + 1, Medium::edge) < range.left() - CLEARANCE) {
            activeFrom++;
        }
        int from = activeFrom;
        while (from > 0 && !canEnd(from, range.left())) {
            from--;
        }
        Medium metal = new Medium(solved.emitterFermi() - bias - FERMI_ENERGY, new Dispersion(1, 0));
        Band band = solved.resolving(
                channelEnd > 0 ? solved.problem() : solved.problem().lossless(),
                from,
                activeFrom,
                range,
                phase,
                Optional.of(metal));
        return new RealAxis(
                band,
                Probes.NONE,
                new Recursions(band.problem(), band.stack().mesh().size()));
    }

    /** Whether a lead may stand in for the layers before a node, for electrons from some energy up. */
    private boolean canEnd(int node, double energy) {
        Stack stack = solved.stack();
        int side = stack.sideAfter(node);
        double least = energy - solved.greatest(0, side + 1, Medium::edge);
        if (least < CLEARANCE || least > FALLEN) {
            return least > FALLEN;
        }
        // The kink from a slope F to the lead reflects F/8kK, with a phase that turns by 2k·kT/F over the energies.
        Medium medium = solved.side(side);
        double slope = Math.abs(solved.side(stack.sideBefore(node + 1)).edge() - medium.edge())
                / stack.mesh().width(node);
        double k = medium.dispersion().waveNumber(energy - medium.edge());
        double turn = 2 * k * solved.thermal() / slope;
        return slope / (8 * k * (energy - medium.edge())) / (1 + turn * turn) < accuracy / 2
                && IntStream.rangeClosed(0, side)
                        .allMatch(before -> Math.abs(stack.bareSide(before).edge()
                                        - stack.bareSide(side).edge())
                                < RISE);
    }

    /** How far, in eV, electrons after the channel lie below all that could feed them. They send no current. */
    public double unfed() {
        Stack stack = solved.stack();
        int first = stack.sideAfter(channelEnd);
        return Math.min(solved.emitterFermi(), supplyEdge) - solved.lowest(first, stack.sides());
    }

    /** In A/cm², and its relative error. */
    public record Integral(double current, double error) {}

    public Integral integrate() {
        if (bias == 0) {
            return new Integral(0, 0);
        }
        double normal = along(0, 0).current();
        if (normal == 0) {
            return new Integral(0, 0);
        }
        // A t takes t/m from the energy along the growth, and no mass in the barrier is above this one.
        Stack stack = axis.stack();
        double span = energies.right() - energies.left();
        double largest = span
                * axis.band()
                        .greatest(
                                stack.sideAfter(stack.first()),
                                stack.sides(),
                                medium -> medium.dispersion().statesMass(Math.min(span, FALLEN)));
        DoubleAccumulator worst = new DoubleAccumulator(Math::max, 0);
        Integrand slices = new Integrand() {
            @Override
            public int size() {
                return 1;
            }

            @Override
            public int batch() {
                return SMALLEST_BATCH;
            }

            @Override
            public double[][] evaluate(double[] abscissae, int count, int worker) {
                double[] values = new double[count];
                for (int i = 0; i < count; i++) {
                    Integral slice = along(abscissae[i], normal / 100);
                    values[i] = slice.current() / normal;
                    worst.accumulate(slice.error());
                }
                return new double[][] {values};
            }
        };
        // A thermionic current falls within a few kT of t = 0.
        double thermal = solved.thermal() * solved.emitterLead().dispersion().mass();
        Quadrature.Integral across = solved.problem()
                .quadrature()
                .integrate(
                        slices,
                        new Domain(
                                0, largest, Series.of(), List.of(new Domain.Peak(0, 4 * thermal)), List.of(), largest),
                        new Quadrature.Accuracy(accuracy, Series.of(Double.MIN_NORMAL)),
                        solved.problem().common().run().workers());
        return new Integral(
                Math.signum(bias)
                        * Nonequilibrium.TO_CURRENT
                        * normal
                        * across.values().get(0)
                        / (2 * Math.PI * Constants.KINETIC),
                across.error()
                        + worst.get()
                        + (axis.stack().mesh().length() < solved.stack().mesh().length() ? accuracy : 0));
    }

    /** ∫ dE T·|Δf| at one t, in eV. An integral below a floor has an error relative to that. */
    private Integral along(double transverse, double floor) {
        Line line = Line.atTransverse(transverse, energies.left(), energies.right());
        Band band = axis.band();
        Features features = hasTrough
                ? Features.of(axis, List.of(line)).get(0)
                : new Features(
                        line,
                        List.of(),
                        List.of(),
                        List.of(new Domain.Peak(
                                line.threshold(band.emitterLead()),
                                band.problem().reservoir().broadening() / 4)));
        List<Domain.Peak> steps = List.of(
                new Domain.Peak(higher, Math.PI * band.thermal()),
                new Domain.Peak(higher - Math.abs(bias), Math.PI * band.thermal()),
                new Domain.Peak(band.greatest(0, band.stack().sides(), line::threshold), TOP_WIDTH));
        GradedGrid grid = new GradedGrid(line.from(), line.to(), STRIDE, 0, features.anchors(steps));
        Slice slice = new Slice(band, features, grid, grid.nodes(1));
        for (int halvings = 0; ; halvings++) {
            double[] unsolved = slice.unsolved();
            double[] across = new double[unsolved.length];
            Arrays.fill(across, transverse);
            slice.take(terminals, new Transmissions(axis).of(unsolved, across), 0);
            List<double[]> terms =
                    slice.states(terminals, 1).stream().map(this::terms).toList();
            double sum = terms.stream().flatMapToDouble(Arrays::stream).sum();
            double error = GradedGrid.error(terms.get(0)) / Math.max(Double.MIN_NORMAL, Math.max(sum, floor));
            if (error <= accuracy || halvings == MOST_HALVINGS) {
                return new Integral(sum, error);
            }
            slice.halve();
        }
    }

    private double[] terms(States states) {
        double[] terms = new Tally(terminals, states, occupations.at(states.energies)).coherent();
        Vectors.multiplyLanes(terms, states.weights, terms.length);
        return terms;
    }

    /** T(E) at k = 0: at the energies that the plan asks for, or else at those that carry the current. */
    public TransmissionCurve curve() {
        Optional<Series> asked = solved.problem().common().plan().find(Keys.ENERGIES);
        Grade range = asked.map(list -> new Grade(
                        list.stream().min().orElseThrow(), list.stream().max().orElseThrow()))
                .orElse(energies);
        RealAxis own = asked.isPresent() ? axis(range) : axis;
        List<PhaseScan.Peak> peaks = asked.isPresent()
                ? List.of()
                : Features.of(own, List.of(Line.atTransverse(0, range.left(), range.right())))
                        .get(0)
                        .peaks();
        return new TransmissionCurve(
                asked, new TransmissionCurve.Span(range.left(), range.right(), 0, peaks, Map.of()), shown -> {
                    Amplitudes amplitudes = Amplitudes.at(own, shown);
                    return IntStream.range(0, shown.length)
                            .mapToDouble(amplitudes::logTransmission)
                            .toArray();
                });
    }
}
