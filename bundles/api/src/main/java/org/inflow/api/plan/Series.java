package org.inflow.api.plan;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.inflow.api.Numbers;
import org.jspecify.annotations.Nullable;

/** An immutable list of numbers. */
public final class Series {
    private final double[] values;

    private Series(double[] values) {
        this.values = values;
    }

    /** A copy of the numbers. */
    public static Series of(double... values) {
        return new Series(values.clone());
    }

    /** How many there are. */
    public int size() {
        return values.length;
    }

    /** One of them, counted from 0. */
    public double get(int index) {
        return values[index];
    }

    /** A copy that the caller may change. */
    public double[] toArray() {
        return values.clone();
    }

    /** The numbers in order. */
    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return stream().mapToObj(Numbers::exact).collect(Collectors.joining(", ", "[", "]"));
    }
}
