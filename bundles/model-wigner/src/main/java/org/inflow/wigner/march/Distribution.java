package org.inflow.wigner.march;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.inflow.api.device.Mesh;

/** The values of f(x, v) at the nodes of a mesh, and their moments. */
public final class Distribution {
    private final Mesh mesh;
    private final double[] velocities;
    private final double[][] values;

    /** @param values [node][mode]; not copied */
    public Distribution(Mesh mesh, double[] velocities, double[][] values) {
        this.mesh = mesh;
        this.velocities = velocities;
        this.values = values;
    }

    public Mesh mesh() {
        return mesh;
    }

    public double[] velocities() {
        return velocities.clone();
    }

    /** f at a node; the caller must not change it. */
    public double[] node(int index) {
        return values[index];
    }

    /** f anywhere, by a polynomial through the nearest six nodes. */
    public double[] at(double x) {
        int count = Math.min(6, mesh.size());
        int first = Math.max(0, Math.min(mesh.size() - count, mesh.cellAt(x) - 2));
        double[] f = new double[velocities.length];
        for (int i = first; i < first + count; i++) {
            double weight = 1;
            for (int j = first; j < first + count; j++) {
                weight *= i == j ? 1 : (x - mesh.node(j)) / (mesh.node(i) - mesh.node(j));
            }
            Rows.add(f, weight, values[i]);
        }
        return f;
    }

    /** Σ f at each node. */
    public double[] density() {
        return Arrays.stream(values).mapToDouble(Distribution::sum).toArray();
    }

    /** Σ v f at each node. */
    public double[] current() {
        return Arrays.stream(values).mapToDouble(this::flux).toArray();
    }

    public double flux(double[] f) {
        return Rows.dot(velocities, f);
    }

    public static double sum(double[] f) {
        double sum = 0;
        for (double value : f) {
            sum += value;
        }
        return sum;
    }

    /** The trapezoidal integral over x of a function of the node. */
    public double integral(IntToDoubleFunction ofNode) {
        double sum = 0;
        for (int node = 0; node < values.length; node++) {
            double width = mesh.node(Math.min(node + 1, mesh.cells())) - mesh.node(Math.max(node - 1, 0));
            sum += ofNode.applyAsDouble(node) * width / 2;
        }
        return sum;
    }

    /** ∫ Σ |f| dx. */
    public double magnitude() {
        return integral(node -> magnitude(values[node], 0, velocities.length));
    }

    /** ∫ Σ |f| dx over the negative values alone. */
    public double negativeMagnitude() {
        return integral(node -> (magnitude(values[node], 0, velocities.length) - sum(values[node])) / 2);
    }

    /** The share of {@link #magnitude} held by the given number of modes at each end of the velocity range. */
    public double edgeShare(int modes) {
        int count = velocities.length;
        int each = Math.min(modes, count / 2);
        double edge = integral(node -> magnitude(values[node], 0, each) + magnitude(values[node], count - each, count));
        return edge == 0 ? 0 : edge / magnitude();
    }

    /** Σ |f(x) - f(-x)| Δx over all modes and nodes of a uniform mesh: (3.11) of Li, Lu and Sun. */
    public double symmetryError() {
        double sum = 0;
        for (int node = 0; node < values.length; node++) {
            double[] here = values[node];
            double[] opposite = values[mesh.cells() - node];
            for (int mode = 0; mode < here.length; mode++) {
                sum += Math.abs(here[mode] - opposite[mode]);
            }
        }
        return sum * mesh.length() / mesh.cells();
    }

    private static double magnitude(double[] f, int from, int to) {
        double sum = 0;
        for (int mode = from; mode < to; mode++) {
            sum += Math.abs(f[mode]);
        }
        return sum;
    }
}
