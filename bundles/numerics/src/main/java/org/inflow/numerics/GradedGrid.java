package org.inflow.numerics;

import java.util.ArrayList;
import java.util.List;
import org.inflow.api.method.Domain;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.api.plan.Series;

/**
 * The trapezoidal rule in a variable s(x) = x/stride + Σ asinh((x - centre)/halfWidth), for an integrand that vanishes
 * at both ends. The poles of every peak lie at least π/2 from the real s axis, so a step h errs by about exp(-π²/h)
 * (Trefethen and Weideman, SIAM Review 56, 385, 2014). Halving the step keeps every node.
 *
 * <p>With an origin x₀ the integrand need not vanish at x = 0: s gains -ln ln(1 + x₀/x), which is ln x beyond x₀ and
 * crowds the nodes doubly exponentially towards 0.
 */
public final class GradedGrid {
    /** Newton's last step in s, after which a node is within its cube. */
    private static final double SETTLED = 1e-4;

    /** The eighth difference over 256 passes only what varies from node to node; its sizes are a local mean. */
    private static final double[] DIFFERENCE = {70 / 256.0, -56 / 256.0, 28 / 256.0, -8 / 256.0, 1 / 256.0};

    /** A faint feature that is not resolved errs by its own variation, and can make up about this share of all. */
    private static final double UNSEEN = 0.02;

    /** The nodes s = i·step within the ends, by rising x. */
    public final class Nodes implements NodalQuadrature.Nodes {
        private final double step;
        private final int first;
        private final double[] places;
        private final double[] weights;

        private Nodes(double step, int first, int size) {
            this.step = step;
            this.first = first;
            places = new double[size];
            weights = new double[size];
        }

        @Override
        public double[] places() {
            return places;
        }

        @Override
        public double[] weights() {
            return weights;
        }

        public int size() {
            return places.length;
        }

        @Override
        public Nodes halved() {
            return GradedGrid.this.halved(this);
        }

        @Override
        public double error(double[] terms) {
            return GradedGrid.error(terms);
        }

        @Override
        public int firstKept() {
            return Math.floorMod(first, 2);
        }
    }

    /** One node of a rule. */
    public record Node(double place, double weight) {}

    /** s and its first two derivatives at an x. */
    private record Local(double x, double s, double slope, double curvature) {
        /** The way to another s. It is exact where s is a logarithm, as on the flank of a peak. */
        double move(double target) {
            double bend = Math.max(-1, Math.min(1, -curvature / (slope * slope))) * (target - s);
            return (target - s)
                    / slope
                    * (Math.abs(bend) < 0.1 ? 1 + bend * (0.5 + bend / 6) : (Math.exp(bend) - 1) / bend);
        }

        Node towards(double target, double step) {
            double move = move(target);
            return new Node(x + move, step / (slope + curvature * move));
        }
    }

    private final double from;
    private final double to;
    private final double stride;
    private final double origin;
    private final double[] centres;
    private final double[] halfWidths;
    private final Local first;
    private final Local last;

    /**
     * @param stride the spacing at a step of 1, far from any peak
     * @param origin x₀, or 0 for none. With it, {@code from} is positive and says how much of the start may be left out
     */
    public GradedGrid(double from, double to, double stride, double origin, List<Domain.Peak> peaks) {
        this.from = from;
        this.to = to;
        this.stride = stride;
        this.origin = origin;
        List<Domain.Peak> kept = new ArrayList<>();
        for (Domain.Peak peak : new Domain(from, to, Series.of(), peaks, List.of(), stride).sharpPeaks()) {
            // The nodes around a sharper peak serve those on its flanks.
            if (kept.stream().allMatch(other -> Math.abs(other.centre() - peak.centre()) > peak.halfWidth())) {
                kept.add(peak);
            }
        }
        centres = kept.stream().mapToDouble(Domain.Peak::centre).toArray();
        halfWidths = kept.stream().mapToDouble(Domain.Peak::halfWidth).toArray();
        first = at(from);
        last = at(to);
    }

