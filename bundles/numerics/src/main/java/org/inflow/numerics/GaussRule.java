package org.inflow.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.inflow.api.device.Mesh;

/** A Gauss-Legendre rule on [0, 1]. */
public final class GaussRule {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    private final double[] nodes;
    private final double[] weights;

    public GaussRule(int points) {
        GaussIntegrator rule = RULES.legendre(points, 0, 1);
        nodes = IntStream.range(0, points).mapToDouble(rule::getPoint).toArray();
        weights = IntStream.range(0, points).mapToDouble(rule::getWeight).toArray();
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** The rule's nodes in every cell, cell after cell. */
    public double[] spread(Mesh mesh) {
        double[] positions = new double[mesh.cells() * size()];
        Arrays.setAll(positions, i -> mesh.node(i / size()) + mesh.width(i / size()) * nodes[i % size()]);
        return positions;
    }

    public double integrate(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * function.applyAsDouble(from + (to - from) * nodes[i]);
        }
        return sum * (to - from);
    }
}
