package org.inflow.negf.equilibrium;

import static org.inflow.numerics.Fused.fma;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.inflow.api.Constants;
import org.inflow.api.green.Lanes;
import org.inflow.api.model.Workers;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.MassLine;
import org.inflow.negf.green.Recursion;
import org.inflow.negf.green.Recursions;
import org.inflow.numerics.Contour;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.Dispersion;

/**
 * The density that the stack would have with one Fermi level and Γ = 0, bound states included:
 * n = -(1/π) Im ∫ dt/(2πc) ∫ dE f·G·(1 + (dm/dE)(t/m² - c·Y→·Y←)).
 */
public final class Equilibrium {
    private static final int MOST_DIGITS = 13;

    /** Halving the mesh does not show the rule's error, so it stays well below what any tolerance allows a small density. */
    private static final int LEAST_DIGITS = 6;

    private static final int ROUGH_DIGITS = 4;

    /** The Fermi level in eV, above the band edge, of a gas for which a rule has the digits that it says. */
    private static final double TYPICAL_LEVEL = 0.03;

    /** A rule takes milliseconds to make, and a fit asks for the same few again and again. */
    private static final int MOST_KEPT = 256;

    private static final Map<Contour.Shape, List<Contour.Node>> RULES = new ConcurrentHashMap<>();

    /** Some nodes, and those of their sides that count. */
    private record Stretch(int firstNode, int lastNode, int firstSide, int endSide) {}

    private Equilibrium() {}

    /**
     * The density in nm⁻³ at each side: of the emitter's Fermi level before the active region, and of the collector's from
     * there on.
     *
     * @param accuracy relative to the density of a contact
     * @param rough whether the solution will be corrected
     */
    public static double[] density(Band band, Recursions recursions, double accuracy, boolean rough) {
        Stack stack = band.stack();
        int boundary = stack.sideAfter(stack.first());
        int least = rough ? ROUGH_DIGITS : LEAST_DIGITS;
        Stretch before = new Stretch(0, stack.first(), 0, boundary);
        Stretch after = new Stretch(stack.first(), stack.mesh().cells(), boundary, stack.sides());
        double[][] parts = new double[2][];
        Workers workers = band.problem().common().run().workers();
        workers.forEach(
                2,
                (part, worker) -> parts[part] = part == 0
                        ? part(band, recursions, Window.emitter(band), band.emitterFermi(), before, accuracy, least)
                        : part(
                                band,
                                recursions,
                                Window.collector(band),
                                band.collectorFermi(),
                                after,
                                accuracy,
                                least));
        return Vectors.add(parts[0], 1, parts[1]);
    }

    /** The same for a stack with one Fermi level, whose electrons mostly have a channel's mass. */
    public static double[] resting(Band band, Recursions recursions, Dispersion channel, double accuracy) {
        Stretch all =
                new Stretch(0, band.stack().mesh().cells(), 0, band.stack().sides());
        return part(band, recursions, Window.resting(band, channel), band.emitterFermi(), all, accuracy, LEAST_DIGITS);
    }

