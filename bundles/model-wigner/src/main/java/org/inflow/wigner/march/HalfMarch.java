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

    /**
     * A change of coordinates, as two {@link AffineMaps affine maps}.
     *
     * @param entering the entering modes at the node, as a function of the new coordinates
     * @param newCoordinates as a function of the old ones
     */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Restart(int node, double[][] entering, double[][] newCoordinates) {}

    private final Problem problem;
    private final double[] path;
    private final int[] entering;
    private final int[] leaving;
    private final int depth;
    private final int coordinates;
    private final boolean keepsBases;
    private final List<Restart> restarts = new ArrayList<>();
    private final AffineMaps maps;

    /** The family at each of the first {@code depth} nodes, in the coordinates before the first restart. */
    private final List<double[][]> firstNodes = new ArrayList<>();

    /** If {@code keepsBases}, the family at each later node, in the coordinates of the restart before it. */
    private final List<double[][]> bases = new ArrayList<>();

    /** @param keepsBases whether to store the family at every node, which saves stepping a second time */
    HalfMarch(Problem problem, double[] path, boolean left, boolean keepsBases) {
        this.problem = problem;
        this.path = path;
        this.keepsBases = keepsBases;
        entering = Directions.modes(problem.equation().velocities(), left);
        leaving = Directions.modes(problem.equation().velocities(), !left);
        depth = problem.depth();
        coordinates = depth * leaving.length;
        maps = new AffineMaps(coordinates);
    }

    /** Marches to the end of the path. */
    void advance(WignerBoundary.Injection injection, MarchMonitor monitor) {
        Stepper stepper = Stepper.of(problem.rule(), problem.equation(), path, coordinates + 1);
        SolutionFamily family = atBoundary(injection);
        for (int node = 1; node < depth; node++) {
            family.advance(stepper, node);
        }
        for (int node = 0; node < depth; node++) {
            firstNodes.add(family.copyOfNode(depth - 1 - node));
        }
        restart(depth - 1, family);
        for (int node = depth; node < path.length; node++) {
            family.advance(stepper, node);
            if (keepsBases) {
                bases.add(family.copyOfNode(0));
            }
            if (node == path.length - 1 || family.amplifiesMoreThan(GROWTH)) {
                monitor.spend(
                        (long) MemoryEstimate.matrixBytes(depth * (entering.length + leaving.length), coordinates + 1));
                restart(node, family);
            }
            monitor.step();
        }
    }

    /** Leaving mode j is coordinate j, and entering mode i is source[i] + Σ reflection[i][j] · coordinate j. */
    private SolutionFamily atBoundary(WignerBoundary.Injection injection) {
        SolutionFamily family = new SolutionFamily(depth, entering, leaving, coordinates);
        AffineMaps.setIdentity(Arrays.copyOf(family.leavingRows(), leaving.length));
        double[][] injected = family.enteringRows();
        for (int i = 0; i < entering.length; i++) {
            injected[i][coordinates] = injection.source().get(i);
            if (!injection.reflection().isEmpty()) {
                System.arraycopy(injection.reflection().get(i).toArray(), 0, injected[i], 0, leaving.length);
            }
        }
        return family;
    }

    /**
     * Makes the leaving modes the coordinates. For older nodes these are differences from the newest, which are small for
     * a smooth solution and so keep a long formula's parasitic growth from magnifying rounding errors. At the end of the
     * path they are the values themselves, at which the two marches are joined.
     */
    private void restart(int node, SolutionFamily family) {
        boolean differences = node < path.length - 1;
        if (differences) {
            family.addNewestToOlder(-1);
        }
        double[][] newCoordinates = Rows.copy(family.leavingRows());
        maps.changeCoordinates(family.enteringRows(), newCoordinates);
        AffineMaps.setIdentity(family.leavingRows());
        if (differences) {
            family.addNewestToOlder(1);
        }
        restarts.add(new Restart(node, Rows.copy(family.enteringRows()), newCoordinates));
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
        double[] point = maps.point(last);
        // Back through the restarts, and forwards from each to the next, which is too short a way for errors to grow.
        for (int index = restarts.size() - 1; index > 0; index--) {
            Restart from = restarts.get(index - 1);
            Restart to = restarts.get(index);
            point = maps.preimage(to.newCoordinates(), point);
            SolutionFamily solution = solutionAt(from, point);
            for (int node = from.node() + 1; node <= to.node(); node++) {
                if (keepsBases) {
                    values[node] = AffineMaps.apply(bases.get(node - depth), point);
                } else {
                    solution.advance(stepper, node);
                    values[node] = solution.newestConstants();
                }
                monitor.check();
            }
        }
        point = maps.preimage(restarts.get(0).newCoordinates(), point);
        for (int node = 0; node < depth; node++) {
            values[node] = AffineMaps.apply(firstNodes.get(node), point);
        }
        return values;
    }

    /** The one solution that has these coordinates at a restart. */
    private SolutionFamily solutionAt(Restart restart, double[] point) {
        SolutionFamily solution = new SolutionFamily(depth, entering, leaving, 0);
        setConstants(solution.enteringRows(), AffineMaps.apply(restart.entering(), point));
        setConstants(solution.leavingRows(), point);
        solution.addNewestToOlder(1);
        return solution;
    }

    private static void setConstants(double[][] rows, double[] values) {
        for (int i = 0; i < rows.length; i++) {
            rows[i][0] = values[i];
        }
    }
}
