package org.inflow.device.response;

import java.util.ArrayList;
import java.util.List;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.method.Electrostatics;
import org.inflow.device.poisson.PoissonEquation;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Linearisation;
import org.inflow.numerics.Vectors;

/**
 * Differentiates a self-consistent solution by the bias and by fixed charges. Each is a linear system for the change of
 * the potential, in Gummel's map. They share one Krylov space, by the method of generalised conjugate residuals.
 */
final class Derivatives {
    /** In eV: small against the sharpest feature, a few meV, and large against the noise of the integrals. */
    static final double STEP = 2e-5;

    /** The residual that will do, as a share of the change of the potential. */
    private static final double SETTLED = 1e-3;

    private static final int MOST_DIRECTIONS = 80;

    /** A change of the potential and of the density at the nodes, and of the current. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Change(double[] potential, double[] density, double current) {
        Change plus(double factor, Change other) {
            return new Change(
                    Vectors.add(potential, factor, other.potential),
                    Vectors.add(density, factor, other.density),
                    current + factor * other.current);
        }

        Change times(double factor) {
            return new Change(Vectors.scaled(factor, potential), Vectors.scaled(factor, density), factor * current);
        }
    }

    /** A change, and what it adds to the map's residual. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trial(Change change, double[] residual) {
        Trial plus(double factor, Trial other) {
            return new Trial(change.plus(factor, other.change), Vectors.add(residual, factor, other.residual));
        }
    }

    private final Linearisation model;
    private final PoissonEquation equation;
    private final double[] potential;
    private final double[] density;
    private final double[] residual;

    /** Their residuals are orthonormal. */
    private final List<Trial> directions = new ArrayList<>();

    Derivatives(Linearisation model, PoissonEquation equation, double[] potential) {
        this.model = model;
        this.equation = equation;
        this.potential = potential;
        density = model.base().density().toArray();
        residual = residual(potential, density, model.bias());
    }

    private double[] residual(double[] trial, double[] electrons, double bias) {
        return Vectors.add(equation.improve(trial, electrons, bias, Electrostatics.Screening.FERMI), -1, trial);
    }

    /** For one volt more. */
    Change byBias() {
        return solve(trial(equation.biasResponse(potential, density, model.bias()), 1));
    }

    /** For some fixed electrons, in nm⁻³, which are not part of the change's density. They are one for each nm². */
    Change byCharge(double[] fixed) {
        // One electron on a nm² moves the band by some 10 eV.
        double step = STEP / 10;
        double[] added =
                Vectors.add(residual(potential, Vectors.add(density, step, fixed), model.bias()), -1, residual);
        return solve(new Trial(
                new Change(new double[potential.length], new double[density.length], 0),
                Vectors.scaled(1 / step, added)));
    }

    private Trial trial(double[] direction, double volts) {
        // The step leads away from zero bias, where the model turns the stack round.
        double step = Math.copySign(STEP, model.bias()) / Math.max(volts, Vectors.largest(direction));
        double bias = model.bias() + step * volts;
        double[] moved = Vectors.add(potential, step, direction);
        Linearisation.Sample sample = model.at(Potential.nodal(moved), bias);
        double[] electrons = sample.density().toArray();
        return new Trial(
                new Change(
                        direction,
                        Vectors.scaled(1 / step, Vectors.add(electrons, -1, density)),
                        (sample.current() - model.base().current()) / step),
                Vectors.scaled(1 / step, Vectors.add(residual(moved, electrons, bias), -1, residual)));
    }

    private Change solve(Trial start) {
        Trial best = orthogonal(start);
        while (Vectors.largest(best.residual())
                > SETTLED * Vectors.largest(best.change().potential())) {
            if (directions.size() == MOST_DIRECTIONS) {
                throw new SolveException("the response to a small signal at " + Numbers.rounded(model.bias(), 6)
                        + " V did not converge. Move that bias by a millivolt");
            }
            Trial next = orthogonal(trial(best.residual(), 0));
            double scale = 1 / Math.sqrt(Vectors.dot(next.residual(), next.residual()));
            directions.add(new Trial(next.change().times(scale), Vectors.scaled(scale, next.residual())));
            best = orthogonal(best);
        }
        return best.change();
    }

    private Trial orthogonal(Trial trial) {
        Trial rest = trial;
        for (Trial direction : directions) {
            rest = rest.plus(-Vectors.dot(rest.residual(), direction.residual()), direction);
        }
        return rest;
    }
}
