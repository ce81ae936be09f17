package org.inflow.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A quadrature rule with complex nodes and weights. */
public record ComplexRule(List<Complex> nodes, List<Complex> weights) {
    private static final int MOST_SWEEPS = 500;

    /** Roots are sought on a scale of 1. */
    private static final double CONVERGED = 1e-13;

    public ComplexRule {
        nodes = List.copyOf(nodes);
        weights = List.copyOf(weights);
    }

    /** The Gauss-Legendre rule along a straight path. */
    public static ComplexRule along(Complex from, Complex to, int points) {
        GaussRule rule = new GaussRule(points);
        Complex span = to.subtract(from);
        return new ComplexRule(
                IntStream.range(0, points)
                        .mapToObj(i -> from.add(span.multiply(rule.node(i))))
                        .toList(),
                IntStream.range(0, points)
                        .mapToObj(i -> span.multiply(rule.weight(i)))
                        .toList());
    }

    /** One rule for several paths in a row. */
    public static ComplexRule join(List<ComplexRule> parts) {
        return new ComplexRule(
                parts.stream().flatMap(part -> part.nodes.stream()).toList(),
                parts.stream().flatMap(part -> part.weights.stream()).toList());
    }

    public int size() {
        return nodes.size();
    }

    /** This rule with a function taken into its weights. */
    public ComplexRule weighted(UnaryOperator<Complex> function) {
        return new ComplexRule(
                nodes,
                IntStream.range(0, size())
                        .mapToObj(i -> weights.get(i).multiply(function.apply(nodes.get(i))))
                        .toList());
    }

    /**
     * The Gauss rule that gives what this one does for polynomials up to degree 2·points - 1. The recurrence of the
     * orthogonal polynomials comes from Stieltjes' procedure, without conjugation (Gautschi, Orthogonal Polynomials, 2004).
     */
    public ComplexRule condensed(int points) {
        Complex total = weights.stream().reduce(Complex.ZERO, Complex::add);
        Complex centre = sum(i -> nodes.get(i)).divide(total);
        double scale = Math.sqrt(IntStream.range(0, size())
                        .mapToDouble(i -> weights.get(i).abs()
                                * Math.pow(nodes.get(i).subtract(centre).abs(), 2))
                        .sum()
                / total.abs());
        Complex[] x =
                nodes.stream().map(node -> node.subtract(centre).divide(scale)).toArray(Complex[]::new);
        Complex[] shifts = new Complex[points];
        Complex[] norms = new Complex[points];
        Complex[] before = new Complex[x.length];
        Complex[] now = new Complex[x.length];
        Arrays.fill(before, Complex.ZERO);
        Arrays.fill(now, Complex.ONE);
        for (int degree = 0; degree < points; degree++) {
            norms[degree] = sum(i -> now[i].multiply(now[i]));
            shifts[degree] = sum(i -> now[i].multiply(now[i]).multiply(x[i])).divide(norms[degree]);
            Complex ratio = degree == 0 ? Complex.ZERO : norms[degree].divide(norms[degree - 1]);
            for (int i = 0; i < x.length; i++) {
                Complex next = x[i].subtract(shifts[degree]).multiply(now[i]).subtract(ratio.multiply(before[i]));
                before[i] = now[i];
                now[i] = next;
            }
        }
        List<Complex> roots = roots(shifts, norms);
        return new ComplexRule(
                roots.stream().map(root -> root.multiply(scale).add(centre)).toList(),
                roots.stream()
                        .map(root -> christoffel(polynomials(root, shifts, norms), norms))
                        .toList());
    }

    private Complex sum(IntFunction<Complex> values) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < size(); i++) {
            sum = sum.add(weights.get(i).multiply(values.apply(i)));
        }
        return sum;
    }

    /** The monic polynomials at x: p[n + 1] = (x - shift[n])·p[n] - (norm[n]/norm[n - 1])·p[n - 1]. */
    private static Complex[] polynomials(Complex x, Complex[] shifts, Complex[] norms) {
        Complex[] p = new Complex[shifts.length + 1];
        p[0] = Complex.ONE;
        for (int n = 0; n < shifts.length; n++) {
            p[n + 1] = x.subtract(shifts[n]).multiply(p[n]);
            if (n > 0) {
                p[n + 1] = p[n + 1].subtract(p[n - 1].multiply(norms[n]).divide(norms[n - 1]));
            }
        }
        return p;
    }

    /** 1/Σ p[n]²/norm[n]. */
    private static Complex christoffel(Complex[] p, Complex[] norms) {
        Complex sum = Complex.ZERO;
        for (int n = 0; n < norms.length; n++) {
            sum = sum.add(p[n].multiply(p[n]).divide(norms[n]));
        }
        return sum.reciprocal();
    }

    /** All roots at once, by the method of Durand and Kerner. Commons Math's solvers take real coefficients only. */
    private static List<Complex> roots(Complex[] shifts, Complex[] norms) {
        int count = shifts.length;
        Complex[] roots = new Complex[count];
        // On a circle, and turned off the axes so that no symmetry can trap them.
        Arrays.setAll(
                roots,
                i -> new Complex(0, 0.4 + 2 * Math.PI * i / count)
                        .exp()
                        .multiply(2)
                        .add(shifts[count / 2]));
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double moved = 0;
            for (int i = 0; i < count; i++) {
                Complex step = polynomials(roots[i], shifts, norms)[count];
                for (int other = 0; other < count; other++) {
                    step = other == i ? step : step.divide(roots[i].subtract(roots[other]));
                }
                roots[i] = roots[i].subtract(step);
                moved = Math.max(moved, step.abs());
            }
            if (moved < CONVERGED) {
                return List.of(roots);
            }
        }
        throw new IllegalStateException("the nodes of a Gauss rule with " + count + " points were not found");
    }
}
