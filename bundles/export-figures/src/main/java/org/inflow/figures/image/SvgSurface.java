package org.inflow.figures.image;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Base64;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Markup;
import org.inflow.figures.Palette;

/** Writes SVG in which text stays text, for editing in a drawing program. */
final class SvgSurface implements Surface {
    private final StringBuilder svg = new StringBuilder();

    String document() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" version=\"1.1\""
                + " width=\"" + Drawing.WIDTH + "\" height=\"" + Drawing.HEIGHT + "\" viewBox=\"0 0 " + Drawing.WIDTH
                + " " + Drawing.HEIGHT
                + "\" font-family=\"Helvetica, Arial, sans-serif\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + svg + "</svg>\n";
    }

    @Override
    public void line(double[] points, int colour, double width, Curve.Style style) {
        int dash = Surface.dash(style);
        shape(
                "polyline",
                points,
                "fill=\"none\" stroke-linejoin=\"round\" stroke=\"" + Palette.hex(colour) + "\" stroke-width=\"" + width
                        + "\"" + (dash > 0 ? " stroke-dasharray=\"" + dash + " 4\"" : ""));
    }

    @Override
    public void polygon(double[] points, int colour) {
        shape("polygon", points, "fill=\"" + Palette.hex(colour) + "\"");
    }

    @Override
    public void text(String text, double x, double y, double size, Anchor anchor) {
        String side = anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle";
        svg.append("<text transform=\"translate(" + number(x) + " " + number(y)
                + (anchor == Anchor.UPRIGHT ? ") rotate(-90" : "")
                + ")\" font-size=\"" + number(size) + "\" text-anchor=\"" + side + "\">"
                + Markup.escape(text)
                + "</text>\n");
    }

    @Override
    public void image(BufferedImage image, Rectangle2D box) {
        svg.append("<image " + place(box) + " preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(PngSurface.encode(image)))
                .append("\"/>\n");
    }

    @Override
    public void clipped(Rectangle2D box, Runnable drawing) {
        svg.append("<clipPath id=\"axes\"><rect " + place(box) + "/></clipPath>\n<g clip-path=\"url(#axes)\">\n");
        drawing.run();
        svg.append("</g>\n");
    }

    private void shape(String element, double[] points, String attributes) {
        svg.append('<').append(element).append(' ').append(attributes).append(" points=\"");
        for (int i = 0; i < points.length; i++) {
            svg.append(i == 0 ? "" : i % 2 == 0 ? " " : ",").append(number(points[i]));
        }
        svg.append("\"/>\n");
    }

    private static String place(Rectangle2D box) {
        return "x=\"" + number(box.getX()) + "\" y=\"" + number(box.getY()) + "\" width=\"" + number(box.getWidth())
                + "\" height=\"" + number(box.getHeight()) + "\"";
    }

    private static String number(double value) {
        return Double.toString(Math.rint(100 * value) / 100);
    }
}
