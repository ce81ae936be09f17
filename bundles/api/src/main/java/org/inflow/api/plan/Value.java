package org.inflow.api.plan;

import java.util.Arrays;
import java.util.List;

/** A value in a deck. */
public sealed interface Value {
    /**
     * A bare number.
     *
     * @param number in the unit of its key's dimension
     */
    record Real(double number) implements Value {}

    /**
     * Words, or a quantity with its unit that is yet to be validated.
     *
     * @param text without its quotes
     */
    record Text(String text) implements Value {}

    /**
     * A switch.
     *
     * @param on whether it is true
     */
    record Flag(boolean on) implements Value {}

    /**
     * A list.
     *
     * @param items in order; they may be lists themselves
     */
    record Items(List<Value> items) implements Value {
        public Items {
            items = List.copyOf(items);
        }

        /** A list of bare numbers. */
        public static Items of(double... numbers) {
            return new Items(Arrays.stream(numbers).<Value>mapToObj(Real::new).toList());
        }
    }

    /** The heading of one table of a repeated kind, such as {@code layer.4}. */
    record Heading() implements Value {}
}
