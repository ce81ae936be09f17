package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;

/** The labelled positions along a fitted axis. */
public final class Ticks {
    /** A labelled position. */
    public record Tick(double value, String text) {}

    private Ticks() {}

    /** Round values, at most about {@code most} of them. */
    public static List<Tick> of(Axis axis, int most) {
        List<String> names = axis.names();
        boolean log = axis.log();
        double min = axis.min();
        double max = axis.max();
        List<Tick> ticks = new ArrayList<>();
        if (!names.isEmpty()) {
            for (int i = 0; i < names.size(); i += (names.size() + most - 1) / most) {
                ticks.add(new Tick(i, names.get(i)));
            }
        } else if (log && max - min < 2) {
            for (double value :
                    max - min < 0.7 ? round(Math.pow(10, min), Math.pow(10, max), most, 0) : oneTwoFive(min, max)) {
                ticks.add(new Tick(Math.log10(value), Labels.number(value)));
            }
        } else {
            for (double value : round(min, max, most, log ? 1 : 0)) {
                ticks.add(new Tick(value, log ? Labels.power((int) value) : Labels.number(value, Math.max(-min, max))));
            }
        }
        return ticks;
    }

    private static double[] oneTwoFive(double min, double max) {
        return IntStream.rangeClosed((int) Math.floor(min), (int) Math.ceil(max))
                .boxed()
                .flatMapToDouble(power -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)))
                .filter(value -> Math.log10(value) >= min && Math.log10(value) <= max)
                .toArray();
    }

    private static double[] round(double low, double high, int most, double finest) {
        double least = Math.max(finest, (high - low) / most);
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        double first = Math.ceil(low / step - 1e-9);
        return IntStream.rangeClosed(0, (int) (Math.floor(high / step + 1e-9) - first))
                .mapToDouble(i -> (first + i) * step + 0.0)
                .toArray();
    }
}
