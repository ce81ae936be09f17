package org.inflow.figures.image;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.inflow.api.figure.Curve;

/** Draws with Java2D, at 300 dots an inch for a figure six inches wide. */
final class PngSurface implements Surface {
    private static final int SCALE = 3;

    private final BufferedImage image =
            new BufferedImage(SCALE * Drawing.WIDTH, SCALE * Drawing.HEIGHT, BufferedImage.TYPE_INT_RGB);
    private final Graphics2D graphics = image.createGraphics();

    PngSurface() {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(SCALE, SCALE);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    byte[] document() {
        graphics.dispose();
        return encode(image);
    }

    static byte[] encode(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public void line(double[] points, int colour, double width, Curve.Style style) {
        int dash = Surface.dash(style);
        graphics.setColor(new Color(colour));
        graphics.setStroke(new BasicStroke(
                (float) width,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dash > 0 ? new float[] {dash, 4} : null,
                0));
        graphics.draw(path(points));
    }

    @Override
    public void polygon(double[] points, int colour) {
        graphics.setColor(new Color(colour));
        graphics.fill(path(points));
    }

    @Override
    public void text(String text, double x, double y, double size, Anchor anchor) {
        AffineTransform before = graphics.getTransform();
        graphics.setColor(Color.BLACK);
        // The default sans is wider than Helvetica, which the layout assumes.
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) (0.92 * size)));
        double width = graphics.getFont()
                .getStringBounds(text, graphics.getFontRenderContext())
                .getWidth();
        graphics.translate(x, y);
        graphics.rotate(anchor == Anchor.UPRIGHT ? -Math.PI / 2 : 0);
        graphics.drawString(
                text, (float) (anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2), 0f);
        graphics.setTransform(before);
    }

    @Override
    public void image(BufferedImage cells, Rectangle2D box) {
        graphics.drawImage(
                cells,
                new AffineTransform(
                        box.getWidth() / cells.getWidth(),
                        0,
                        0,
                        box.getHeight() / cells.getHeight(),
                        box.getX(),
                        box.getY()),
                null);
    }

    @Override
    public void clipped(Rectangle2D box, Runnable drawing) {
        graphics.setClip(box);
        drawing.run();
        graphics.setClip(null);
    }

    private static Path2D path(double[] points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            path.lineTo(points[i], points[i + 1]);
        }
        return path;
    }
}
