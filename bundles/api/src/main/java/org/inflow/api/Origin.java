package org.inflow.api;

/**
 * Where the user said something.
 *
 * @param source a file or an option
 * @param line counted from 1; 0 when the source has no lines
 */
public record Origin(String source, int line) {
    /** A source without lines, such as the option {@code --set}. */
    public static Origin of(String source) {
        return new Origin(source, 0);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
