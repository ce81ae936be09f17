package org.inflow.schrodinger.waves;

import java.util.Arrays;
import org.inflow.api.SolveException;
import org.inflow.api.device.Device;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Lead;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.numerics.Batches;
import org.inflow.numerics.TransmissionCurve;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.SupplyFunction;

/** The conduction band at one bias and in one potential, with its scattering states. */
public final class Band {
    /** Takes the waves of one batch, whose lane 0 is element {@code first} of the energies asked for. */
    @FunctionalInterface
    public interface Reader {
        void read(Waves waves, int first, int count);
    }

    private final Grid grid;
    private final WaveProblem problem;
    private final Potential electrostatic;
    private final double bias;
    private final double[] potential;
    private final double lowest;
    private final double highest;
    private final WaveSolver fromLeft;
    private final WaveSolver fromRight;

    public Band(Grid grid, Potential electrostatic, double bias) {
        this.grid = grid;
        this.electrostatic = electrostatic;
        this.bias = bias;
        problem = grid.problem();
        potential = Vectors.add(grid.bandEdge(), 1, electrostatic.atNodes());
        double low = potential[0];
        double high = potential[0];
        for (double value : potential) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        if (!Double.isFinite(high - low)) {
            throw new SolveException(common().poisson().label() + " gave a potential that is NaN or infinite");
        }
        lowest = low;
        highest = high;
        fromLeft = grid.solver(Side.LEFT, electrostatic, potential[0], potential[potential.length - 1]);
        fromRight = grid.solver(Side.RIGHT, electrostatic, potential[0], potential[potential.length - 1]);
    }

    public Grid grid() {
        return grid;
    }

    public WaveProblem problem() {
        return problem;
    }

    public Potential electrostatic() {
        return electrostatic;
    }

    public double bias() {
        return bias;
    }

    /** Band edge plus electrostatic energy at the nodes. */
    public double[] potential() {
        return potential;
    }

    public double lowest() {
        return lowest;
    }

    public double highest() {
        return highest;
    }

    public DeviceProblem common() {
        return problem.common();
    }

    public Plan plan() {
        return common().plan();
    }

    public Device device() {
        return common().device();
    }

    public Contacts contacts() {
        return common().contacts();
    }

    public Run run() {
        return common().run();
    }

    /** The top of the energies worth showing. */
    public double shownCeiling() {
        return carried(TransmissionCurve.ceiling(
                highest, contacts().highestFermi(bias), contacts().thermal()));
    }

    public double edge(Side side) {
        return potential[side == Side.LEFT ? 0 : potential.length - 1];
    }

    public Lead lead(Side side) {
        return new Lead(edge(side), supply(side).mass());
    }

    public double fermi(Side side) {
        return contacts().fermi() - (side == Side.LEFT ? 0 : bias);
    }

    public SupplyFunction supply(Side side) {
        return side == Side.LEFT ? contacts().leftSupply() : contacts().rightSupply();
    }

    /** The contact with the lower band edge, whose waves exist at every energy that any do. */
    public Side lower() {
        return edge(Side.LEFT) <= edge(Side.RIGHT) ? Side.LEFT : Side.RIGHT;
    }

    /** The energy, or else the highest that the mesh can carry. */
    public double carried(double energy) {
        return Math.min(energy, lowest + 0.999 * grid.bandWidth());
    }

    /** Solves one batch. The waves are valid until the thread's next. */
    public Waves solve(Side side, double[] energies, int count) {
        run().checkCancelled();
        Waves waves = grid.workspace();
        waves.reset();
        (side == Side.LEFT ? fromLeft : fromRight).solve(energies, count, waves);
        return waves;
    }

    /** Solves any number of energies, batch by batch on all workers. */
    public void scatter(Side side, double[] energies, Reader reader) {
        Batches.forEach(
                run().workers(),
                energies.length,
                grid.lanes(),
                (first, count) -> reader.read(
                        solve(side, Arrays.copyOfRange(energies, first, first + count), count), first, count));
    }

    /** ln |A|, for the incident amplitude A that sends a unit wave out. */
    public static double logIncident(Waves waves, int lane) {
        double re = waves.incidentRe()[lane];
        double im = waves.incidentIm()[lane];
        return Math.log(re * re + im * im) / 2 + waves.logScale(0)[lane];
    }

    /** ln T from the transmitted flux, which keeps its digits where 1 - |r|² has none. */
    public static double logTransmission(Waves waves, int lane) {
        double left = waves.leftSpeed()[lane];
        double right = waves.rightSpeed()[lane];
        return left == 0 || right == 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(right / left) - 2 * logIncident(waves, lane);
    }

    /** Overwrites the real parts with weight·|ψ|² for a unit incident wave, and returns those rows. */
    public static double[][] intensities(Waves waves, double[] weight, int count) {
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
