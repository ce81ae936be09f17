package org.inflow.wigner.periodic;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.Methods;
import org.inflow.wigner.march.Distribution;

/**
 * Under a high barrier f grows exponentially towards the middle, with signs that cancel in the density, and the problem
 * amplifies rounding errors by about the square of that growth.
 */
final class Rounding {
    /** Growth over the inflow up to which rounding cannot show. */
    private static final double HARMLESS = 100;

    private Rounding() {}

    /** The relative change of the density when the shift moves in its last digits; 0 if f stays small. */
    static double error(Distribution f, VelocityLattice lattice, Supply supply, Methods methods) {
        double inflow = Vectors.largest(supply.on(lattice));
        if (IntStream.range(0, f.mesh().size()).allMatch(node -> Vectors.largest(f.node(node)) <= HARMLESS * inflow)) {
            return 0;
        }
        double[][] densities = DoubleStream.of(lattice.shift(), lattice.shift() + 8 * Math.ulp(1.0))
                .mapToObj(shift -> new VelocityLattice(lattice.potential(), lattice.modes(), shift))
                .map(trial -> methods.solve(trial, f.mesh(), supply.on(trial), fraction -> {})
                        .density())
                .toArray(double[][]::new);
        double[] density = densities[0];
        double atEnds = Math.max(inflow, Math.max(Math.abs(density[0]), Math.abs(density[density.length - 1])));
        double error = 0;
        for (int node = 0; node < density.length; node++) {
            error = Math.max(
                    error, Math.abs(density[node] - densities[1][node]) / Math.max(atEnds, Math.abs(density[node])));
        }
        return error;
    }
}
