package org.inflow.negf.outputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Constants;
import org.inflow.api.plan.Keys;
import org.inflow.api.result.Table;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceKeys;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.spectral.Amplitudes;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.NarrowState;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Terminals;
import org.inflow.numerics.PhaseScan;
import org.inflow.numerics.TransmissionCurve;

/** T(E), resonances and bound states at k = 0. */
public final class NormalIncidence {
    private static final int MOST_PEAKS = 40;

    /** A pole is the zero of the polynomial through the amplitude at this many energies around it. */
    private static final int POINTS = 7;

    private static final int POLISHES = 3;

    /** Sampling the amplitude more closely than this, in eV, would show round-off. */
    private static final double LEAST_SPREAD = 1e-10;

    private final RealAxis axis;
    private final Band band;
    private final DeviceProblem problem;

    public NormalIncidence(RealAxis axis) {
        this.axis = axis;
        band = axis.band();
        problem = band.problem().common();
    }

    /** The top of the energies worth showing. */
    public double ceiling(double bias) {
        return TransmissionCurve.ceiling(band.highest(), problem.contacts().highestFermi(bias), problem.thermal());
    }

    public List<Table> tables(int point, double bias) {
        Stack stack = band.stack();
        double bottom = band.lowest(0, stack.sides());
        double lowerLead =
                Math.min(band.emitterLead().edge(), band.collectorLead().edge());
        double top = Math.max(
                ceiling(bias),
                problem.resonanceWindow().map(window -> window.get(1)).orElse(bottom));
        List<Line> line = List.of(Line.atTransverse(0, lowerLead, top));
        Features features = Features.of(axis, line).get(0);
        Map<Double, Double> summits = new HashMap<>();
        for (NarrowState state : features.narrow()) {
            summits.put(state.place(), Math.log(4 * state.share(Terminals.EMITTER) * state.share(Terminals.COLLECTOR)));
        }
        // The notch feeds the active region below the emitter's lead, so the curve starts at its bottom.
        double from = Math.max(
                band.lowest(0, band.emitterSides()), band.lowest(stack.sideBefore(stack.last()), stack.sides()));
        double path = band.overActive(medium -> Math.sqrt(medium.massAt(top) / Constants.KINETIC));
        TransmissionCurve curve = new TransmissionCurve(
                problem.plan().find(Keys.ENERGIES),
                new TransmissionCurve.Span(from, Math.max(ceiling(bias), from + 0.01), path, features.peaks(), summits),
                energies -> {
                    Amplitudes amplitudes = Amplitudes.at(axis, energies);
                    return IntStream.range(0, energies.length)
                            .mapToDouble(amplitudes::logTransmission)
                            .toArray();
                });

        // A rate switches on at its own level, so with scattering there are no poles to speak of.
        Features coherent = axis.probes().size() == 0
                ? features
                : Features.of(axis.coherent(), line).get(0);
        List<Complex> poles = poles(coherent, curve.maxima(band.highest()).toList(), lowerLead);
        List<Table> tables = new ArrayList<>(List.of(DeviceTables.atBias(curve.rows(), point, bias)));
        problem.resonanceWindow()
                .ifPresent(window -> tables.add(table(
                        "resonances",
                        point,
                        bias,
                        poles.stream()
                                .filter(pole -> pole.getReal() >= window.get(0) && pole.getReal() <= window.get(1))
                                .toList())));
        tables.add(table(
                "peaks",
                point,
                bias,
                poles.stream()
                        .filter(pole -> pole.getReal() <= ceiling(bias))
                        .limit(MOST_PEAKS)
                        .toList()));
        tables.add(DeviceTables.boundStates(
                point,
                bias,
                new BoundLevels(band, axis.recursions(), 0, stack.mesh().cells()).energies()));
        return tables;
    }

    private static Table table(String name, int point, double bias, List<Complex> poles) {
        return DeviceTables.poles(
                name,
                point,
                bias,
                poles.stream().mapToDouble(Complex::getReal).toArray(),
                poles.stream().mapToDouble(pole -> -2 * pole.getImaginary()).toArray());
    }

