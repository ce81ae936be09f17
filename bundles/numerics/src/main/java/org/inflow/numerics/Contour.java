package org.inflow.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * A rule for ∫ dζ ω(ζ) ∫_ζ^∞ dz f(z) g(ζ, z), where z is the total energy and ζ the part of it that the contact's
 * electrons have along the growth. Energies count from the Fermi level. f is the Fermi function, and the window
 * ω = 1/(1 + exp(-(ζ - foot)/w)) leaves out what lies far below the band.
 *
 * <p>The Green's function g is sharp in ζ but varies slowly with z. So ζ runs above the real axis: over the window's first
 * poles, down to a vertex between the Fermi level and its first Matsubara pole, and up again. For each ζ, a Gauss rule with
 * f as its weight needs only a few z. The integral over k thus costs no more at 4 K than at 300 K.
 */
public final class Contour {
    /** The window's w in eV. */
    public static final double WINDOW = 8e-3;

    /** The foot's depth is a multiple of this, in eV, so that one rule serves many potentials. */
    public static final double DEPTH_STEP = 0.02;

    /** The least depth, in eV, that leaves room for the way down to the vertex. */
    public static final double LEAST_DEPTH = 0.14;

    /** The way down falls at 50°, about halfway between the real axis and the Matsubara poles. */
    private static final Complex DESCENT = new Complex(0, Math.toRadians(130)).exp();

    /** The way up rises at 30° in pieces of 4 kT, and then runs level. */
    private static final Complex ASCENT =
            new Complex(0, Math.toRadians(30)).exp().multiply(4);

    /** Each piece of the way down is this much shorter than the one before. */
    private static final double GRADING = 4;

    /** In widths of a Fermi function: beyond it the weight is below round-off. */
    private static final double TAIL = 48;

    private static final int FINE_POINTS = 12;

    /** More would need finer moments than the fine rules give. */
    private static final int MOST_INNER = 9;

    /**
     * What a rule is made for.
     *
     * @param depthSteps the foot lies this many steps below the Fermi level
     * @param digits the decimal digits wanted
     * @param oneParabola whether g does not depend on z at all
     */
    public record Shape(double thermal, int depthSteps, int digits, boolean oneParabola) {}

    /** A node and its weight. */
    public record Node(Complex along, Complex total, Complex weight) {}

    private final Shape shape;
    private final double thermal;
    private final double foot;
    private final Complex vertex;
    private final int poles;
    private final double height;

    private Contour(Shape shape) {
        this.shape = shape;
        thermal = shape.thermal();
        foot = -DEPTH_STEP * shape.depthSteps();
        // A long contour runs higher, so that it needs no more nodes than a short one.
        poles = (int) Math.max(2, Math.min(6, Math.rint(-foot / 0.14)));
        height = 2 * Math.PI * WINDOW * poles;
        vertex = new Complex(0, Math.min(height, Math.PI * thermal / 2));
    }

    public static List<Node> of(Shape shape) {
        Contour contour = new Contour(shape);
        ComplexRule outer = contour.outer();
        List<Node> nodes = new ArrayList<>();
        for (int i = 0; i < outer.size(); i++) {
            Complex along = outer.nodes().get(i);
            ComplexRule inner = contour.inner(along);
            for (int j = 0; j < inner.size(); j++) {
                nodes.add(new Node(
                        along,
                        inner.nodes().get(j),
                        outer.weights().get(i).multiply(inner.weights().get(j))));
            }
        }
        return List.copyOf(nodes);
    }

    private ComplexRule outer() {
        List<ComplexRule> parts = new ArrayList<>();
        parts.add(new ComplexRule(
                IntStream.range(0, poles)
                        .mapToObj(n -> new Complex(foot, Math.PI * WINDOW * (2 * n + 1)))
                        .toList(),
                Collections.nCopies(poles, new Complex(0, 2 * Math.PI * WINDOW))));
        double descent = (height - vertex.getImaginary()) / DESCENT.getImaginary();
        Complex corner = vertex.add(DESCENT.multiply(descent));
        Complex start = new Complex(foot - TAIL * WINDOW, height);
        double length = corner.getReal() - foot + 6 * WINDOW;
        // A singularity a height away from the middle lets n points err by exp(-2n·asinh(2·height/length)).
        int points = 1 + (int) Math.ceil(shape.digits() * Math.log(10) / (2 * FastMath.asinh(2 * height / length)));
        parts.add(fine(start, corner, 4 * WINDOW).weighted(this::window).condensed(points));
        // Nearer the Fermi level there is less charge to miss, so each piece takes a point less.
        int each = shape.digits() + 1;
        int least = shape.digits() - 2;
        for (double far = descent; far > 0; each--) {
            double near = far > 2.5 * vertex.getImaginary() ? far / GRADING : 0;
            parts.add(ComplexRule.along(
                            vertex.add(DESCENT.multiply(far)),
                            vertex.add(DESCENT.multiply(near)),
                            Math.max(least, each))
                    .weighted(this::window));
            far = near;
        }
        Complex crest = vertex;
        // Many digits are asked of a thin gas, whose band edge lies far to the right; the path must be high by then.
        for (int piece = 0; piece < Math.max(1, (shape.digits() - 3) / 2); piece++) {
            Complex next = crest.add(ASCENT.multiply(thermal));
            parts.add(ComplexRule.along(crest, next, Math.max(least, each) + 2).weighted(this::window));
            crest = next;
        }
        UnaryOperator<Complex> boltzmann = energy -> energy.divide(-thermal).exp();
        parts.add(fine(crest, crest.add(TAIL * thermal), 4 * thermal)
                .weighted(boltzmann)
                .condensed(Math.max(least, each))
                .weighted(energy -> window(energy).divide(boltzmann.apply(energy))));
        return ComplexRule.join(parts);
    }

    /** The path keeps below the first Matsubara pole, so that the inner integral is analytic along the outer one. */
    private ComplexRule inner(Complex along) {
        List<ComplexRule> parts = new ArrayList<>();
        Complex from = along;
        if (along.getReal() < 0) {
            Complex span = along.subtract(vertex);
            for (double far = 1; far > 0; ) {
                double near = far * span.abs() > 2 * thermal ? far / 2 : 0;
                parts.add(ComplexRule.along(
                        vertex.add(span.multiply(far)), vertex.add(span.multiply(near)), FINE_POINTS));
                far = near;
            }
            from = vertex;
        }
        parts.add(fine(from, from.add(4 * thermal), thermal));
        parts.add(fine(from.add(4 * thermal), from.add(TAIL * thermal), 8 * thermal));
        return ComplexRule.join(parts)
                .weighted(energy -> energy.divide(thermal).exp().add(1).reciprocal())
                .condensed(shape.oneParabola() ? 1 : Math.min(MOST_INNER, shape.digits() - 1));
    }

    private Complex window(Complex energy) {
        return energy.subtract(foot).divide(-WINDOW).exp().add(1).reciprocal();
    }

    private static ComplexRule fine(Complex from, Complex to, double longest) {
        Complex span = to.subtract(from);
        int pieces = (int) Math.ceil(span.abs() / longest);
        return ComplexRule.join(IntStream.range(0, pieces)
                .mapToObj(i -> ComplexRule.along(
                        from.add(span.multiply((double) i / pieces)),
                        from.add(span.multiply((i + 1.0) / pieces)),
                        FINE_POINTS))
                .toList());
    }
}