    private static double[] part(
            Band band,
            Recursions recursions,
            Window window,
            double fermi,
            Stretch stretch,
            double accuracy,
            int leastDigits) {
        Stack stack = band.stack();
        double thermal = band.thermal();
        // The rule's error is a share of a typical density, which a cold or a thin gas has only a part of: n goes as
        // level^1.5, or as exp(level/kT). The rule converges more slowly for a thin gas, so that gets the 1.5 too.
        double level = window.fermi() - window.contact().edge();
        double thinness = Math.min(10, Math.max(0, -level / thermal));
        double smallness = 1.5 * (thinness + Math.max(0, Math.log(TYPICAL_LEVEL / Math.max(thermal, level))));
        int digits = Math.min(MOST_DIGITS, (int) Math.ceil((smallness - Math.log(accuracy)) / Math.log(10) + 0.5));
        List<Contour.Node> rule = rule(new Contour.Shape(
                thermal,
                window.depthSteps(),
                Math.max(leastDigits, digits),
                band.problem().hasOneParabola()));
        double factor = -Math.exp((fermi - window.fermi()) / thermal) / (2 * Math.PI * Math.PI * Constants.KINETIC);
        MassLine line = window.line();
        return recursions.sum(rule.size(), stack.sides(), (recursion, first, count) -> {
            double[] weightRe = new double[count];
            double[] weightIm = new double[count];
            double[] terms = new double[count];
            load(recursion, window, rule.subList(first, first + count), weightRe, weightIm);
            recursion.beginComplex(band, count, line);
            recursion.fromLead(Direction.RIGHTWARDS, stretch.lastNode());
            recursion.fromLead(Direction.LEFTWARDS, stretch.firstNode());
            double[] density = new double[stack.sides()];
            for (int node = stretch.firstNode(); node <= stretch.lastNode(); node++) {
                Lanes one = recursion.admittance(Direction.RIGHTWARDS, node);
                Lanes other = recursion.admittance(Direction.LEFTWARDS, node);
                for (int side = Math.max(stretch.firstSide(), stack.sideBefore(node));
                        side < Math.min(stretch.endSide(), stack.sideBefore(node + 1));
                        side++) {
                    Medium medium = band.side(side);
                    termLanes(
                            line.intercept(medium),
                            line.slope(medium),
                            recursion.energy().re(),
                            recursion.energy().im(),
                            recursion.transverse().re(),
                            recursion.transverse().im(),
                            one.re(),
                            one.im(),
                            other.re(),
                            other.im(),
                            weightRe,
                            weightIm,
                            terms,
                            count);
                    density[side] = factor * Vectors.sum(terms, count);
                }
            }
            return density;
        });
    }

    private static List<Contour.Node> rule(Contour.Shape shape) {
        if (RULES.size() > MOST_KEPT) {
            RULES.clear();
        }
        return RULES.computeIfAbsent(shape, Contour::of);
    }

    /** With the contact's mass M(z), t = (z - ζ)·M and dt dE = M dζ dz. */
    private static void load(
            Recursion recursion, Window window, List<Contour.Node> nodes, double[] weightRe, double[] weightIm) {
        double slope = window.line().slope(window.contact());
        double intercept = window.line().intercept(window.contact());
        for (int lane = 0; lane < nodes.size(); lane++) {
            Contour.Node node = nodes.get(lane);
            double energy = window.fermi() + node.total().getReal();
            double mass = intercept + slope * energy;
            double massIm = slope * node.total().getImaginary();
            double across = node.total().getReal() - node.along().getReal();
            double acrossIm = node.total().getImaginary() - node.along().getImaginary();
            recursion.energy().re()[lane] = energy;
            recursion.energy().im()[lane] = node.total().getImaginary();
            recursion.transverse().re()[lane] = across * mass - acrossIm * massIm;
            recursion.transverse().im()[lane] = across * massIm + acrossIm * mass;
            weightRe[lane] = node.weight().getReal() * mass - node.weight().getImaginary() * massIm;
            weightIm[lane] = node.weight().getReal() * massIm + node.weight().getImaginary() * mass;
        }
    }

    /** Im(weight·G·valence factor). */
    private static void termLanes(
            double intercept,
            double slope,
            double[] eRe,
            double[] eIm,
            double[] tRe,
            double[] tIm,
            double[] yRe,
            double[] yIm,
            double[] wRe,
            double[] wIm,
            double[] weightRe,
            double[] weightIm,
            double[] terms,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double y = yRe[lane];
            double yi = yIm[lane];
            double w = wRe[lane];
            double wi = wIm[lane];
            double m = fma(slope, eRe[lane], intercept);
            double mi = slope * eIm[lane];
            double size = fma(m, m, mi * mi);
            double inverse = 1 / (size * size);
            double square = m * m - mi * mi;
            double squareIm = 2 * m * mi;
            double t = tRe[lane];
            double ti = tIm[lane];
            double valence =
                    fma(slope, fma(t, square, ti * squareIm) * inverse - Constants.KINETIC * (y * w - yi * wi), 1);
            double valenceIm =
                    slope * ((ti * square - t * squareIm) * inverse - Constants.KINETIC * fma(y, wi, yi * w));
            double top = weightRe[lane] * valence - weightIm[lane] * valenceIm;
            double topIm = fma(weightRe[lane], valenceIm, weightIm[lane] * valence);
            double sum = y + w;
            double sumIm = yi + wi;
            terms[lane] = (top * sumIm - topIm * sum) / (Constants.KINETIC * fma(sum, sum, sumIm * sumIm));
        }
    }
}
