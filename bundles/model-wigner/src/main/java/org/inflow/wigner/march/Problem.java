package org.inflow.wigner.march;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.inflow.api.SolveException;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Collocation;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.WignerBoundary;

/**
 * A kinetic equation on a mesh. It is solved by marching from both ends, on two threads, and joining the marches in the
 * middle; time and memory are linear in the number of cells.
 */
public record Problem(KineticEquation equation, Rule rule, Mesh mesh) {
    /**
     * Solves with a boundary condition.
     *
     * @param supply for each mode, the distribution of the reservoir that it comes from
     * @param progress told the fraction done
     */
    public Distribution solve(WignerBoundary boundary, double[] supply, Plan plan, Run run, DoubleConsumer progress) {
        int depth = depth();
        int cells = mesh.cells();
        if (cells <= depth) {
            throw plan.refuse(Keys.CELLS, "this scheme needs at least " + (depth + 1) + " cells");
        }
        // The marches overlap in the nodes that make up one state, and between them use each equation once.
        int middle = (cells + depth - 1) / 2;
        double[] fromLeft = Arrays.copyOf(mesh.nodes(), middle + 1);
        double[] fromRight = new double[cells - middle + depth];
        Arrays.setAll(fromRight, i -> mesh.node(cells - i));
        boolean keepsBases = memoryEstimate().keepsBases();
        HalfMarch[] halves = {
            new HalfMarch(this, fromLeft, true, keepsBases), new HalfMarch(this, fromRight, false, keepsBases)
        };
        MarchMonitor monitor = new MarchMonitor(run, progress, cells);
        run.workers()
                .forEach(2, (side, worker) -> halves[side].advance(inject(boundary, side == 0, supply, plan), monitor));
        double[][] leaving = join(halves[0].response(), halves[1].response());
        double[][][] parts = new double[2][][];
        run.workers().forEach(2, (side, worker) -> parts[side] = halves[side].retrace(leaving[side], monitor));
        double[][] values = new double[cells + 1][];
        Arrays.setAll(values, node -> node <= middle ? parts[0][node] : parts[1][cells - node]);
        Distribution solution = new Distribution(mesh, equation.velocities(), values);
        if (!Arrays.stream(solution.density()).allMatch(Double::isFinite)) {
            throw new SolveException("the Wigner solution overflowed; use more cells");
        }
        return solution;
    }

    /** The matrix that takes f at the first point of a path to f at its last, under a one-step rule. */
    public static double[][] propagator(KineticEquation equation, Collocation rule, double[] path, Run run) {
        int modes = equation.velocities().length;
        double[][][] state = new double[1][modes][modes];
        for (int mode = 0; mode < modes; mode++) {
            state[0][mode][mode] = 1;
        }
        Stepper stepper = Stepper.of(rule, equation, path, modes);
        for (int node = 1; node < path.length; node++) {
            run.checkCancelled();
            stepper.advance(node, state);
        }
        return state[0];
    }

    int depth() {
        return memoryEstimate().depth();
    }

    private MemoryEstimate memoryEstimate() {
        return new MemoryEstimate(rule, equation.velocities().length, equation.bandwidth(), mesh.cells());
    }

    private WignerBoundary.Injection inject(WignerBoundary boundary, boolean left, double[] supply, Plan plan) {
        double[] velocities = equation.velocities();
        int[] entering = Directions.modes(velocities, left);
        int[] leaving = Directions.modes(velocities, !left);
        IntToDoubleFunction speed = mode -> Math.abs(velocities[mode]);
        WignerBoundary.Injection injection = boundary.inject(
                new WignerBoundary.End(
                        left, pick(entering, speed), pick(leaving, speed), pick(entering, mode -> supply[mode])),
                plan);
        List<Series> reflection = injection.reflection();
        if (injection.source().size() != entering.length
                || (!reflection.isEmpty() && reflection.size() != entering.length)
                || reflection.stream().anyMatch(row -> row.size() != leaving.length)) {
            throw new SolveException(boundary.label() + " did not answer for " + entering.length + " entering and "
                    + leaving.length + " leaving modes");
        }
        return injection;
    }

    private static Series pick(int[] modes, IntToDoubleFunction value) {
        return Series.of(Arrays.stream(modes).mapToDouble(value).toArray());
    }

    /** The modes that leave each half: what enters from one half is what leaves the other. */
    private double[][] join(double[][] left, double[][] right) {
        DMatrixRMaj rightwards = mirrored(left);
        DMatrixRMaj leftwards = mirrored(right);
        int count = right.length;
        DMatrixRMaj roundTrip = CommonOps_DDRM.mult(leftwards, rightwards, null);
        DMatrixRMaj system = CommonOps_DDRM.identity(count);
        CommonOps_DDRM.subtractEquals(system, CommonOps_DDRM.extract(roundTrip, 0, count, 0, count));
        DMatrixRMaj leaving = new DMatrixRMaj(count, 1);
        if (!CommonOps_DDRM.solve(system, CommonOps_DDRM.extract(roundTrip, 0, count, count, count + 1), leaving)) {
            throw new SolveException(
                    "the Wigner boundary problem is singular on this mesh; change the number of cells");
        }
        double[] point = Arrays.copyOf(leaving.getData(), count + 1);
        point[count] = 1;
        DMatrixRMaj other = CommonOps_DDRM.mult(rightwards, DMatrixRMaj.wrap(count + 1, 1, point), null);
        return new double[][] {leaving.getData(), Arrays.copyOf(other.getData(), left.length)};
    }

    /** An affine map in homogeneous form, its nodes in the order of the opposite march. */
    private DMatrixRMaj mirrored(double[][] response) {
        int depth = depth();
        int modes = response.length / depth;
        int columns = response[0].length;
        DMatrixRMaj map = new DMatrixRMaj(response.length + 1, columns);
        for (int row = 0; row < response.length; row++) {
            int target = (depth - 1 - row / modes) * modes + row % modes;
            System.arraycopy(response[row], 0, map.getData(), target * columns, columns);
        }
        map.set(response.length, columns - 1, 1);
        return map;
    }
}
