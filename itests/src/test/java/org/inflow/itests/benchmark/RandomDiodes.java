package org.inflow.itests.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Point;
import org.inflow.api.model.Workers;
import org.inflow.schrodinger.Schrodinger;

/**
 * Robustness on seeded random GaAs/AlGaAs diodes, with default settings. Each is swept in steps of 20 mV until it is past
 * its first valley, its ballistic solution has ceased to exist, or it reaches 0.8 V.
 */
final class RandomDiodes {
    private static final int DEVICES = 500;

    private record Outcome(int points, int collapsed, int stalled, int imprecise, int notFinite, double seconds) {}

    private RandomDiodes() {}

    static void run(Harness harness) {
        List<Outcome> outcomes = IntStream.range(0, DEVICES)
                .parallel()
                .mapToObj(seed -> sweep(harness, seed))
                .toList();
        Function<ToIntFunction<Outcome>, Integer> total =
                count -> outcomes.stream().mapToInt(count).sum();
        int points = total.apply(Outcome::points);
        System.out.printf(
                Locale.ROOT,
                "%d random diodes, %d points, %d diodes without a flagged point. Flagged: %d without a physical solution, %d not converged.%n"
                        + "Converged with an error estimate above the tolerance: %d. NaN: %d. Slowest device: %.1f s.%n",
                DEVICES,
                points,
                total.apply(outcome -> outcome.collapsed() + outcome.stalled() == 0 ? 1 : 0),
                total.apply(Outcome::collapsed),
                total.apply(Outcome::stalled),
                total.apply(Outcome::imprecise),
                total.apply(Outcome::notFinite),
                outcomes.stream().mapToDouble(Outcome::seconds).max().orElseThrow());
    }

    private static String deck(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DoubleBinaryOperator uniform = (low, high) -> Math.round(100 * random.nextDouble(low, high)) / 100.0;
        BiFunction<Double, Double, String> layer =
                (low, high) -> "[[layer]]\nthickness = " + uniform.applyAsDouble(low, high) + "\n";
        StringBuilder deck = new StringBuilder("temperature = " + Math.round(4 * Math.pow(100, random.nextDouble()))
                + "\n[defaults]\nmaterial = 'GaAs'\n");
        double doping = 3e17 * Math.pow(10, random.nextDouble());
        String contact = layer.apply(40.0, 70.0) + "doping = " + doping + "\n";
        deck.append(contact).append(layer.apply(2.0, 15.0));
        int barriers = 2 + random.nextInt(3);
        String alloy = "material = 'Al" + uniform.applyAsDouble(0.2, 0.45) + "GaAs'\n";
        for (int i = 0; i < barriers; i++) {
            deck.append(i > 0 ? layer.apply(4.0, 8.0) : "")
                    .append(layer.apply(2.0, 7.0))
                    .append(alloy);
        }
        return deck.append(layer.apply(2.0, 15.0))
                .append(contact)
                .append("[study]\nldos = false\nbias = '0:0.8:0.02'\n")
                .toString();
    }

    private static Outcome sweep(Harness harness, int seed) {
        long start = System.nanoTime();
        Calculation sweep = new Schrodinger().prepare(harness.plan(deck(seed)), harness.run(Workers.serial()));
        List<Point> points = Harness.toValley(sweep);
        int collapsed = sweep.endsAfter(points.get(points.size() - 1)) ? 1 : 0;
        Function<Predicate<Point>, Integer> count =
                test -> (int) points.stream().filter(test).count();
        return new Outcome(
                points.size(),
                collapsed,
                count.apply(point -> point.failure().isPresent()) - collapsed,
                count.apply(point -> point.failure().isEmpty()
                        && !(point.tables().get(0).column("error_estimate").get(0) <= 1e-4)),
                count.apply(point -> point.tables().stream()
                        .flatMap(table -> table.columns().stream())
                        .anyMatch(column -> !column.name().equals("error_estimate")
                                && column.numbers().stream().anyMatch(Double::isNaN))),
                (System.nanoTime() - start) / 1e9);
    }
}
