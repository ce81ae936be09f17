package org.inflow.wigner.device;

import java.util.Arrays;
import java.util.Optional;
import org.inflow.wigner.march.Circulant;
import org.inflow.wigner.march.KineticEquation;

/**
 * ħv f′ = A f in eV and nm. A is circulant: the sine transform of V(x + y/2) - V(x - y/2) and the cosine transform of the
 * absorber. Both vanish at y = 0, so the columns of A sum to zero and the current is conserved.
 */
final class DeviceEquation implements KineticEquation {
    private final MomentumGrid grid;
    private final FilteredPotential potential;
    private final Optional<Relaxation> relaxation;
    private final double[] sines;
    private final double[] absorption;
    private final double[] damping;

    DeviceEquation(MomentumGrid grid, FilteredPotential potential, boolean absorbing, Optional<Relaxation> relaxation) {
        this.grid = grid;
        this.potential = potential;
        this.relaxation = relaxation;
        int points = grid.points();
        sines = new double[points];
        Arrays.setAll(sines, i -> Math.sin(2 * Math.PI * i / points));
        double[] cosines = new double[points];
        Arrays.setAll(cosines, i -> Math.cos(2 * Math.PI * i / points));
        absorption = new double[points];
        Arrays.setAll(absorption, m -> absorbing ? -grid.absorber(Math.min(m, points - m)) : 0);
        damping = new double[points / 2 + 1];
        for (int m = 1; m <= points / 2; m++) {
            double weight = -absorption[m] * (2 * m == points ? 1 : 2) / points;
            for (int d = 0; d < damping.length; d++) {
                damping[d] += weight * cosines[m * d % points];
            }
        }
    }

    @Override
    public double[] velocities() {
        return Arrays.stream(grid.waveNumbers())
                .map(k -> 2 * grid.kinetic() * k)
                .toArray();
    }

    @Override
    public int bandwidth() {
        return grid.points() - 1;
    }

    @Override
    public void couple(double x, double[][] matrix) {
        int points = grid.points();
        int half = points / 2;
        double[] transform = new double[half + 1];
        double[] drops = drops(x);
        for (int m = 1; m < half; m++) {
            double difference = -drops[m] / half;
            for (int d = 1, phase = m; d < half; d++) {
                transform[d] += difference * sines[phase];
                phase += phase + m < points ? m : m - points;
            }
        }
        double[] top = new double[points];
        for (int d = 0; d <= half; d++) {
            top[d] = transform[d] - damping[d];
            top[(points - d) % points] = -transform[d] - damping[d];
        }
        for (int i = 0; i < points; i++) {
            System.arraycopy(top, 0, matrix[i], i, points - i);
            System.arraycopy(top, points - i, matrix[i], 0, i);
        }
        relaxation.ifPresent(scattering -> scattering.addTo(x, matrix));
    }

    @Override
    public Product product(int count) {
        Circulant circulant = new Circulant(grid.points(), count);
        return (x, columns) -> {
            double[][] product = circulant.times(absorption, drops(x), columns);
            relaxation.ifPresent(scattering -> scattering.addProduct(x, columns, product));
            return product;
        };
    }

    /** V(x - y/2) - V(x + y/2) at each y = mY/N, taken between -Y/2 and Y/2. */
    private double[] drops(double x) {
        double[] drops = new double[grid.points()];
        for (int m = 1; 2 * m < drops.length; m++) {
            double reach = m * grid.step() / 2;
            drops[m] = potential.at(x - reach) - potential.at(x + reach);
            drops[drops.length - m] = -drops[m];
        }
        return drops;
    }
}
