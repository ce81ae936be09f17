package org.inflow.quadrature;

import java.util.List;
import org.inflow.api.method.Integrand;

/** A rule on [0, 1] with a second set of weights that estimates its error. */
final class EmbeddedRule {
    private final double[] nodes;
    private final double[] weights;
    private final double[] errorWeights;

    EmbeddedRule(double[] nodes, double[] weights, double[] errorWeights) {
        this.nodes = nodes;
        this.weights = weights;
        this.errorWeights = errorWeights;
    }

    int size() {
        return nodes.length;
    }

    /** Applies the rule to as many panels as fit one batch. */
    void apply(Integrand integrand, List<Panel> panels, int worker) {
        int size = nodes.length;
        int count = size * panels.size();
        double[] x = new double[count];
        double[] value = new double[count];
        double[] error = new double[count];
        for (int lane = 0; lane < count; lane++) {
            Panel panel = panels.get(lane / size);
            double t = nodes[lane % size];
            x[lane] = panel.piece.abscissa(t);
            double stretch = panel.piece.stretch(t, x[lane]);
            value[lane] = weights[lane % size] * stretch;
            error[lane] = errorWeights[lane % size] * stretch;
        }
        double[][] samples = integrand.evaluate(x, count, worker);
        for (int p = 0; p < panels.size(); p++) {
            Panel panel = panels.get(p);
            panel.values = new double[integrand.size()];
            panel.errors = new double[integrand.size()];
            sum(samples, value, error, p * size, size, panel);
        }
    }

    /** Two components at a time, so that four sums are in flight. */
    private static void sum(double[][] samples, double[] value, double[] error, int start, int size, Panel panel) {
        int components = panel.values.length;
        for (int i = 0; i < components; i += 2) {
            int j = Math.min(i + 1, components - 1);
            double[] one = samples[i];
            double[] two = samples[j];
            double valueOne = 0;
            double valueTwo = 0;
            double errorOne = 0;
            double errorTwo = 0;
            for (int lane = start; lane < start + size; lane++) {
                valueOne += value[lane] * one[lane];
                errorOne += error[lane] * one[lane];
                valueTwo += value[lane] * two[lane];
                errorTwo += error[lane] * two[lane];
            }
            panel.values[i] = valueOne;
            panel.errors[i] = Math.abs(errorOne);
            panel.values[j] = valueTwo;
            panel.errors[j] = Math.abs(errorTwo);
        }
    }
}
