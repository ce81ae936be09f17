package org.inflow.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Advice for a name that was not recognised. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 80;

    private Spelling() {}

    /** The likely intent, if there is one, and the names available. */
    public static String advice(String typed, Collection<String> names) {
        return nearest(typed, names)
                        .map(name -> "Did you mean '" + name + "'? ")
                        .orElse("")
                + (names.isEmpty() ? "None is available." : "Available: " + String.join(", ", names) + ".");
    }

    /** The name that is fewest edits away, unless that is too many for a slip. */
    public static Optional<String> nearest(String typed, Collection<String> names) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String lower = typed.toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> distance = name -> edits(lower, name.toLowerCase(Locale.ROOT));
        return names.stream()
                .min(Comparator.comparingDouble(distance))
                .filter(name -> distance.applyAsDouble(name) <= Math.max(2, name.length() / 3));
    }

    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
