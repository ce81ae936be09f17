package org.inflow.negf.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.green.Cell;
import org.inflow.api.green.CellMatrix;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.osgi.service.component.annotations.Component;

/** Checks a {@link GreenScheme} against exact solutions with complex coefficients. */
@Component(service = Service.class)
public final class PropagatorConformance implements Conformance {
    /** Below this error, round-off hides the order. */
    private static final double ROUND_OFF = 1e-11;

    @Override
    public Description description() {
        return Description.of("propagator", "Checks schemes for Green's functions");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof GreenScheme scheme)) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>(List.of(order(scheme)));
        Complex[] graded = matrix(scheme, 0.5, 0.1, PropagatorConformance::mass, PropagatorConformance::kinetic);
        findings.add(Findings.within(
                "determinant 1",
                graded[0]
                        .multiply(graded[3])
                        .subtract(graded[1].multiply(graded[2]))
                        .subtract(1)
                        .abs(),
                Math.max(1e-12, Math.pow(0.2, scheme.order() + 1))));
        findings.add(Findings.within("a flat cell of 20 radians", flatError(scheme, new Complex(400, 1)), 1e-6));
        findings.add(Findings.within("a real barrier of 2 decay lengths", flatError(scheme, new Complex(-4)), 1e-6));
        findings.add(Findings.threadSafety(task -> Series.of(IntStream.range(8, 40)
                .mapToDouble(cells -> error(scheme, cells + task))
                .toArray())));
        findings.addAll(ReferenceDiode.check(ReferenceDiode.plan().with(Keys.SCHEME, scheme.name()), run));
        return findings;
    }

    private static Finding order(GreenScheme scheme) {
        int cells = 8;
        while (cells < 256 && error(scheme, 4 * cells) > ROUND_OFF) {
            cells *= 2;
        }
        double error = error(scheme, 2 * cells);
        double order = Math.log(error(scheme, cells) / error) / Math.log(2);
        return new Finding(
                "order with a varying complex mass",
                error < 1e-2 && (order >= 0.92 * scheme.order() || error < ROUND_OFF),
                "measured " + Numbers.rounded(order, 3) + ", claimed " + scheme.order() + "; error "
                        + Numbers.rounded(error, 2) + " with " + 2 * cells + " cells");
    }

    /** The problem is made for the solution ψ = exp(f), with f = i(x + x²/2) - x/4. This is f'. */
    private static Complex slope(double x) {
        return new Complex(-0.25, 1 + x);
    }

    private static Complex mass(double x) {
        return new Complex(0.05, 0.01).multiply(1 + x * x / 2);
    }

    /** K = -c(ψ'/m)'/ψ = -c(f'' + f'² - f'·m'/m)/m. */
    private static Complex kinetic(double x) {
        return slope(x).multiply(slope(x).subtract(x / (1 + x * x / 2)))
                .add(Complex.I)
                .divide(mass(x))
                .multiply(-Constants.KINETIC);
    }

    /** The relative error of ψ at x = 2. */
    private static double error(GreenScheme scheme, int cells) {
        Complex psi = Complex.ONE;
        Complex derivative = slope(0).divide(mass(0));
        for (int cell = 0; cell < cells; cell++) {
            Complex[] m = matrix(
                    scheme,
                    2.0 * cell / cells,
                    2.0 / cells,
                    PropagatorConformance::mass,
                    PropagatorConformance::kinetic);
            Complex next = m[0].multiply(psi).add(m[1].multiply(derivative));
            derivative = m[2].multiply(psi).add(m[3].multiply(derivative));
            psi = next;
        }
        return psi.divide(new Complex(-0.5, 4).exp()).subtract(1).abs();
    }

    /** For m = c and h = 1, K is (kh)², and the matrix starts with cos kh. */
    private static double flatError(GreenScheme scheme, Complex square) {
        return matrix(scheme, 0, 1, x -> new Complex(Constants.KINETIC), x -> square)[0]
                .divide(square.sqrt().cos())
                .subtract(1)
                .abs();
    }

    private static Complex[] matrix(
            GreenScheme scheme,
            double from,
            double width,
            DoubleFunction<Complex> mass,
            DoubleFunction<Complex> kinetic) {
        Cell cell = new Cell(scheme.samples().size(), 1);
        double reach = 0;
        boolean real = true;
        for (int sample = 0; sample < scheme.samples().size(); sample++) {
            Complex m = mass.apply(from + width * scheme.samples().get(sample));
            Complex k = kinetic.apply(from + width * scheme.samples().get(sample));
            cell.mass(sample).re()[0] = m.getReal();
            cell.mass(sample).im()[0] = m.getImaginary();
            cell.kinetic(sample).re()[0] = k.getReal();
            cell.kinetic(sample).im()[0] = k.getImaginary();
            reach = Math.max(reach, m.multiply(k).abs() * width * width / Constants.KINETIC);
            real &= m.getImaginary() == 0 && k.getImaginary() == 0;
        }
        cell.describe(width, reach, real);
        CellMatrix matrix = CellMatrix.of(1);
        scheme.propagate(cell, matrix, 1);
        return Stream.of(matrix.a(), matrix.b(), matrix.c(), matrix.d())
                .map(entry -> new Complex(entry.re()[0], entry.im()[0]))
                .toArray(Complex[]::new);
    }
}
