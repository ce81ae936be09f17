package org.inflow.figures.image;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.inflow.api.figure.Curve;

/** Something to draw on, in points from its top left corner. Colours are 0xRRGGBB. */
interface Surface {
    /** Where text lies relative to its position. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** Centred, and turned to read upwards. */
        UPRIGHT
    }

    /** Joins points, given as x and y in turn. */
    void line(double[] points, int colour, double width, Curve.Style style);

    /** A solid line. */
    default void rule(int colour, double width, double... points) {
        line(points, colour, width, Curve.Style.LINE);
    }

    /** The length of a style's dashes; 0 if it is solid. */
    static int dash(Curve.Style style) {
        return style == Curve.Style.DASHED ? 7 : style == Curve.Style.DOTTED ? 2 : 0;
    }

    void polygon(double[] points, int colour);

    /** Writes on the baseline y. */
    void text(String text, double x, double y, double size, Anchor anchor);

    void image(BufferedImage image, Rectangle2D box);

    /** Draws within a box only. */
    void clipped(Rectangle2D box, Runnable drawing);
}
