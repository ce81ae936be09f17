package org.inflow.wigner.march;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inflow.api.wigner.WignerBoundary;

/**
 * Carries every solution that satisfies one end's boundary condition to the middle of the mesh.
 *
 * <p>The solutions are an affine family, whose coordinates start as the values of the leaving modes. Marching against
 * their flight, these grow; when they have grown enough to cost digits, their current values become the new coordinates
 * (the method of Godunov and Conte, in Riccati form). A step thus costs only what its coupling costs, and dense algebra is
 * needed only at these restarts.
 */
final class HalfMarch {
    /** The growth that is allowed between restarts, and so the factor by which rounding errors grow. */
    static final double GROWTH = 1e4;

    /** The family at a node: rows are [nodes back][mode], columns the coordinates and then the constant. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Restart(int node, double[][] entering, double[][] leavingBefore) {}

    private final Problem problem;
    private final double[] path;
    private final int[] entering;
    private final int[] leaving;
    private final int depth;
    private final int coordinates;
    private final boolean keepsBases;
    private final List<Restart> restarts = new ArrayList<>();
    private final List<double[][]> bases = new ArrayList<>();
    private final Block square;
    private double[][][] start = new double[0][][];

    /** @param keepsBases whether to store the family at every node, which saves stepping a second time */
    HalfMarch(Problem problem, double[] path, boolean left, boolean keepsBases) {
        this.problem = problem;
        this.path = path;
        this.keepsBases = keepsBases;
        entering = Directions.modes(problem.equation().velocities(), left);
        leaving = Directions.modes(problem.equation().velocities(), !left);
        depth = problem.depth();
        coordinates = depth * leaving.length;
        square = new Block(coordinates, coordinates);
    }

    /** Marches to the end of the path. */
    void advance(WignerBoundary.Injection injection, MarchMonitor monitor) {
        Stepper stepper = Stepper.of(problem.rule(), problem.equation(), path, coordinates + 1);
        double[][][] state = new double[depth][entering.length + leaving.length][coordinates + 1];
        for (int i = 0; i < leaving.length; i++) {
            state[0][leaving[i]][i] = 1;
        }
        for (int i = 0; i < entering.length; i++) {
            state[0][entering[i]][coordinates] = injection.source().get(i);
            if (!injection.reflection().isEmpty()) {
                System.arraycopy(injection.reflection().get(i).toArray(), 0, state[0][entering[i]], 0, leaving.length);
            }
        }
        for (int node = 1; node < depth; node++) {
            stepper.advance(node, state);
        }
        start = Arrays.stream(state).map(Rows::copy).toArray(double[][][]::new);
        restart(depth - 1, state);
        for (int node = depth; node < path.length; node++) {
            stepper.advance(node, state);
            if (keepsBases) {
                bases.add(Rows.copy(state[0]));
            }
            if (node == path.length - 1 || hasGrown(state[0])) {
                monitor.spend(8L * depth * state[0].length * (coordinates + 3));
                restart(node, state);
            }
            monitor.step();
        }
    }

    /** At the end of the path, the entering modes as an affine function of the leaving ones. */
    double[][] response() {
        return restarts.get(restarts.size() - 1).entering();
    }

    /**
     * Picks one solution.
     *
     * @param last the leaving modes at the end of the path, as [nodes back][mode]
     * @return [node of the path][mode]
     */
    double[][] retrace(double[] last, MarchMonitor monitor) {
        Stepper stepper = Stepper.of(problem.rule(), problem.equation(), path, 1);
        double[][] values = new double[path.length][];
        double[] point = Arrays.copyOf(last, coordinates + 1);
        point[coordinates] = 1;
        for (int index = restarts.size() - 1; index > 0; index--) {
            point = pointBefore(restarts.get(index), point);
            Restart from = restarts.get(index - 1);
            double[][][] state = stateAt(from, point);
            for (int node = from.node() + 1; node <= restarts.get(index).node(); node++) {
                if (keepsBases) {
                    values[node] = evaluate(bases.get(node - depth), point);
                } else {
                    stepper.advance(node, state);
                    values[node] = new double[state[0].length];
                    Arrays.setAll(values[node], mode -> state[0][mode][0]);
                }
                monitor.check();
            }
        }
        point = pointBefore(restarts.get(0), point);
        for (int node = 0; node < depth; node++) {
            values[node] = evaluate(start[depth - 1 - node], point);
        }
        return values;
    }

