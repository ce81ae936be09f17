package org.inflow.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;

/** Globally adaptive integration: round after round, the panels with the largest errors are halved. */
final class Bisection {
    private static final int MOST_ADDED_EVALUATIONS = 400_000;

    /** Panels keep two numbers for each component; this bounds them at 1 GB. */
    private static final long MOST_STORED = 1L << 26;

    /** A panel narrower than this many units of round-off cannot be improved. */
    private static final double FINEST = 4096;

    /** A relative error this small that halving does not reduce is the integrand's own noise. */
    private static final double NOISE = 1e-8;

    private Bisection() {}

    static Quadrature.Integral integrate(
            EmbeddedRule rule, List<Panel> start, Integrand integrand, Quadrature.Accuracy accuracy, Workers workers) {
        List<Panel> panels = start;
        List<Panel> fresh = start;
        int evaluations = 0;
        while (true) {
            evaluate(rule, fresh, integrand, workers);
            evaluations += fresh.size() * rule.size();
            double[] total = new double[integrand.size()];
            double[] error = new double[integrand.size()];
            for (Panel panel : panels) {
                accumulate(total, panel.values);
                accumulate(error, panel.errors);
            }
            double[] inverse = new double[total.length];
            Arrays.setAll(
                    inverse,
                    i -> 1
                            / Math.max(
                                    Double.MIN_NORMAL,
                                    Math.max(
                                            Math.abs(total[i]), accuracy.scale().get(i))));
            double worst = largest(error, inverse);
            boolean spent = evaluations > start.size() * rule.size() + MOST_ADDED_EVALUATIONS
                    || (long) panels.size() * total.length > MOST_STORED;
            Set<Panel> chosen =
                    worst > accuracy.relative() && !spent ? choose(panels, inverse, accuracy.relative()) : Set.of();
            if (chosen.isEmpty()) {
                return new Quadrature.Integral(Series.of(total), worst, evaluations);
            }
            List<Panel> next = new ArrayList<>();
            fresh = new ArrayList<>();
            for (Panel panel : panels) {
                List<Panel> parts = chosen.contains(panel) ? panel.halves() : List.of(panel);
                next.addAll(parts);
                fresh.addAll(parts.size() > 1 ? parts : List.of());
            }
            panels = next;
        }
    }

    private static void evaluate(EmbeddedRule rule, List<Panel> panels, Integrand integrand, Workers workers) {
        int perBatch = integrand.batch() / rule.size();
        int batches = (panels.size() + perBatch - 1) / perBatch;
        workers.forEach(
                batches,
                (batch, worker) -> rule.apply(
                        integrand,
                        panels.subList((int) ((long) batch * panels.size() / batches), (int)
                                ((batch + 1L) * panels.size() / batches)),
                        worker));
    }

    /** The worst panels, enough that the others together stay within half the tolerance. */
    private static Set<Panel> choose(List<Panel> panels, double[] inverse, double tolerance) {
        List<Panel> open = new ArrayList<>();
        for (Panel panel : panels) {
            panel.score = largest(panel.errors, inverse);
            boolean noisy = panel.score > panel.parentScore / 4
                    && panel.score < largest(panel.values, inverse) * Math.max(NOISE, 100 / panel.piece.resolution());
            if (!noisy && panel.piece.resolution() > FINEST) {
                open.add(panel);
            }
        }
        open.sort(Comparator.comparingDouble(panel -> panel.score));
        int kept = 0;
        for (double sum = 0; kept < open.size() && sum + open.get(kept).score <= tolerance / 2; kept++) {
            sum += open.get(kept).score;
        }
        return new HashSet<>(open.subList(kept, open.size()));
    }

    private static void accumulate(double[] sum, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += term[i];
        }
    }

    private static double largest(double[] values, double[] inverse) {
        double largest = 0;
        for (int i = 0; i < values.length; i++) {
            largest = Math.max(largest, Math.abs(values[i]) * inverse[i]);
        }
        return largest;
    }
}
