package org.inflow.conduction.metal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Grade;
import org.inflow.api.green.Reservoir;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.numerics.Integration;
import org.inflow.numerics.PhaseScan;
import org.inflow.numerics.TransmissionCurve;
import org.inflow.numerics.band.Dispersion;
import org.inflow.numerics.band.FermiGas;
import org.inflow.numerics.band.SupplyFunction;

/** The current at one bias, J = (q/h) ∫ dt/(2πc) ∫ dE T·(f_contact - f_metal), with t = ck² in the plane. */
final class Emission {
    /** That of gold and silver, in eV above the bottom of their band. */
    private static final double FERMI_ENERGY = 5.5;

    /** Allows for the prefactors that the WKB formula leaves out, up to e⁵. */
    private static final double WKB_MARGIN = 5;

    /** The energies at which the WKB formula is tried. */
    private static final int TRIALS = 400;

    /** In eV: the spacing far from all features, how sharply T can rise at a barrier's top, and at a ballistic contact's edge. */
    private static final double STRIDE = 0.1;

    private static final double TOP_WIDTH = 3e-3;
    private static final double EDGE_WIDTH = 2.5e-5;

    /** In eV: a resonance narrower than the first is integrated in closed form, over a gap with the second as half-width. */
    private static final double NARROW = 1e-9;

    private static final double GAP = 1e-7;

    /** In eV: a pocket less deep than this holds too few electrons to matter. */
    private static final double SHALLOW = 0.02;

    /** Thermionic emission needs a barrier of some 3 kT, or the flow itself empties the layers before it. */
    private static final double LEAST_BARRIER = 3;

    private final BandDiagram bands;
    private final Methods methods;
    private final Barrier barrier;
    private final double thermal;
    private final double accuracy;

    /** The higher of the two Fermi levels, and how far the other lies below it. */
    private final double higher;

    private final double drop;
    private final Grade energies;

    Emission(BandDiagram bands, Methods methods) {
        this.bands = bands;
        this.methods = methods;
        barrier = new Barrier(bands);
        thermal = bands.setup().thermal();
        accuracy = bands.setup().plan().get(Keys.TOLERANCE) / 5;
        higher = barrier.contactFermi() + Math.max(0, -bands.bias());
        drop = Math.abs(bands.bias());
        energies = carrying();
    }

    /** The range of energies at k = 0 in which T·Δf matters, by the WKB formula. */
    private Grade carrying() {
        double tail = 2 - Math.log(accuracy) + WKB_MARGIN;
        double supplyEdge = barrier.supplyEdge();
        Grade all = new Grade(
                Math.max(
                        supplyEdge
                                - tail
                                        * methods.reservoir()
                                                .map(Reservoir::tail)
                                                .orElse(EDGE_WIDTH),
                        higher - drop - tail * thermal),
                Math.max(higher, barrier.edges(0, barrier.faces.length).getMax()) + tail * thermal);
        double[] most = new double[TRIALS + 1];
        double best = Double.NEGATIVE_INFINITY;
        for (int trial = 0; trial <= TRIALS; trial++) {
            double energy = all.at((double) trial / TRIALS);
            double whole = 0;
            double stretch = 0;
            double thickest = 0;
            for (int face = 2 * barrier.channelEnd; face < barrier.faces.length; face++) {
                double step = barrier.mesh.width(face / 2) * barrier.faces[face].decay(energy);
                stretch = step == 0 ? 0 : stretch + step;
                whole += step;
                thickest = Math.max(thickest, stretch);
            }
            // Through a resonance between two barriers, only the thicker one counts.
            most[trial] = logSupply(energy) - thickest;
            best = Math.max(best, energy >= supplyEdge ? logSupply(energy) - whole : best);
        }
        double least = best - tail;
        int[] kept = IntStream.rangeClosed(0, TRIALS)
                .filter(trial -> most[trial] >= least)
                .toArray();
        return new Grade(
                all.at(Math.max(0, kept[0] - 1.0) / TRIALS),
                all.at(Math.min(TRIALS, kept[kept.length - 1] + 1.0) / TRIALS));
    }

    /** ln of f_higher·(1 - f_lower), which is Δf but for the factor 1 - exp(-V/kT). */
    private double logSupply(double energy) {
        return -SupplyFunction.softplus((energy - higher) / thermal)
                - SupplyFunction.softplus((higher - drop - energy) / thermal);
    }

    private Window window(Grade range) {
        Medium metal = new Medium(barrier.contactFermi() - bands.bias() - FERMI_ENERGY, 0, new Dispersion(1, 0));
        return Window.of(
                barrier, range, metal, methods.scheme().samples(), 1.0 / (1 << bands.halvings()), thermal, accuracy);
    }

