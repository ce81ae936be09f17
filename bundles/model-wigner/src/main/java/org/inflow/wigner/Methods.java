package org.inflow.wigner;

import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.inflow.api.Need;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Upstream;
import org.inflow.api.wigner.WignerBoundary;
import org.inflow.api.wigner.WignerScheme;
import org.inflow.wigner.march.Distribution;
import org.inflow.wigner.march.KineticEquation;
import org.inflow.wigner.march.Problem;

/** The scheme and the boundary condition that a plan names. */
public record Methods(WignerScheme scheme, WignerBoundary boundary, Plan plan, Run run) {
    public static Methods choose(Plan plan, Run run) {
        return new Methods(
                run.choose(WignerScheme.class, plan, Keys.SCHEME, "gauss4"),
                run.choose(WignerBoundary.class, plan, Keys.BOUNDARY, "inflow"),
                plan,
                run);
    }

    public boolean needsUniformMesh() {
        return scheme.rule() instanceof Upstream
                || scheme.description().needs().contains(Need.UNIFORM_MESH)
                || boundary.description().needs().contains(Need.UNIFORM_MESH);
    }

    public Distribution solve(KineticEquation equation, Mesh mesh, double[] supply, DoubleConsumer progress) {
        return new Problem(equation, scheme.rule(), mesh).solve(boundary, supply, plan, run, progress);
    }

    /** The number of cells that the plan asks for over a length, if it does. */
    public OptionalInt requestedCells(double length) {
        if (plan.has(Keys.CELLS)) {
            return OptionalInt.of(plan.get(Keys.CELLS));
        }
        if (!plan.has(Keys.SPACING)) {
            return OptionalInt.empty();
        }
        double cells = Math.max(2, Math.ceil(length / plan.get(Keys.SPACING) - 1e-9));
        if (cells >= Limits.NODES) {
            throw plan.refuse(
                    Keys.SPACING,
                    "this makes " + Numbers.brief(cells) + " cells; the limit is " + Limits.NODES + " nodes");
        }
        return OptionalInt.of((int) cells);
    }

    /** The key to blame for the size of a problem. */
    public Parameter<?> sizeKey(Parameter<?> otherwise) {
        return Stream.<Parameter<?>>of(Keys.CELLS, Keys.SPACING)
                .filter(plan::has)
                .findFirst()
                .orElse(otherwise);
    }

    /** Refuses positions outside the domain. */
    public void checkPositions(Parameter<Series> key, double from, double to) {
        double slack = 1e-9 * (to - from);
        for (double x : plan.find(key).orElse(Series.of()).toArray()) {
            if (x < from - slack || x > to + slack) {
                throw plan.refuse(
                        key,
                        Numbers.brief(x) + " is outside the domain, which runs from " + Numbers.brief(from) + " to "
                                + Numbers.brief(to));
            }
        }
    }
}
