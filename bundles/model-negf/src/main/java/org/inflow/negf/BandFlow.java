package org.inflow.negf;

import java.util.Arrays;
import java.util.Map;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Flow;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.MissingCharge;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.Stack;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;

/** What every flow of the model has: a band, and the density at its sides. */
abstract class BandFlow implements Flow {
    final Band band;
    final DeviceProblem problem;
    private final Mesh mesh;
    private final double[] sided;
    final double bias;

    /**
     * @param mesh in the plan's direction
     * @param sided the density along the turned stack
     */
    BandFlow(Band band, Mesh mesh, double[] sided, double bias) {
        this.band = band;
        this.mesh = mesh;
        this.sided = sided;
        this.bias = bias;
        problem = band.problem().common();
    }

    @Override
    public double[] density() {
        return band.stack().means(sided);
    }

    /** The density as Poisson's equation takes it, with the integral of that at the sides. */
    double[] atNodes() {
        return band.stack().forPoisson(sided);
    }

    @Override
    public double[] densityAt(double[] positions) {
        double[] density = new Interpolation(mesh, positions, Stack.POINTS)
                .applySided(band.stack().orient(sided));
        return Arrays.stream(density).map(value -> Math.max(0, value)).toArray();
    }

    @Override
    public double[] boundAt(double[] positions) {
        return problem.contacts().donors().isEmpty()
                ? new double[positions.length]
                : problem.contacts().bound(positions, potentialAt(positions), bias);
    }

    @Override
    public double[] potentialAt(double[] positions) {
        return Vectors.add(
                problem.device().bandEdge().at(positions),
                1,
                band.potential().at(positions, new Interpolation(mesh, positions, Stack.POINTS)));
    }

    @Override
    public Map<String, Double> measures() {
        return MissingCharge.measures(band, bias);
    }

    /** Where there is next to no density, the contour's error could make it negative. */
    static double[] checked(NegfProblem problem, double[] density) {
        if (!Double.isFinite(Vectors.largest(density))) {
            throw problem.notFinite("density");
        }
        return Arrays.stream(density).map(value -> Math.max(0, value)).toArray();
    }

    static String gaveUp(double error) {
        return "the integrals over energy gave up at a relative error of " + Numbers.rounded(error, 2)
                + ". Set solver.tolerance above that.";
    }
}