    /** By rising energy. A pole wider than its height above the lower lead decays within a period, and is no resonance. */
    private List<Complex> poles(Features features, List<PhaseScan.Peak> maxima, double lowerLead) {
        List<Complex> guesses = Stream.concat(features.peaks().stream(), maxima.stream())
                .filter(peak -> peak.width() >= NarrowState.WIDEST)
                .map(peak -> new Complex(peak.energy(), -peak.width() / 2))
                .toList();
        List<Complex> before = guesses;
        List<Complex> after = guesses;
        for (int round = 0; round < POLISHES; round++) {
            before = after;
            after = polished(before);
        }
        List<Complex> poles = new ArrayList<>();
        features.narrow().forEach(state -> poles.add(new Complex(state.place(), -state.width() / 2)));
        for (int i = 0; i < after.size(); i++) {
            Complex pole = after.get(i);
            double width = -2 * pole.getImaginary();
            boolean settled = pole.subtract(before.get(i)).abs() < 0.01 * width;
            if (settled
                    && width <= Math.min(problem.plan().get(DeviceKeys.MAX_WIDTH), pole.getReal() - lowerLead)
                    && poles.stream().allMatch(other -> other.subtract(pole).abs() > 0.02 * width)) {
                poles.add(pole);
            }
        }
        poles.sort(Comparator.comparingDouble(Complex::getReal));
        return poles;
    }

    /** Γ is known on the real axis only, so the amplitude is continued from there by a polynomial. */
    private List<Complex> polished(List<Complex> guesses) {
        double[] nodes = IntStream.range(0, POINTS)
                .mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / POINTS))
                .toArray();
        ToDoubleFunction<Complex> spread = guess -> Math.max(LEAST_SPREAD, Math.abs(guess.getImaginary()));
        double[] energies = guesses.stream()
                .flatMapToDouble(
                        guess -> Arrays.stream(nodes).map(node -> guess.getReal() + node * spread.applyAsDouble(guess)))
                .toArray();
        Amplitudes amplitudes = Amplitudes.at(axis.coherent(), energies);
        List<Complex> poles = new ArrayList<>();
        for (int i = 0; i < guesses.size(); i++) {
            int first = i * POINTS;
            Complex[] values = IntStream.range(first, first + POINTS)
                    .mapToObj(state -> new Complex(
                                    amplitudes.logSize(state) - amplitudes.logSize(first), -amplitudes.phase(state))
                            .exp())
                    .toArray(Complex[]::new);
            Complex guess = guesses.get(i);
            Complex zero = zero(nodes, values);
            // A zero far from the samples says nothing; staying put by a stride marks it as unsettled.
            Complex place = zero.abs() < 8 && zero.getImaginary() < 0 ? zero : new Complex(0.5, -1);
            poles.add(place.multiply(spread.applyAsDouble(guess)).add(guess.getReal()));
        }
        return poles;
    }

    /** The zero near -i of the polynomial through some values, by Newton's method on its divided differences. */
    private static Complex zero(double[] nodes, Complex[] values) {
        Complex[] differences = values.clone();
        for (int order = 1; order < nodes.length; order++) {
            for (int i = nodes.length - 1; i >= order; i--) {
                differences[i] = differences[i].subtract(differences[i - 1]).divide(nodes[i] - nodes[i - order]);
            }
        }
        Complex z = Complex.I.negate();
        for (int step = 0; step < 8; step++) {
            Complex value = differences[nodes.length - 1];
            Complex slope = Complex.ZERO;
            for (int i = nodes.length - 2; i >= 0; i--) {
                slope = slope.multiply(z.subtract(nodes[i])).add(value);
                value = value.multiply(z.subtract(nodes[i])).add(differences[i]);
            }
            z = z.subtract(value.divide(slope));
        }
        return z;
    }
}
