package org.inflow.schrodinger;

import java.util.Arrays;
import org.inflow.api.SolveException;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Lead;
import org.inflow.numerics.SupplyFunction;
import org.inflow.numerics.Vectors;

/** The conduction band at one bias and in one potential, with its scattering states. */
final class Band {
    /** Takes the waves of one batch, whose lane 0 is element {@code first} of the energies asked for. */
    @FunctionalInterface
    interface Reader {
        void read(Waves waves, int first, int count);
    }

    final Grid grid;
    final Problem problem;
    final Potential electrostatic;
    final double bias;

    /** Band edge plus electrostatic energy at the nodes. */
    final double[] potential;

    final double lowest;
    final double highest;

    private final WaveSolver fromLeft;
    private final WaveSolver fromRight;

    Band(Grid grid, Potential electrostatic, double bias) {
        this.grid = grid;
        this.electrostatic = electrostatic;
        this.bias = bias;
        problem = grid.problem;
        potential = Vectors.add(grid.bandEdge, 1, electrostatic.atNodes());
        double low = potential[0];
        double high = potential[0];
        for (double value : potential) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        if (!Double.isFinite(high - low)) {
            throw new SolveException(problem.poisson.label() + " gave a potential that is NaN or infinite");
        }
        lowest = low;
        highest = high;
        fromLeft = grid.solver(Side.LEFT, electrostatic, potential[0], potential[potential.length - 1]);
        fromRight = grid.solver(Side.RIGHT, electrostatic, potential[0], potential[potential.length - 1]);
    }

    double edge(Side side) {
        return potential[side == Side.LEFT ? 0 : potential.length - 1];
    }

    Lead lead(Side side) {
        return new Lead(edge(side), supply(side).mass());
    }

    double fermi(Side side) {
        return problem.contacts.fermi() - (side == Side.LEFT ? 0 : bias);
    }

    SupplyFunction supply(Side side) {
        return side == Side.LEFT ? problem.contacts.leftSupply() : problem.contacts.rightSupply();
    }

    /** The contact with the lower band edge, whose waves exist at every energy that any do. */
    Side lower() {
        return edge(Side.LEFT) <= edge(Side.RIGHT) ? Side.LEFT : Side.RIGHT;
    }

    /** The energy, or else the highest that the mesh can carry. */
    double carried(double energy) {
        return Math.min(energy, lowest + 0.999 * grid.bandWidth());
    }

    /** Solves one batch. The waves are valid until the worker's next. */
    Waves solve(Side side, double[] energies, int count, int worker) {
        problem.run.checkCancelled();
        Waves waves = grid.workspace(worker);
        waves.reset();
        (side == Side.LEFT ? fromLeft : fromRight).solve(energies, count, waves);
        return waves;
    }

    /** Solves any number of energies, batch by batch on all workers. */
    void scatter(Side side, double[] energies, Reader reader) {
        int batches = (energies.length + grid.lanes() - 1) / grid.lanes();
        problem.run.workers().forEach(batches, (batch, worker) -> {
            int first = (int) ((long) batch * energies.length / batches);
            int count = (int) ((batch + 1L) * energies.length / batches) - first;
            reader.read(solve(side, Arrays.copyOfRange(energies, first, first + count), count, worker), first, count);
        });
    }

    /** ln |A|, for the incident amplitude A that sends a unit wave out. */
    static double logIncident(Waves waves, int lane) {
        double re = waves.incidentRe()[lane];
        double im = waves.incidentIm()[lane];
        return Math.log(re * re + im * im) / 2 + waves.logScale(0)[lane];
    }

    /** ln T from the transmitted flux, which keeps its digits where 1 - |r|² has none. */
    static double logTransmission(Waves waves, int lane) {
        double left = waves.leftSpeed()[lane];
        double right = waves.rightSpeed()[lane];
        return left == 0 || right == 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(right / left) - 2 * logIncident(waves, lane);
    }

    /** Overwrites the real parts with weight·|ψ|² for a unit incident wave, and returns those rows. */
    static double[][] intensities(Waves waves, double[] weight, int count) {
        double[][] rows = new double[waves.rows()][];
        double[] factor = new double[count];
        for (int row = 0; row < rows.length; row++) {
            if (row == 0 || waves.logScale(row) != waves.logScale(row - 1)) {
                for (int lane = 0; lane < count; lane++) {
                    double re = waves.incidentRe()[lane];
                    double im = waves.incidentIm()[lane];
                    double drop = row == 0 ? 1 : Math.exp(2 * (waves.logScale(row)[lane] - waves.logScale(0)[lane]));
                    factor[lane] = weight[lane] / (re * re + im * im) * drop;
                }
            }
            rows[row] = waves.re(row);
            square(rows[row], waves.im(row), factor, count);
        }
        return rows;
    }

    private static void square(double[] re, double[] im, double[] factor, int count) {
        for (int lane = 0; lane < count; lane++) {
            re[lane] = (re[lane] * re[lane] + im[lane] * im[lane]) * factor[lane];
        }
    }
}
