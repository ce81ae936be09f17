package org.inflow.negf.outputs;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.inflow.device.physics.NarrowState;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.tables.Resonances;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.spectral.Amplitudes;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.Gap;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.numerics.PhaseScan;
import org.inflow.numerics.TransmissionCurve;

/** T(E), resonances and bound states at k = 0. */
public final class NormalIncidence {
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
        features.gaps().stream()
                .map(Gap::state)
                .forEach(state -> summits.put(state.place(), state.logPeakTransmission()));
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
        tables.addAll(Resonances.tables(
                point,
                bias,
                problem.resonanceWindow().map(window -> between(poles, window.get(0), window.get(1))),
                between(poles, Double.NEGATIVE_INFINITY, ceiling(bias)),
                new BoundLevels(band, axis.recursions(), 0, stack.mesh().cells()).energies()));
        return tables;
    }

    private static List<Complex> between(List<Complex> poles, double low, double high) {
        return poles.stream()
                .filter(pole -> pole.getReal() >= low && pole.getReal() <= high)
                .toList();
    }

    /** The resonances, by rising energy. */
    private List<Complex> poles(Features features, List<PhaseScan.Peak> maxima, double lowerLead) {
        List<Complex> guesses = Stream.concat(features.peaks().stream(), maxima.stream())
                .filter(peak -> peak.width() >= NarrowState.WIDEST)
                .map(Resonances::pole)
                .toList();
        List<Complex> before = guesses;
        List<Complex> after = guesses;
        for (int round = 0; round < POLISHES; round++) {
            before = after;
            after = polished(before);
        }
        List<Complex> settled = new ArrayList<>();
        for (int i = 0; i < after.size(); i++) {
            if (after.get(i).subtract(before.get(i)).abs() < 0.01 * Resonances.width(after.get(i))) {
                settled.add(after.get(i));
            }
        }
        // A width that underflows must still give a finite lifetime.
        List<Complex> narrow = features.gaps().stream()
                .map(gap -> Resonances.pole(gap.state().place(), gap.state().width() + Double.MIN_NORMAL))
                .toList();
        return new Resonances(problem.plan(), lowerLead).joined(narrow, settled, width -> 0.02 * width);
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
