package org.inflow.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Workers;
import org.osgi.service.component.annotations.Component;

/**
 * The 21-point Gauss-Kronrod rule, exact to degree 31, on panels that shrink towards every peak. A substitution removes
 * the square root at each edge. The error reported is that of the embedded 10-point Gauss rule, and so is pessimistic.
 */
@Component(service = Service.class)
public final class Resonant implements Quadrature {
    /** One half of the rule on [-1, 1], outermost node first (Piessens et al., QUADPACK, 1983). */
    private static final double[] NODES = {
        0.9956571630258081,
        0.9739065285171717,
        0.9301574913557082,
        0.8650633666889845,
        0.7808177265864169,
        0.6794095682990244,
        0.5627571346686047,
        0.4333953941292472,
        0.2943928627014602,
        0.14887433898163122,
        0
    };

    private static final double[] KRONROD = {
        0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
        0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
        0.1494455540029169
    };

    private static final double[] GAUSS = {
        0,
        0.06667134430868814,
        0,
        0.1494513491505806,
        0,
        0.21908636251598204,
        0,
        0.26926671930999635,
        0,
        0.29552422471475287,
        0
    };

    private static final EmbeddedRule RULE = new EmbeddedRule(
            unfold(i -> 1 + (i < 10 ? -NODES[i] : NODES[20 - i])),
            unfold(i -> KRONROD[Math.min(i, 20 - i)]),
            unfold(i -> KRONROD[Math.min(i, 20 - i)] - GAUSS[Math.min(i, 20 - i)]));

    /** From a to 6a beside a pole, the Gauss rule errs by about 1e-7 and the Kronrod rule by 1e-11. */
    private static final double GRADING = 6;

    private static double[] unfold(IntToDoubleFunction onFullInterval) {
        return IntStream.range(0, 21)
                .mapToDouble(i -> onFullInterval.applyAsDouble(i) / 2)
                .toArray();
    }

    @Override
    public Description description() {
        return Description.of("resonant", "Adaptive Gauss-Kronrod rule, graded towards each resonance and band edge");
    }

    @Override
    public Integral integrate(Integrand integrand, Domain domain, Accuracy accuracy, Workers workers) {
        double[] cuts = domain.cuts(GRADING);
        List<Panel> panels = new ArrayList<>();
        for (int i = 1; i < cuts.length; i++) {
            double from = cuts[i - 1];
            double to = cuts[i];
            double middle = (from + to) / 2;
            if (domain.omits(middle)) {
                continue;
            }
            double left = nearest(domain, from, -1, to - from);
            double right = nearest(domain, to, 1, to - from);
            if (Double.isFinite(left) && Double.isFinite(right)) {
                panels.add(Panel.beside(left, from, middle));
                panels.add(Panel.beside(right, middle, to));
            } else if (Double.isFinite(left) || Double.isFinite(right)) {
                panels.add(Panel.beside(Double.isFinite(left) ? left : right, from, to));
            } else {
                panels.add(Panel.plain(from, to));
            }
        }
        return Bisection.integrate(RULE, panels, integrand, accuracy, workers);
    }

    /** The nearest edge on one side of x and within a distance, or NaN. */
    private static double nearest(Domain domain, double x, int side, double distance) {
        double nearest = Double.NaN;
        double least = distance;
        for (int i = 0; i < domain.edges().size(); i++) {
            double away = side * (domain.edges().get(i) - x);
            if (away >= 0 && away < least) {
                least = away;
                nearest = domain.edges().get(i);
            }
        }
        return nearest;
    }
}
