package org.inflow.design.optimize;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Origin;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;

/**
 * What is sought, in terms of the scalars of a run's summary.
 *
 * @param sign 1 to make the figure small, -1 to make it large
 */
record Goal(String figure, int sign, List<Requirement> requirements) {
    /** @param sign 1 if the figure must be at most the limit, -1 if at least */
    record Requirement(String figure, int sign, double limit) {
        private static final Pattern FORM = Pattern.compile("\\s*(\\w+)\\s*([<>≤≥])=?([^<>]+)");

        static Requirement parse(String text, Decks decks) {
            Origin origin = Origin.of("--require");
            Matcher form = FORM.matcher(text);
            if (!form.matches()) {
                throw new InputException(
                        origin,
                        "expected FIGURE<VALUE or FIGURE>VALUE in quotes, such as 'peak_bias_V<0.5', not '" + text
                                + "'");
            }
            return new Requirement(
                    form.group(1),
                    "<≤".contains(form.group(2)) ? 1 : -1,
                    decks.quantity(form.group(3), Dimension.NUMBER, origin));
        }

        /** By how much a value misses, relative to the larger of the two; 0 if it does not. */
        double shortfall(double value) {
            return sign * (value - limit) <= 0
                    ? 0
                    : Math.abs(value - limit) / Math.max(Math.abs(value), Math.abs(limit));
        }

        @Override
        public String toString() {
            return figure + (sign > 0 ? " < " : " > ") + Numbers.exact(limit);
        }
    }

    /** The figure sought, then those required. */
    List<String> figures() {
        return Stream.concat(Stream.of(figure), requirements.stream().map(Requirement::figure))
                .distinct()
                .toList();
    }

    /** Whether a trial has every figure. A curve without a peak has none for it. */
    boolean judges(Trial trial) {
        return figures().stream().allMatch(name -> Double.isFinite(trial.figure(name)));
    }

    double shortfall(Trial trial) {
        return requirements.stream()
                .mapToDouble(need -> need.shortfall(trial.figure(need.figure())))
                .sum();
    }

    boolean allows(Trial trial) {
        return judges(trial) && shortfall(trial) == 0;
    }

    /** The best of those allowed, or else the one that misses least. */
    Optional<Trial> best(List<Trial> trials) {
        return trials.stream()
                .filter(this::judges)
                .min(Comparator.comparingDouble(this::shortfall)
                        .thenComparingDouble(trial -> sign * trial.figure(figure)));
    }
}
