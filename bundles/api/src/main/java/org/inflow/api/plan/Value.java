package org.inflow.api.plan;

import java.util.Arrays;
import java.util.List;

/** A value in a deck. */
public sealed interface Value {
    record Real(double number) implements Value {}

    record Text(String text) implements Value {}

    record Flag(boolean on) implements Value {}

    record Items(List<Value> items) implements Value {
        public Items {
            items = List.copyOf(items);
        }

        public static Items of(double... numbers) {
            return new Items(Arrays.stream(numbers).<Value>mapToObj(Real::new).toList());
        }
    }

    /** The heading of one table of a repeated kind, such as {@code layer.4}. */
    record Heading() implements Value {}
}
