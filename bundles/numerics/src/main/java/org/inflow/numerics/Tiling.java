package org.inflow.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.inflow.api.method.Domain;

/** Covers a domain with pieces, so that each side of a peak or an edge has the substitution that suits it. */
public final class Tiling {
    /** With a pole at s = iπ/2, a 10-point Gauss rule over [0, 5] errs by about 1e-7. */
    private static final double LONGEST = 5;

    /** A substitution thins its points away from the anchor, so it reaches only this fraction of the stride. */
    private static final double REACH = 0.6;

    /** @param scale the distance to the nearest singularity off the anchor */
    private record Anchor(double position, double scale, Substitution.Shape shape) {}

    private final Domain domain;
    private final List<Piece> pieces = new ArrayList<>();

    private Tiling(Domain domain) {
        this.domain = domain;
    }

    public static List<Piece> of(Domain domain) {
        Tiling tiling = new Tiling(domain);
        List<Anchor> anchors = tiling.anchors();
        for (int i = 1; i < anchors.size(); i++) {
            tiling.between(anchors.get(i - 1), anchors.get(i));
        }
        return tiling.pieces;
    }

    /** The ends, the edges and the sharp peaks, rising. */
    private List<Anchor> anchors() {
        double sharp = Math.min(domain.stride(), domain.to() - domain.from()) / 8;
        TreeMap<Double, Anchor> byPosition = new TreeMap<>();
        for (double end : new double[] {domain.from(), domain.to()}) {
            byPosition.put(end, new Anchor(end, Double.POSITIVE_INFINITY, Substitution.Shape.PEAK));
        }
        for (Domain.Peak peak : domain.peaks()) {
            double inside = clamp(peak.centre());
            double scale = Math.max(Math.hypot(peak.centre() - inside, peak.halfWidth()), 4 * Math.ulp(inside));
            if (scale < sharp) {
                byPosition.merge(
                        inside,
                        new Anchor(inside, scale, Substitution.Shape.PEAK),
                        (a, b) -> a.scale() < b.scale() ? a : b);
            }
        }
        for (double edge : domain.edges().toArray()) {
            boolean within = edge == clamp(edge);
            byPosition.merge(
                    clamp(edge),
                    new Anchor(
                            clamp(edge),
                            within ? Double.POSITIVE_INFINITY : Math.abs(edge - clamp(edge)),
                            within ? Substitution.Shape.EDGE : Substitution.Shape.PEAK),
                    (a, b) -> new Anchor(
                            a.position(),
                            Math.min(a.scale(), b.scale()),
                            a.shape() == Substitution.Shape.EDGE ? a.shape() : b.shape()));
        }
        // The tail of a sharp neighbour needs grading too, or it could pass between the first samples.
        List<Anchor> all = List.copyOf(byPosition.values());
        List<Anchor> anchors = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Anchor anchor = all.get(i);
            double scale = anchor.scale();
            for (Anchor other : all.subList(Math.max(0, i - 2), Math.min(all.size(), i + 3))) {
                if (other.position() != anchor.position()) {
                    scale = Math.min(
                            scale,
                            Math.abs(other.position() - anchor.position())
                                    + (other.shape() == Substitution.Shape.EDGE ? 0 : other.scale()));
                }
            }
            boolean plain = anchor.shape() == Substitution.Shape.PEAK && scale >= sharp;
            anchors.add(new Anchor(
                    anchor.position(), Math.min(scale, 1e3 * sharp), plain ? Substitution.Shape.NONE : anchor.shape()));
        }
        return anchors;
    }

    private double clamp(double x) {
        return Math.max(domain.from(), Math.min(domain.to(), x)) + 0.0;
    }

    private void between(Anchor left, Anchor right) {
        double width = right.position() - left.position();
        int shaped =
                (left.shape() == Substitution.Shape.NONE ? 0 : 1) + (right.shape() == Substitution.Shape.NONE ? 0 : 1);
        boolean meet = width <= 1.4 * shaped * REACH * domain.stride();
        double reach = meet ? width / shaped : REACH * domain.stride();
        double start = left.shape() == Substitution.Shape.NONE
                ? left.position()
                : meet && shaped == 1 ? right.position() : left.position() + reach;
        double end =
                meet ? start : right.shape() == Substitution.Shape.NONE ? right.position() : right.position() - reach;
        add(new Substitution(left.shape(), left.position(), left.scale()), left.position(), start, LONGEST);
        add(Substitution.NONE, start, end, domain.stride());
        double side = right.shape() == Substitution.Shape.EDGE ? -1 : 1;
        add(new Substitution(right.shape(), right.position(), side * right.scale()), end, right.position(), LONGEST);
    }

    /** Adds what the gaps leave of an interval, in equal pieces of the substituted variable. */
    private void add(Substitution substitution, double from, double to, double longest) {
        if (!(to > from)) {
            return;
        }
        for (Domain.Gap gap : domain.gaps()) {
            if (gap.from() < to && gap.to() > from && gap.to() > gap.from()) {
                add(substitution, from, gap.from(), longest);
                add(substitution, gap.to(), to, longest);
                return;
            }
        }
        double start = substitution.variable(from);
        double span = substitution.variable(to) - start;
        int count = (int) Math.ceil(Math.abs(span) / longest);
        for (int piece = 0; piece < count; piece++) {
            pieces.add(new Piece(substitution, start + span * piece / count, start + span * (piece + 1) / count));
        }
    }
}
