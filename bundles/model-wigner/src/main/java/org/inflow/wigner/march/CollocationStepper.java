package org.inflow.wigner.march;

import java.util.Arrays;

/** Solves for the slopes of all stages together. They are interleaved by mode, so a band stays a band. */
final class CollocationStepper implements Stepper {
    private final Tableau tableau;
    private final KineticEquation equation;
    private final double[] path;
    private final double[] velocities;
    private final Block coupling;
    private final Block system;
    private final double[][] slopes;
    private final double[][] stageSlopes;

    CollocationStepper(Tableau tableau, KineticEquation equation, double[] path, int solutions) {
        this.tableau = tableau;
        this.equation = equation;
        this.path = path;
        velocities = equation.velocities();
        int modes = velocities.length;
        int stages = tableau.stages();
        coupling = new Block(modes, equation.bandwidth());
        system = new Block(stages * modes, stages * coupling.to(0) - 1);
        slopes = new double[stages * modes][solutions];
        stageSlopes = new double[modes][];
    }

    @Override
    public int depth() {
        return 1;
    }

    @Override
    public void advance(int node, double[][][] state) {
        double step = path[node] - path[node - 1];
        int stages = tableau.stages();
        system.clear();
        for (int stage = 0; stage < stages; stage++) {
            coupling.clear();
            equation.couple(path[node - 1] + step * tableau.point(stage), coupling.rows());
            for (int mode = 0; mode < velocities.length; mode++) {
                fillRow(mode, stage, step);
                stageSlopes[mode] = slopes[mode * stages + stage];
                Arrays.fill(stageSlopes[mode], 0);
            }
            coupling.subtractProduct(state[0], stageSlopes);
        }
        system.solve(slopes);
        for (int row = 0; row < slopes.length; row++) {
            Rows.add(state[0][row / stages], step * tableau.b(row % stages), slopes[row]);
        }
    }

    /** The row of h Σ a[i][j] A K[j] - v K[i] = -A f. */
    private void fillRow(int mode, int stage, double step) {
        int stages = tableau.stages();
        double[] row = system.rows()[mode * stages + stage];
        double[] entries = coupling.rows()[mode];
        for (int other = coupling.from(mode); other < coupling.to(mode); other++) {
            for (int j = 0; j < stages; j++) {
                row[other * stages + j] = step * tableau.a(stage, j) * entries[other];
            }
        }
        row[mode * stages + stage] -= velocities[mode];
    }
}
