package org.inflow.api.figure;

/**
 * The colours of curves. The first seven stay distinct under the common kinds of colour blindness.
 *
 * @since 1.3
 */
public enum Colour {
    /** For the main curve. */
    BLUE,
    /** Vermilion. */
    RED,
    /** Bluish green. */
    GREEN,
    /** Yellowish orange. */
    ORANGE,
    /** Reddish purple. */
    PURPLE,
    /** Light blue. */
    SKY,
    /** For measurements and marks. */
    BLACK,
    /** For a curve on a map. */
    WHITE,
    /** A tint to lie behind curves. */
    TINT,
    /** A pale blue, for a band around a blue curve. */
    PALE;

    /** The colour of one of several curves, counted from 0. The first seven repeat. */
    public static Colour nth(int curve) {
        return values()[Math.floorMod(curve, 7)];
    }
}
