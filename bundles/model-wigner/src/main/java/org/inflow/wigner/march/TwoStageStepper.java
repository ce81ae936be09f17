package org.inflow.wigner.march;

import java.util.Arrays;

/**
 * Two-point collocation for a dense coupling, at half the work of {@link CollocationStepper}. With w the inverse of the
 * tableau, s its row sums and M = hA/v, the stage values obey w·Y - s f = M Y. The first of these equations gives Y₂
 * outright, w₁₂Y₂ = PY₁ + s₁f, which leaves (w₁₂w₂₁ - QP)Y₁ = w₁₂s₂f + s₁Qf, where P = M₁ - w₁₁ and Q = M₂ - w₂₂.
 */
final class TwoStageStepper implements Stepper {
    private final Tableau tableau;
    private final KineticEquation equation;
    private final double[] path;
    private final double[] velocities;
    private final double[][] w;
    private final Block first;
    private final KineticEquation.Product wide;
    private final KineticEquation.Product narrow;
    private final Block system;
    private final double[][] early;
    private final double[][] late;

    TwoStageStepper(Tableau tableau, KineticEquation equation, double[] path, int solutions) {
        this.tableau = tableau;
        this.equation = equation;
        this.path = path;
        velocities = equation.velocities();
        double determinant = tableau.a(0, 0) * tableau.a(1, 1) - tableau.a(0, 1) * tableau.a(1, 0);
        w = new double[][] {
            {tableau.a(1, 1) / determinant, -tableau.a(0, 1) / determinant},
            {-tableau.a(1, 0) / determinant, tableau.a(0, 0) / determinant}
        };
        int modes = velocities.length;
        first = new Block(modes, modes);
        wide = equation.product(modes);
        narrow = equation.product(solutions);
        system = new Block(modes, modes);
        early = new double[modes][solutions];
        late = new double[modes][solutions];
    }

    @Override
    public int depth() {
        return 1;
    }

    @Override
    public void advance(int node, double[][][] state) {
        double[][] f = state[0];
        double s1 = w[0][0] + w[0][1];
        double s2 = w[1][0] + w[1][1];
        loadFirst(node);
        system.clear();
        for (int mode = 0; mode < f.length; mode++) {
            system.rows()[mode][mode] = w[0][1] * w[1][0];
            Rows.set(early[mode], -w[0][1] * s2 / s1, f[mode]);
            Rows.set(late[mode], 1, f[mode]);
        }
        // early becomes -Y₁/s₁, and late w₁₂Y₂/s₁.
        subtract(wide, 1, node, first.rows(), system.rows());
        subtract(narrow, 1, node, f, early);
        system.solve(early);
        subtract(narrow, 0, node, early, late);
        double d1 = tableau.b(0) * w[0][0] + tableau.b(1) * w[1][0];
        double d2 = tableau.b(0) * w[0][1] + tableau.b(1) * w[1][1];
        for (int mode = 0; mode < f.length; mode++) {
            Rows.set(f[mode], 1 - d1 - d2, f[mode]);
            Rows.add(f[mode], -d1 * s1, early[mode]);
            Rows.add(f[mode], d2 * s1 / w[0][1], late[mode]);
        }
    }

    /** target -= (M - w) · columns, at one stage. */
    private void subtract(KineticEquation.Product product, int stage, int node, double[][] columns, double[][] target) {
        double step = path[node] - path[node - 1];
        double[][] coupled = product.of(path[node - 1] + step * tableau.point(stage), columns);
        for (int mode = 0; mode < target.length; mode++) {
            Rows.add(target[mode], -step / velocities[mode], coupled[mode]);
            Rows.add(target[mode], w[stage][stage], columns[mode]);
        }
    }

    private void loadFirst(int node) {
        double step = path[node] - path[node - 1];
        double[] factors = new double[velocities.length];
        double[] diagonal = new double[velocities.length];
        Arrays.setAll(factors, mode -> step / velocities[mode]);
        Arrays.fill(diagonal, -w[0][0]);
        first.clear();
        equation.couple(path[node - 1] + step * tableau.point(0), first.rows());
        first.scaleAndShift(factors, diagonal);
    }
}