    private Local at(double x) {
        double rising = 1;
        double falling = 1;
        double s = x / stride;
        double slope = 1 / stride;
        double curvature = 0;
        for (int peak = 0; peak < centres.length; peak++) {
            double distance = x - centres[peak];
            double root = Math.sqrt(distance * distance + halfWidths[peak] * halfWidths[peak]);
            double inverse = 1 / root;
            // The sum of the asinh is one logarithm of a product, taken before that can overflow.
            rising *= distance > 0 ? root + distance : halfWidths[peak];
            falling *= distance > 0 ? halfWidths[peak] : root - distance;
            if (peak % 16 == 15) {
                s += Math.log(rising / falling);
                rising = 1;
                falling = 1;
            }
            slope += inverse;
            curvature -= distance * inverse * inverse * inverse;
        }
        if (origin > 0) {
            double logarithm = Math.log1p(origin / x);
            double own = origin / (x * (x + origin) * logarithm);
            falling *= logarithm;
            slope += own;
            curvature += own * (own - 1 / x - 1 / (x + origin));
        }
        return new Local(x, s + Math.log(rising / falling), slope, curvature);
    }

    public Nodes nodes(double step) {
        Nodes nodes = empty(step);
        fill(nodes, 0, 1);
        return nodes;
    }

    /** The nodes of half the step. */
    private Nodes halved(Nodes coarse) {
        Nodes fine = empty(coarse.step / 2);
        for (int node = 0; node < coarse.size(); node++) {
            fine.places[fine.firstKept() + 2 * node] = coarse.places[node];
            fine.weights[fine.firstKept() + 2 * node] = coarse.weights[node] / 2;
        }
        fill(fine, 1 - fine.firstKept(), 2);
        return fine;
    }

    private Nodes empty(double step) {
        int start = (int) Math.ceil(first.s() / step);
        return new Nodes(step, start, to > from ? Math.max(0, (int) Math.floor(last.s() / step) - start + 1) : 0);
    }

    private void fill(Nodes nodes, int start, int skip) {
        Local here = first;
        for (int node = start; node < nodes.size(); node += skip) {
            double target = (nodes.first + node) * nodes.step;
            double low = node == 0 ? from : nodes.places[node - 1];
            double high = skip == 2 && node + 1 < nodes.size() ? nodes.places[node + 1] : to;
            here = near(target, here, low, high);
            Node found = here.towards(target, nodes.step);
            nodes.places[node] = found.place();
            nodes.weights[node] = found.weight();
        }
    }

    /** The points at some fractions of the way in s, with dx over d(fraction) as their weights: for a rule of another kind. */
    public Node[] atFractions(double[] fractions, int count) {
        Node[] nodes = new Node[count];
        Local here = first;
        for (int i = 0; i < count; i++) {
            double target = first.s() + fractions[i] * (last.s() - first.s());
            here = near(target, here, target > here.s() ? here.x() : from, target > here.s() ? to : here.x());
            nodes[i] = here.towards(target, last.s() - first.s());
        }
        return nodes;
    }

    /** A point within a last step of some s, by Newton's method kept within a bracket. */
    private Local near(double target, Local start, double below, double above) {
        Local here = start;
        double low = below;
        double high = above;
        while (Math.abs(target - here.s()) > SETTLED && high - low > 4 * Math.ulp(here.x())) {
            double next = here.x() + here.move(target);
            here = at(next > low && next < high ? next : (low + high) / 2);
            low = here.s() < target ? here.x() : low;
            high = here.s() < target ? high : here.x();
        }
        return here;
    }

    /**
     * The error of the sum of some terms, each a value times its node's weight. Where the terms vary from node to node by
     * a share d of their size, the rule errs by about d² of it, since its error is their spectrum at twice that frequency.
     */
    static double error(double[] terms) {
        double error = 0;
        for (int node = 0; node < terms.length; node++) {
            double difference = DIFFERENCE[0] * terms[node];
            double size = Math.abs(difference);
            for (int away = 1; away < DIFFERENCE.length; away++) {
                double before = node >= away ? terms[node - away] : 0;
                double after = node + away < terms.length ? terms[node + away] : 0;
                difference += DIFFERENCE[away] * (before + after);
                size += Math.abs(DIFFERENCE[away]) * (Math.abs(before) + Math.abs(after));
            }
            error += size > 0 ? Math.abs(difference) * (Math.abs(difference) / size + UNSEEN) : 0;
        }
        return error;
    }
}
