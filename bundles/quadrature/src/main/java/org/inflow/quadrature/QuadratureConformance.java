package org.inflow.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;
import org.osgi.service.component.annotations.Component;

/** Checks a quadrature on integrals known in closed form, of the kinds that transport calls for. */
@Component(service = Service.class)
public final class QuadratureConformance implements Conformance {
    private static final double ASKED = 1e-7;

    /** An error estimate is not a bound, so a rule may miss what was asked by this factor. */
    private static final double SLACK = 10;

    @Override
    public Description description() {
        return Description.of("integrals", "Checks quadratures");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof Quadrature rule)) {
            return List.of();
        }
        double width = 1e-9;
        Domain peaked = new Domain(0, 1, Series.of(), List.of(new Domain.Peak(0.3137, width)), List.of(), 1);
        Domain edged = new Domain(0, 1, Series.of(0.36), List.of(), List.of(), 1);
        Domain gapped = new Domain(0, 1, Series.of(), List.of(), List.of(new Domain.Gap(0.2, 0.45)), 1);
        Domain wavy = new Domain(0, 1, Series.of(), List.of(), List.of(), 0.1);
        DoubleUnaryOperator lorentzian = x -> width / (Math.pow(x - 0.3137, 2) + width * width);
        DoubleUnaryOperator wave = x -> Math.pow(Math.sin(100 * x), 2);
        double threaded = integrate(rule, wavy, run.workers(), wave).get(0);
        return List.of(
                check(
                        "components of very different size",
                        integrate(rule, Domain.of(0, 1), run.workers(), x -> 1e20, x -> 1e-20 * Math.exp(-30 * x)),
                        1e20,
                        1e-20 * -Math.expm1(-30) / 30),
                check("oscillation", Series.of(threaded), 0.5 - Math.sin(200) / 400),
                check(
                        "square root at an edge",
                        integrate(rule, edged, run.workers(), x -> Math.sqrt(Math.abs(x - 0.36))),
                        (0.216 + 0.512) * 2 / 3),
                check(
                        "narrow peak",
                        integrate(rule, peaked, run.workers(), lorentzian),
                        Math.atan(0.6863 / width) + Math.atan(0.3137 / width)),
                check("gap left out", integrate(rule, gapped, run.workers(), x -> 2 * x), 1 - 0.45 * 0.45 + 0.2 * 0.2),
                Findings.within(
                        "the same on one thread",
                        Math.abs(threaded
                                - integrate(rule, wavy, Workers.serial(), wave).get(0)),
                        0),
                Findings.threadSafety(
                        task -> integrate(rule, wavy, Workers.serial(), x -> wave.applyAsDouble(x + task))));
    }

    private static Finding check(String name, Series found, double... exact) {
        return Findings.within(
                name,
                IntStream.range(0, exact.length)
                        .mapToDouble(i -> Math.abs(found.get(i) / exact[i] - 1))
                        .max()
                        .orElseThrow(),
                SLACK * ASKED);
    }

    private static Series integrate(
            Quadrature rule, Domain domain, Workers workers, DoubleUnaryOperator... components) {
        return rule.integrate(
                        of(components),
                        domain,
                        new Quadrature.Accuracy(ASKED, Series.of(new double[components.length])),
                        workers)
                .values();
    }

    static Integrand of(DoubleUnaryOperator... components) {
        return new Integrand() {
            @Override
            public int size() {
                return components.length;
            }

            @Override
            public int batch() {
                return SMALLEST_BATCH;
            }

            @Override
            public double[][] evaluate(double[] abscissae, int count, int worker) {
                if (count > batch()) {
                    throw new SolveException(
                            "the quadrature asked for " + count + " abscissae in a batch of at most " + batch());
                }
                return Arrays.stream(components)
                        .map(component -> Arrays.stream(abscissae, 0, count)
                                .map(component)
                                .toArray())
                        .toArray(double[][]::new);
            }
        };
    }
}