    Current current() {
        if (drop == 0) {
            return new Current(0, 0, warnings());
        }
        Window window = window(energies);
        double normal = along(window, new Crossing(window.cells(), methods), 0, 0)
                .values()
                .get(0);
        if (normal == 0) {
            return new Current(0, 0, warnings());
        }
        // A t takes t/m from the energy along the growth, and no mass in the barrier is above this one.
        double span = energies.right() - energies.left();
        double largest = span
                * Arrays.stream(barrier.faces)
                        .skip(2L * barrier.channelEnd)
                        .mapToDouble(medium -> medium.dispersion().statesMass(Math.min(span, Window.FALLEN)))
                        .max()
                        .orElseThrow();
        DoubleAccumulator worst = new DoubleAccumulator(Math::max, 0);
        Integrand slices = Integration.integrand(1, places -> {
            bands.setup().run().checkCancelled();
            Crossing crossing = new Crossing(window.cells(), methods);
            return new double[][] {
                Arrays.stream(places)
                        .map(t -> {
                            Quadrature.Integral slice = along(window, crossing, t, normal / 100);
                            worst.accumulate(slice.error());
                            return slice.values().get(0) / normal;
                        })
                        .toArray()
            };
        });
        // A thermionic current falls within a few kT of t = 0.
        Domain.Peak origin =
                new Domain.Peak(0, 4 * thermal * barrier.faces[0].dispersion().mass());
        Quadrature.Integral across = Integration.checked(
                methods.quadrature(),
                slices,
                new Domain(0, largest, Series.of(), List.of(origin), List.of(), largest),
                new Quadrature.Accuracy(accuracy, Series.of(Double.MIN_NORMAL)),
                bands.setup().run().workers());
        double current = Math.copySign(Constants.AMPERE_PER_CM2 / (2 * Math.PI * Constants.HBAR), bands.bias())
                * -Math.expm1(-drop / thermal)
                * normal
                * across.values().get(0)
                / (2 * Math.PI * Constants.KINETIC);
        return new Current(current, across.error() + worst.get() + (window.cut() ? accuracy : 0), warnings());
    }

    private List<PhaseScan.Peak> resonances(Window window, Crossing crossing, Grade range, double transverse) {
        int steps = 1 + (int) (2 * (range.right() - range.left()) / STRIDE);
        return window.hasTrough()
                ? crossing.peaks(
                        IntStream.rangeClosed(0, steps)
                                .mapToDouble(i -> range.at((double) i / steps))
                                .toArray(),
                        transverse)
                : List.of();
    }

    /** ∫ dE T·f_higher·(1 - f_lower) at one t, in eV. An integral below a floor has an error relative to that. */
    private Quadrature.Integral along(Window window, Crossing crossing, double transverse, double floor) {
        List<PhaseScan.Peak> resonances = resonances(window, crossing, energies, transverse);
        double[] narrow = resonances.stream()
                .filter(peak -> peak.width() < NARROW)
                .mapToDouble(PhaseScan.Peak::energy)
                .toArray();
        List<Domain.Peak> peaks = new ArrayList<>(List.of(
                new Domain.Peak(higher, Math.PI * thermal),
                new Domain.Peak(higher - drop, Math.PI * thermal),
                new Domain.Peak(
                        window.edges().stream()
                                .mapToDouble(medium -> medium.threshold(transverse))
                                .max()
                                .orElseThrow(),
                        TOP_WIDTH),
                new Domain.Peak(
                        window.cells().contact().threshold(transverse),
                        methods.reservoir()
                                .map(own -> Math.min(own.broadening() / 4, Math.PI * own.tail()))
                                .orElse(EDGE_WIDTH))));
        resonances.forEach(
                peak -> peaks.add(new Domain.Peak(peak.energy(), peak.width() < NARROW ? GAP : peak.width() / 2)));
        double bound = Arrays.stream(narrow)
                .map(energy -> crossing.narrowArea(energy, transverse, GAP) * Math.exp(logSupply(energy)))
                .sum();
        Quadrature.Integral rest = Integration.of(
                methods.quadrature(),
                new Domain(energies.left(), energies.right(), Series.of(), peaks, List.of(), STRIDE),
                places -> {
                    double[] values = crossing.transmissions(places, transverse);
                    for (int i = 0; i < values.length; i++) {
                        values[i] *= Math.exp(logSupply(places[i]));
                        for (double energy : narrow) {
                            values[i] /= 1 + Math.pow(GAP / (places[i] - energy), 2);
                        }
                    }
                    return values;
                },
                accuracy,
                Math.max(floor, bound));
        return new Quadrature.Integral(Series.of(rest.values().get(0) + bound), rest.error(), rest.evaluations());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        double fermi = barrier.contactFermi();
        double[] doping = barrier.doping();
        int doped = IntStream.range(0, doping.length)
                .filter(face -> doping[face] > 0)
                .max()
                .orElse(0);
        double neutral = fermi - new FermiGas(barrier.faces[doped].dispersion(), thermal).level(doping[doped]);
        if (barrier.edges(0, doping.length).getMax() - Math.max(fermi, neutral) < LEAST_BARRIER * thermal) {
            warnings.add(
                    "The barrier is less than 3 kT high. The resistance of the layers, which is left out, limits the current"
                            + " there. Stay at lower biases, and give series_resistance.");
        }
        if (Math.min(fermi, barrier.supplyEdge())
                        - barrier.edges(2 * barrier.channelEnd, doping.length).getMin()
                > SHALLOW) {
            warnings.add(
                    "Electrons in a pocket before the metal lie below the contact's band. What they send into the metal is left"
                            + " out, so the current is too low. If the pocket is a thick doped layer, start the stack with it.");
        }
        return warnings;
    }

    /** T(E) at k = 0: at the energies that the plan asks for, or else at those that carry the current. */
    Table transmission() {
        Optional<Series> asked = bands.setup().plan().find(Keys.ENERGIES);
        Grade range = asked.map(list -> new Grade(
                        list.stream().min().orElseThrow(), list.stream().max().orElseThrow()))
                .orElse(energies);
        Window window = window(range);
        Crossing crossing = new Crossing(window.cells(), methods);
        List<PhaseScan.Peak> peaks = asked.isPresent() ? List.of() : resonances(window, crossing, range, 0);
        return new TransmissionCurve(
                        asked,
                        new TransmissionCurve.Span(range.left(), range.right(), 0, peaks, Map.of()),
                        crossing::logs)
                .rows();
    }
}