    private boolean hasGrown(double[][] newest) {
        double[] squares = new double[coordinates + 1];
        for (int mode : leaving) {
            Rows.addSquares(squares, newest[mode]);
        }
        for (int j = 0; j < coordinates; j++) {
            if (squares[j] > GROWTH * GROWTH) {
                return true;
            }
        }
        return false;
    }

    private void restart(int node, double[][][] state) {
        double[][] in = gather(state, entering);
        double[][] out = gather(state, leaving);
        boolean differences = node < path.length - 1;
        if (differences) {
            addNewest(out, -1);
        }
        double[][] before = Rows.copy(out);
        // in · out⁻¹ is found as its transpose, because blocks divide from the left.
        double[][] transposed = new double[coordinates][in.length];
        for (int j = 0; j < coordinates; j++) {
            for (int i = 0; i < coordinates; i++) {
                square.rows()[j][i] = out[i][j];
            }
            for (int i = 0; i < in.length; i++) {
                transposed[j][i] = in[i][j];
            }
        }
        square.solve(transposed);
        for (int i = 0; i < in.length; i++) {
            for (int j = 0; j < coordinates; j++) {
                in[i][j] = transposed[j][i];
                in[i][coordinates] -= transposed[j][i] * out[j][coordinates];
            }
        }
        for (int i = 0; i < coordinates; i++) {
            Arrays.fill(out[i], 0);
            out[i][i] = 1;
        }
        if (differences) {
            addNewest(out, 1);
        }
        restarts.add(new Restart(node, Rows.copy(in), before));
    }

    /**
     * Between restarts the coordinates of older nodes are differences from the newest. These are small for a smooth
     * solution, which keeps the rounding errors of a long formula's parasitic growth out of it.
     */
    private void addNewest(double[][] out, double sign) {
        for (int i = leaving.length; i < out.length; i++) {
            Rows.add(out[i], sign, out[i % leaving.length]);
        }
    }

    private double[] pointBefore(Restart restart, double[] point) {
        double[][] column = new double[coordinates][1];
        for (int i = 0; i < coordinates; i++) {
            System.arraycopy(restart.leavingBefore()[i], 0, square.rows()[i], 0, coordinates);
            column[i][0] = point[i] - restart.leavingBefore()[i][coordinates];
        }
        square.solve(column);
        double[] before = point.clone();
        for (int i = 0; i < coordinates; i++) {
            before[i] = column[i][0];
        }
        return before;
    }

    private double[][][] stateAt(Restart restart, double[] point) {
        double[][][] state = new double[depth][entering.length + leaving.length][1];
        double[][] in = gather(state, entering);
        double[][] out = gather(state, leaving);
        for (int i = 0; i < in.length; i++) {
            in[i][0] = Rows.dot(restart.entering()[i], point);
        }
        for (int i = 0; i < out.length; i++) {
            out[i][0] = point[i];
        }
        addNewest(out, 1);
        return state;
    }

    private static double[][] gather(double[][][] state, int[] modes) {
        double[][] rows = new double[state.length * modes.length][];
        Arrays.setAll(rows, i -> state[i / modes.length][modes[i % modes.length]]);
        return rows;
    }

    private static double[] evaluate(double[][] basis, double[] point) {
        return Arrays.stream(basis).mapToDouble(row -> Rows.dot(row, point)).toArray();
    }
}
