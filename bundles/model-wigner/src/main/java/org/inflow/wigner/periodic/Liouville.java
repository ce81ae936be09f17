package org.inflow.wigner.periodic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.inflow.api.device.Mesh;
import org.inflow.wigner.march.Distribution;

/**
 * The classical limit v ∂f/∂x = V′ ∂f/∂v, solved exactly: f is constant along paths of constant v²/2 + V, and zero on
 * those that no reservoir reaches.
 */
final class Liouville implements Solution {
    private static final int SAMPLES_PER_HARMONIC = 64;
    private static final int STEPS_PER_PIECE = 2000;

    private final VelocityLattice lattice;
    private final FourierPotential potential;
    private final Supply supply;
    private final boolean continuous;
    private final double[] velocities;
    private final double[] summits;
    private final double contact;
    private final Distribution distribution;

    Liouville(VelocityLattice lattice, Supply supply, boolean continuous, Mesh mesh) {
        this.lattice = lattice;
        this.supply = supply;
        this.continuous = continuous;
        potential = lattice.potential();
        contact = potential.at(potential.period() / 2);
        velocities =
                continuous ? Continuum.velocities(lattice, Continuum.lattices(lattice, supply)) : lattice.velocities();
        summits = summits(potential);
        distribution = new Distribution(
                mesh, velocities, Arrays.stream(mesh.nodes()).mapToObj(this::at).toArray(double[][]::new));
    }

    /** The potential at a point, and the highest that it gets on the way to each contact. */
    private record Place(double potential, double left, double right) {}

    @Override
    public Distribution distribution() {
        return distribution;
    }

    @Override
    public double weight() {
        return continuous ? velocities[1] - velocities[0] : 1;
    }

    @Override
    public double[] at(double x) {
        Place place = place(x);
        return continuous ? Arrays.stream(velocities).map(v -> smooth(place, v)).toArray() : beams(place);
    }

    @Override
    public double[][] moments(double[] positions) {
        if (!continuous) {
            return Solution.super.moments(positions);
        }
        double[][] moments = new double[2][positions.length];
        for (int i = 0; i < positions.length; i++) {
            Place place = place(positions[i]);
            double top = contact + supply.fastest() * supply.fastest() / 2;
            // f jumps where a path just clears a summit, so the sum is cut there.
            double[] cuts = DoubleStream.of(place.left(), place.right(), top)
                    .map(energy -> speed(Math.min(energy, top), place))
                    .sorted()
                    .toArray();
            for (int piece = 0; piece < 2; piece++) {
                double step = (cuts[piece + 1] - cuts[piece]) / STEPS_PER_PIECE;
                for (int k = 0; step > 0 && k < STEPS_PER_PIECE; k++) {
                    double v = cuts[piece] + (k + 0.5) * step;
                    double forth = smooth(place, v);
                    double back = smooth(place, -v);
                    moments[0][i] += (forth + back) * step;
                    moments[1][i] += (forth - back) * step * v;
                }
            }
        }
        return moments;
    }

    private double smooth(Place place, double velocity) {
        double energy = velocity * velocity / 2 + place.potential();
        boolean fromLeft = energy > place.left();
        boolean fromRight = energy > place.right();
        if (!fromLeft && !fromRight) {
            return 0;
        }
        double speed = Math.sqrt(2 * (energy - contact));
        return supply.at(((fromLeft && fromRight) ? velocity > 0 : fromLeft) ? speed : -speed);
    }

    /** Each inflow mode is a beam of fixed flux, whose density rises as it slows. */
    private double[] beams(Place place) {
        double[] inflow = supply.on(lattice);
        double[] f = new double[inflow.length];
        for (int mode = 0; mode < f.length; mode++) {
            double v = velocities[mode];
            double energy = contact + v * v / 2;
            if (inflow[mode] != 0 && energy > (v > 0 ? place.left() : place.right())) {
                double local = Math.copySign(speed(energy, place), v);
                deposit(f, local, inflow[mode] * v / local);
                if (energy <= (v > 0 ? place.right() : place.left())) {
                    deposit(f, -local, inflow[mode] * v / local);
                }
            }
        }
        return f;
    }

    /** Shares a beam between two modes, so that both density and current are kept. */
    private void deposit(double[] f, double velocity, double density) {
        double place = (velocity - velocities[0]) / potential.kappa();
        int below = (int) Math.max(0, Math.min(f.length - 2, Math.floor(place)));
        f[below] += density * (below + 1 - place);
        f[below + 1] += density * (place - below);
    }

    private static double speed(double energy, Place place) {
        return Math.sqrt(2 * Math.max(0, energy - place.potential()));
    }

    private Place place(double x) {
        double here = potential.at(x);
        double[] highest = {Math.max(here, contact), Math.max(here, contact)};
        for (double summit : summits) {
            int side = summit < x ? 0 : 1;
            highest[side] = Math.max(highest[side], potential.at(summit));
        }
        return new Place(here, highest[0], highest[1]);
    }

    private static double[] summits(FourierPotential potential) {
        int samples = SAMPLES_PER_HARMONIC * (potential.harmonics() + 1);
        double step = potential.period() / samples;
        DoubleStream.Builder summits = DoubleStream.builder();
        for (int i = 0; i <= samples; i++) {
            double x = i * step - potential.period() / 2;
            if (potential.at(x) > potential.at(x - step) && potential.at(x) >= potential.at(x + step)) {
                for (double reach = step / 2; reach > 1e-9 * step; reach /= 2) {
                    double higher = potential.at(x + reach) > potential.at(x - reach) ? x + reach : x - reach;
                    x = potential.at(higher) > potential.at(x) ? higher : x;
                }
                summits.add(x);
            }
        }
        return summits.build().filter(x -> Math.abs(x) < potential.period() / 2).toArray();
    }
}
