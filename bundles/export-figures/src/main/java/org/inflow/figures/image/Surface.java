package org.inflow.figures.image;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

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

    /** @param points x and y in turn */
    void line(double[] points, int colour, double width, boolean dashed);

    void polygon(double[] points, int colour);

    /** @param y the baseline */
    void text(String text, double x, double y, double size, Anchor anchor);

    void image(BufferedImage image, Rectangle2D box);

    /** Draws within a box only. */
    void clipped(Rectangle2D box, Runnable drawing);
}
