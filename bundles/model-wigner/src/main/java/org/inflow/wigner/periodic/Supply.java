package org.inflow.wigner.periodic;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;

/** What the reservoirs send in: single modes, or a sum of Gaussians in v. */
final class Supply {
    /** A Gaussian is taken to end this many widths from its centre. */
    private static final double REACH = 6;

    private final List<Series> pairs;
    private final List<Series> gaussians;

    private Supply(List<Series> pairs, List<Series> gaussians) {
        this.pairs = pairs;
        this.gaussians = gaussians;
    }

    static Supply of(Plan plan, double kappa) {
        int modes = plan.get(PeriodicKeys.MODES);
        if (!plan.has(PeriodicKeys.GAUSSIANS)) {
            return new Supply(checkedPairs(plan, modes), List.of());
        }
        if (plan.has(PeriodicKeys.INFLOW)) {
            throw plan.refuse(PeriodicKeys.GAUSSIANS, "give the inflow by gaussians or by periodic.inflow, not both");
        }
        List<Series> rows = plan.get(PeriodicKeys.GAUSSIANS);
        if (rows.isEmpty() || rows.stream().anyMatch(row -> row.size() != 3 || row.get(1) < 1e-3 * kappa)) {
            throw plan.refuse(
                    PeriodicKeys.GAUSSIANS,
                    "expected rows [velocity, width, height], each width at least " + Numbers.brief(1e-3 * kappa));
        }
        Supply supply = new Supply(List.of(), rows);
        if (supply.fastest() > modes * kappa) {
            throw plan.refuse(
                    PeriodicKeys.GAUSSIANS,
                    "the inflow reaches the speed " + Numbers.brief(supply.fastest())
                            + ", beyond the outermost mode; raise periodic.modes above "
                            + Numbers.brief(Math.ceil(supply.fastest() / kappa)));
        }
        return supply;
    }

    private static List<Series> checkedPairs(Plan plan, int modes) {
        List<Series> pairs = plan.get(PeriodicKeys.INFLOW);
        Set<Integer> seen = new HashSet<>();
        if (pairs.isEmpty()) {
            throw plan.refuse(PeriodicKeys.INFLOW, "nothing flows in; give pairs such as [[0, 1.0]]");
        }
        for (Series pair : pairs) {
            if (pair.size() != 2 || pair.get(0) != Math.rint(pair.get(0))) {
                throw plan.refuse(PeriodicKeys.INFLOW, "expected pairs [i, f] with a whole number i, not " + pair);
            }
            if (Math.abs(pair.get(0)) > modes) {
                throw plan.refuse(
                        PeriodicKeys.INFLOW,
                        "mode " + Numbers.exact(pair.get(0)) + " is outside -" + modes + ".." + modes
                                + "; raise periodic.modes");
            }
            if (!seen.add((int) pair.get(0))) {
                throw plan.refuse(PeriodicKeys.INFLOW, "mode " + Numbers.exact(pair.get(0)) + " is given twice");
            }
        }
        return pairs;
    }

    /** The smooth profile. */
    double at(double velocity) {
        double sum = 0;
        for (Series row : gaussians) {
            double widths = (velocity - row.get(0)) / row.get(1);
            sum += row.get(2) * Math.exp(-widths * widths / 2);
        }
        return sum;
    }

    /** The value for each mode of a lattice. */
    double[] on(VelocityLattice lattice) {
        double[] values = Arrays.stream(lattice.velocities()).map(this::at).toArray();
        pairs.forEach(pair -> values[lattice.modes() + (int) pair.get(0)] = pair.get(1));
        return values;
    }

    double fastest() {
        return gaussians.stream()
                .mapToDouble(row -> Math.abs(row.get(0)) + REACH * row.get(1))
                .max()
                .orElseThrow();
    }

    double narrowest() {
        return gaussians.stream().mapToDouble(row -> row.get(1)).min().orElseThrow();
    }

    /** ∫ |f| dv over the smooth profile, or a little more. */
    double total() {
        return gaussians.stream()
                .mapToDouble(row -> Math.sqrt(2 * Math.PI) * row.get(1) * Math.abs(row.get(2)))
                .sum();
    }
}
