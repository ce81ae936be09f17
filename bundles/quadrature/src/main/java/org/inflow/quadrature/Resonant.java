package org.inflow.quadrature;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.api.model.Workers;
import org.inflow.numerics.GradedGrid;
import org.inflow.numerics.Tiling;
import org.osgi.service.component.annotations.Component;

/**
 * The 21-point Gauss-Kronrod rule, exact to degree 31, after substitutions that flatten every peak and remove the
 * square root at every edge. The error reported is that of the embedded 10-point Gauss rule, and so is pessimistic. The nodes
 * that it hands out are those of a {@link GradedGrid}.
 */
@Component(service = Service.class)
public final class Resonant implements NodalQuadrature {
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
        return Bisection.integrate(
                RULE, Tiling.of(domain).stream().map(Panel::new).toList(), integrand, accuracy, workers);
    }

    @Override
    public Nodes nodes(Domain domain, double origin, double step) {
        return new GradedGrid(domain.from(), domain.to(), domain.stride(), origin, domain.peaks()).nodes(step);
    }
}
