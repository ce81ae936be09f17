package org.inflow.schrodinger.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.StencilScheme;
import org.inflow.api.wave.WaveBoundary;
import org.inflow.api.wave.WaveScheme;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.waves.WaveMethod;
import org.osgi.service.component.annotations.Component;

/** Checks schemes and boundaries for the Schrödinger equation against exact solutions. */
@Component(service = Service.class)
public final class WaveConformance implements Conformance {
    /** Below this error, round-off hides the order. */
    private static final double ROUND_OFF = 3e-12;

    /** A boundary is tried with stencils that are known to be right, whatever schemes are installed. */
    private record Reference(String name, int order, Stencil stencil) implements StencilScheme {
        @Override
        public Description description() {
            return Description.of(name, "A reference stencil");
        }
    }

    @Override
    public Description description() {
        return Description.of("wave", "Checks Schrödinger schemes and boundaries");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (service instanceof WaveScheme || service instanceof StencilScheme) {
            Plan plan = Plan.withoutDevice(service.label());
            return check(WaveMethod.choose(plan.with(Keys.SCHEME, service.name()), run), "");
        }
        if (!(service instanceof WaveBoundary boundary)) {
            return List.of();
        }
        return Stream.of(
                        new Reference("three-point", 4, new Stencil(Series.of(0.1), Series.of(1.2))),
                        new Reference(
                                "five-point", 6, new Stencil(Series.of(2 / 11.0), Series.of(12 / 11.0, 3 / 44.0))))
                .filter(scheme -> boundary.objection(scheme.stencil()).isEmpty())
                .flatMap(scheme -> check(WaveMethod.of(scheme, boundary), ", " + scheme.name() + " stencil").stream())
                .toList();
    }

    private static List<Finding> check(WaveMethod method, String suffix) {
        List<Finding> findings = new ArrayList<>();
        findings.add(order(method));
        double limit = Math.max(1e-9, 10 * Math.pow(0.025, method.order()));
        List<Complex> free = new Scatterer(method, Mesh.uniform(0, 10, 400), x -> 0, x -> 1).wave(0.5);
        findings.add(Findings.within(
                "free wave",
                Vectors.largest(IntStream.range(0, free.size())
                        .mapToDouble(node -> free.get(node)
                                .subtract(new Complex(0, node * 0.025).exp())
                                .abs())
                        .toArray()),
                limit));

        Scatterer step = new Scatterer(method, Mesh.uniform(-10, 10, 800), x -> 1 / (1 + Math.exp(-4 * x)), x -> 1);
        double reflected = step.wave(1.2).get(0).subtract(1).abs();
        findings.add(Findings.within(
                "flux conservation",
                Math.abs(reflected * reflected + Math.exp(step.logTransmission(1.2)[0]) - 1),
                limit));
        Complex decay = step.wave(0.5).get(800).divide(step.wave(0.5).get(760));
        findings.add(Findings.within(
                "decay into a closed lead", decay.subtract(Math.exp(-1)).abs(), limit));

        // WKB gives ln T = -2κd, and the prefactor is small beside 1000.
        Scatterer thick = new Scatterer(
                method, Mesh.uniform(-260, 260, 10_400), x -> 1 / (1 + Math.exp(4 * (Math.abs(x) - 250))), x -> 1);
        findings.add(Findings.within(
                "transmission below the smallest double", Math.abs(thick.logTransmission(0.5)[0] / -1000 - 1), 0.01));
        if (!method.needs(Need.CONSTANT_MASS)) {
            // Speeds k/m of 1 and 1/2 give T = 8/9.
            Scatterer heavier = new Scatterer(method, Mesh.uniform(-1, 1, 80), x -> 0, x -> x < 0 ? 1 : 4);
            findings.add(Findings.within(
                    "step in mass", Math.abs(Math.exp(heavier.logTransmission(0.5)[0]) - 8 / 9.0), limit));
        }
        findings.add(Findings.threadSafety(task -> Series.of(thick.logTransmission(IntStream.range(0, 40)
                .mapToDouble(i -> 0.1 + 0.03 * i + 0.007 * task)
                .toArray()))));
        return findings.stream()
                .map(finding -> new Finding(finding.check() + suffix, finding.passed(), finding.detail()))
                .toList();
    }

    private static Finding order(WaveMethod method) {
        int cells = 100;
        double error = Scatterer.sechError(method, cells);
        double order = Double.NaN;
        while (cells < 2000) {
            int finer = cells * 5 / 4;
            double next = Scatterer.sechError(method, finer);
            if (next < ROUND_OFF) {
                break;
            }
            order = Math.log(error / next) / Math.log((double) finer / cells);
            cells = finer;
            error = next;
        }
        boolean passed = error < 1e-2 && (order >= 0.92 * method.order() || (error < 1000 * ROUND_OFF && cells == 100));
        return new Finding(
                "order on V = sech²x",
                passed,
                "measured " + Numbers.rounded(order, 3) + ", claimed " + method.order() + "; error "
                        + Numbers.rounded(error, 2) + " with " + cells + " cells");
    }
}
