package org.inflow.quadrature;

import static org.inflow.numerics.Fused.fma;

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

    /** Four components at a time, so that eight sums are in flight and each weight is loaded once for all of them. */
    private static void sum(double[][] samples, double[] value, double[] error, int start, int size, Panel panel) {
        int last = panel.values.length - 1;
        for (int i = 0; i <= last; i += 4) {
            int j = Math.min(i + 1, last);
            int k = Math.min(i + 2, last);
            int l = Math.min(i + 3, last);
            double[] one = samples[i];
            double[] two = samples[j];
            double[] three = samples[k];
            double[] four = samples[l];
            double valueOne = 0;
            double valueTwo = 0;
            double valueThree = 0;
            double valueFour = 0;
            double errorOne = 0;
            double errorTwo = 0;
            double errorThree = 0;
            double errorFour = 0;
            for (int lane = start; lane < start + size; lane++) {
                valueOne = fma(value[lane], one[lane], valueOne);
                errorOne = fma(error[lane], one[lane], errorOne);
                valueTwo = fma(value[lane], two[lane], valueTwo);
                errorTwo = fma(error[lane], two[lane], errorTwo);
                valueThree = fma(value[lane], three[lane], valueThree);
                errorThree = fma(error[lane], three[lane], errorThree);
                valueFour = fma(value[lane], four[lane], valueFour);
                errorFour = fma(error[lane], four[lane], errorFour);
            }
            panel.values[i] = valueOne;
            panel.errors[i] = Math.abs(errorOne);
            panel.values[j] = valueTwo;
            panel.errors[j] = Math.abs(errorTwo);
            panel.values[k] = valueThree;
            panel.errors[k] = Math.abs(errorThree);
            panel.values[l] = valueFour;
            panel.errors[l] = Math.abs(errorFour);
        }
    }
}
