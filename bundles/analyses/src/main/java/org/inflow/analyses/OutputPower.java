package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.analysis.Report;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** The power at each frequency asked for, at the best bias of the first fall of either polarity. */
final class OutputPower {
    static final String TABLE = "power";

    /** The admittance is known at steps of at most this share of a fall. */
    private static final double STEP = 0.15;

    /** The power at one bias and frequency. */
    private record Candidate(double bias, Uncertain power) {}

    private final SweptCurve sweep;
    private final Circuit circuit;
    private final List<LocatedFall> falls;
    private final List<FrequencyResponse> responses;

    /** @param responses those at hand, to which any that are solved here are added */
    OutputPower(SweptCurve sweep, Circuit circuit, List<FrequencyResponse> responses) {
        this.sweep = sweep;
        this.circuit = circuit;
        this.responses = responses;
        falls = sweep.falls().stream().filter(fall -> fall.valley().isPresent()).toList();
        falls.forEach(this::fill);
    }

    private void fill(LocatedFall fall) {
        double step = STEP * fall.swing().orElseThrow().width().value();
        for (int i = 1; i * STEP < 1 && step > 0; i++) {
            double bias = fall.peak().bias().value() + i * step;
            if (responses.stream().allMatch(known -> Math.abs(fall.sign() * known.bias() - bias) > step / 2)) {
                fall.curve().branch(bias).stream()
                        .filter(sample -> sample.bias() > 0)
                        .min(Comparator.comparingDouble(sample -> Math.abs(sample.bias() - bias)))
                        .flatMap(start -> sweep.further().follow(start.state(), fall.sign() * bias))
                        .ifPresent(found -> responses.add(FrequencyResponse.of(found)));
            }
        }
    }

    /** None unless the sweep reaches a valley. The power at a single frequency is a scalar too. */
    Optional<Table> table(Report report) {
        if (falls.isEmpty()) {
            return Optional.empty();
        }
        Series frequencies = sweep.plan().get(Keys.FREQUENCIES);
        List<Candidate> best = IntStream.range(0, frequencies.size())
                .mapToObj(frequency -> falls.stream()
                        .map(fall -> best(fall, frequency))
                        .max(Comparator.comparingDouble(found -> found.power().value()))
                        .orElseThrow())
                .toList();
        if (best.size() == 1) {
            put(report, "output_power_W", best.get(0).power(), LocatedFall.names(falls));
        }
        return Optional.of(Table.of(
                TABLE,
                Column.real("frequency_Hz", "Hz", frequencies.toArray()),
                Column.real(
                        "power_W",
                        "W",
                        best.stream()
                                .mapToDouble(found -> found.power().value())
                                .toArray()),
                Column.real(
                        "bias_V",
                        "V",
                        best.stream().mapToDouble(Candidate::bias).toArray())));
    }

    /** Between the biases, the power may exceed the best by half of what it changes to a neighbour. */
    private Candidate best(LocatedFall fall, int frequency) {
        LocatedFall.Swing swing = fall.swing().orElseThrow();
        double from = fall.peak().bias().value();
        List<Candidate> along = responses.stream()
                .filter(each -> fall.sign() * each.bias() > from
                        && fall.sign() * each.bias() < from + swing.width().value())
                .sorted(Comparator.comparingDouble(FrequencyResponse::bias))
                .map(each -> new Candidate(
                        each.bias(), power(swing, each.admittances().get(frequency))))
                .toList();
        IntToDoubleFunction power =
                i -> i < 0 || i >= along.size() ? 0 : along.get(i).power().value();
        return IntStream.range(0, along.size())
                .boxed()
                .filter(i -> power.applyAsDouble(i) > 0)
                .max(Comparator.comparingDouble(power::applyAsDouble))
                .map(i -> new Candidate(
                        along.get(i).bias(),
                        new Uncertain(
                                power.applyAsDouble(i),
                                along.get(i).power().error()
                                        + (power.applyAsDouble(i)
                                                        - Math.min(
                                                                power.applyAsDouble(i - 1), power.applyAsDouble(i + 1)))
                                                / 2)))
                .orElse(new Candidate(
                        Double.NaN,
                        new Uncertain(0, circuit.area() * swing.power().error())));
    }

    /**
     * A cubic through peak and valley has the slope -a = -3ΔI/2ΔV, and gives a matched load 3ΔIΔV/16. A gain |G| below a
     * scales the cubic down, and the resistance takes R|Y|² of it: P = (3ΔIΔV/16)·min(1, |G|/a)·(1 - R|Y|²/|G|)².
     */
    private Uncertain power(LocatedFall.Swing swing, Complex admittance) {
        double gain = -admittance.getReal();
        double left = 1 - circuit.resistance() * circuit.area() * admittance.abs() * admittance.abs() / gain;
        if (!(gain > 0 && left > 0)) {
            return new Uncertain(0, 0);
        }
        Uncertain share = new Uncertain(left, (1 - left) * FrequencyResponse.error(true));
        return swing.power().times(share.times(share)).times(circuit.area() * Math.min(1, gain / swing.slope()));
    }
}
