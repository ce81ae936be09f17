package org.inflow.wigner.march;

import java.util.Arrays;
import org.inflow.api.wigner.Upstream;

/**
 * Steps an {@link Upstream} rule. A mode that flies with the march uses its formula at the new node. One that flies
 * against it uses the formula whose farthest node is the new one, that is, the same coefficients in reverse.
 */
final class UpstreamStepper implements Stepper {
    private final KineticEquation equation;
    private final double[] path;
    private final int depth;
    private final int[] against;
    private final Block block;
    /** [formula][nodes back][mode]: the factors of f and of g. */
    private final double[][][] ofValue;

    private final double[][][] ofSource;
    private double[][] next;

    UpstreamStepper(Upstream rule, KineticEquation equation, double[] path, int solutions) {
        this.equation = equation;
        this.path = path;
        double[] velocities = equation.velocities();
        int modes = velocities.length;
        double step = (path[path.length - 1] - path[0]) / (path.length - 1);
        depth = rule.formulas().size();
        against = Directions.modes(velocities, step < 0);
        block = new Block(modes, equation.bandwidth());
        next = new double[modes][solutions];
        ofValue = new double[depth][depth + 1][modes];
        ofSource = new double[depth][depth + 1][modes];
        for (int reach = 1; reach <= depth; reach++) {
            Upstream.Formula formula = rule.formulas().get(reach - 1);
            for (int back = 0; back <= reach; back++) {
                for (int mode = 0; mode < modes; mode++) {
                    boolean along = velocities[mode] * step > 0;
                    if (along || reach == depth) {
                        int k = along ? back : reach - back;
                        ofValue[reach - 1][back][mode] = formula.derivative().get(k);
                        ofSource[reach - 1][back][mode] = -formula.source().get(k) * Math.abs(step / velocities[mode]);
                    } else if (back == 0) {
                        ofValue[reach - 1][0][mode] = 1;
                    }
                }
            }
        }
    }

    @Override
    public int depth() {
        return depth;
    }

    /** Before node {@link #depth} no formula fixes the opposing modes: each starts a solution of its own. */
    @Override
    public void advance(int node, double[][][] state) {
        int reach = Math.min(node, depth);
        for (double[] row : next) {
            Arrays.fill(row, 0);
        }
        for (int back = 1; back <= reach; back++) {
            load(node, reach, back);
            block.subtractProduct(state[back - 1], next);
        }
        for (int i = 0; reach < depth && i < against.length; i++) {
            next[against[i]][node * against.length + i] = 1;
        }
        load(node, reach, 0);
        block.solve(next);
        double[][] oldest = state[depth - 1];
        System.arraycopy(state, 0, state, 1, depth - 1);
        state[0] = next;
        next = oldest;
    }

    private void load(int node, int reach, int back) {
        block.clear();
        equation.couple(path[node - back], block.rows());
        block.scaleAndShift(ofSource[reach - 1][back], ofValue[reach - 1][back]);
    }
}
