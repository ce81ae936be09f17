package org.inflow.wigner.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.wigner.Methods;
import org.inflow.wigner.march.Distribution;

/**
 * The solution for continuous velocities: lattices integrated over their shift, ∫ f dv = κ ∫ Σ f d(shift).
 *
 * <p>Unless the inflow is even in v, f has a simple pole where a lattice passes through v = 0. The integral is its
 * principal value, found by adding the shifts s and 1 - s, whose poles cancel.
 */
final class Continuum implements Solution {
    /** The sum of the two lattices is flat in s at 0, so a shift that rounding would spoil can be replaced by this one. */
    private static final double NEAREST_END = 1e-3;

    private final VelocityLattice lattice;
    private final Supply supply;
    private final Methods methods;
    private final Quadrature quadrature;
    private final Distribution merged;
    private final List<String> warnings = new ArrayList<>();

    Continuum(VelocityLattice lattice, Supply supply, Methods methods, Quadrature quadrature, Mesh mesh) {
        this.lattice = lattice;
        this.supply = supply;
        this.methods = methods;
        this.quadrature = quadrature;
        int count = lattices(lattice, supply);
        double[] velocities = velocities(lattice, count);
        double[][] values = new double[mesh.size()][velocities.length];
        for (int index = 0; index < count; index++) {
            Distribution part = solve((index + 0.5) / count, mesh);
            for (int node = 0; node < values.length; node++) {
                for (int mode = 0; mode <= 2 * lattice.modes(); mode++) {
                    values[node][mode * count + index] = part.node(node)[mode];
                }
            }
            methods.run().progress(0.3 * (index + 1) / count);
        }
        merged = new Distribution(mesh, velocities, values);
    }

    /** How many evenly shifted lattices show f(x, v): enough to resolve the inflow. */
    static int lattices(VelocityLattice lattice, Supply supply) {
        return (int) Math.min(64, Math.max(8, Math.ceil(2 * lattice.potential().kappa() / supply.narrowest())));
    }

    static double[] velocities(VelocityLattice lattice, int lattices) {
        return IntStream.range(0, (2 * lattice.modes() + 1) * lattices)
                .mapToDouble(i -> ((i + 0.5) / lattices - lattice.modes())
                        * lattice.potential().kappa())
                .toArray();
    }

    @Override
    public Distribution distribution() {
        return merged;
    }

    @Override
    public double weight() {
        return lattice.potential().kappa() / lattices(lattice, supply);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public double[][] moments(double[] positions) {
        int count = positions.length;
        double kappa = lattice.potential().kappa();
        double tolerance = methods.plan().get(Keys.TOLERANCE);
        double[] scale = new double[2 * count];
        Arrays.setAll(scale, i -> supply.total() / kappa * (i < count ? 1 : supply.narrowest()));
        Domain shifts =
                new Domain(0, 0.5, Series.of(), List.of(), List.of(), Math.min(0.25, 2 * supply.narrowest() / kappa));
        Quadrature.Integral integral = quadrature.integrate(
                integrand(positions),
                shifts,
                new Quadrature.Accuracy(tolerance, Series.of(scale)),
                methods.run().workers());
        if (!(integral.error() <= tolerance)) {
            warnings.add("the integral over the shift reached " + Numbers.brief(integral.error())
                    + ", not solver.tolerance");
        }
        double[] values = integral.values().stream().map(value -> value * kappa).toArray();
        return new double[][] {Arrays.copyOf(values, count), Arrays.copyOfRange(values, count, 2 * count)};
    }

    private Integrand integrand(double[] positions) {
        return new Integrand() {
            @Override
            public int size() {
                return 2 * positions.length;
            }

            @Override
            public int batch() {
                return SMALLEST_BATCH;
            }

            @Override
            public double[][] evaluate(double[] shifts, int count, int worker) {
                double[][] values = new double[size()][batch()];
                for (int index = 0; index < count; index++) {
                    double shift = Math.max(NEAREST_END, shifts[index]);
                    for (double side : new double[] {shift, 1 - shift}) {
                        Distribution part = solve(side, merged.mesh());
                        Solution single = () -> part;
                        double[][] moments = single.moments(positions);
                        for (int i = 0; i < values.length; i++) {
                            values[i][index] += moments[i / positions.length][i % positions.length];
                        }
                    }
                }
                return values;
            }
        };
    }

    private Distribution solve(double shift, Mesh mesh) {
        VelocityLattice shifted = new VelocityLattice(lattice.potential(), lattice.modes(), shift);
        return methods.solve(shifted, mesh, supply.on(shifted), fraction -> {});
    }
}
