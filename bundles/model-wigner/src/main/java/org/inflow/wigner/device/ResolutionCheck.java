package org.inflow.wigner.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.march.Distribution;

/** What one bias's solution says of its own resolution. */
final class ResolutionCheck {
    /** The share of |f| in the outer sixteenth of the momenta above which the range is too short. */
    private static final double TRUNCATED = 2e-3;

    /** The estimated relative error of a current, and of a density, above which the user is warned. */
    private static final double UNRESOLVED = 0.05;

    private final Distribution f;
    private final double bias;
    private final double current;
    private final double[] density;
    private double currentError = Double.NaN;
    private double densityError = Double.NaN;

    ResolutionCheck(WignerSolver solver, Distribution f, double bias) {
        this.f = f;
        this.bias = bias;
        current = solver.current(f);
        density = solver.density(f);
    }

    /** Makes Richardson's estimates from a coarser solve in the same potential. */
    void checkAgainst(WignerSolver check, Distribution coarse, int order) {
        double factor = 1 / (Math.pow(Resolution.COARSER, Math.min(4, order)) - 1);
        currentError = bias == 0 ? Double.NaN : factor * Math.abs(check.current(coarse) / current - 1);
        double[] other = new Interpolation(coarse.mesh(), f.mesh().nodes(), 6).apply(check.density(coarse));
        densityError = factor * Vectors.distance(other, density) / Vectors.largest(density);
    }

    /** Measures the errors against the exact answer. */
    void checkAgainst(BallisticLimit limit) {
        currentError = bias == 0 ? Double.NaN : Math.abs(current / limit.current() - 1);
        densityError = Vectors.distance(limit.density(), density) / Vectors.largest(limit.density());
    }

    /** Relative; NaN without a check, or at zero bias. */
    double currentError() {
        return currentError;
    }

    /** @param tooFewPoints whether the momentum range is known to be short for this device */
    List<String> warnings(boolean tooFewPoints) {
        List<String> warnings = new ArrayList<>();
        double lowest = Arrays.stream(density).min().orElseThrow();
        if (lowest < 0) {
            warnings.add("the density falls to " + Numbers.rounded(lowest * Constants.PER_CM3, 2)
                    + " cm^-3; smaller densities than that are not resolved");
        }
        double edge = f.edgeShare(f.velocities().length / 32 + 1);
        if (edge > TRUNCATED || tooFewPoints) {
            warnings.add("the momentum range is truncated (its ends hold " + Numbers.rounded(edge, 2)
                    + " of |f|); raise wigner.points");
        }
        if (currentError > UNRESOLVED || bias * current < 0) {
            warnings.add("the current is not resolved ("
                    + (bias * current < 0 ? "it has the wrong sign" : estimate(currentError))
                    + "); raise wigner.coherence_length or wigner.points, or use the model schrodinger");
        }
        if (densityError > UNRESOLVED) {
            warnings.add("the density is not resolved (" + estimate(densityError)
                    + " of its largest value), as when the absorber fills a state"
                    + " below a contact's band edge that ballistic electrons leave empty; give wigner.relaxation_time"
                    + " to fill it by scattering, or use the model schrodinger");
        }
        if (bias == 0 && Math.abs(current) > 1e-9 * Vectors.largest(density) * Constants.AMPERE_PER_CM2) {
            warnings.add("a current of " + Numbers.rounded(current, 2)
                    + " A/cm^2 flows where none should; smaller currents than that are not resolved");
        }
        return warnings.stream()
                .map(warning -> "at " + Numbers.brief(bias) + " V " + warning)
                .toList();
    }

    private static String estimate(double error) {
        return "estimated error " + Numbers.rounded(100 * error, 2) + "%";
    }
}
