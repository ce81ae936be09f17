package org.inflow.design.fit;

import org.inflow.api.model.Currents;
import org.inflow.api.model.Model;
import org.inflow.api.model.Point;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.IvTable;

/** The currents of a model that offers only whole points, from their table {@code iv}. */
record WholePoints(Model model, Plan plan, Run run) implements Currents {
    @Override
    public Sample follow(double bias, Series state) {
        // Only a second point is given a state.
        Point point =
                model.prepare(plan.with(Keys.BIAS, Series.of(bias, bias)), run).solve(state.size() == 0 ? 0 : 1, state);
        double current = point.tables().stream()
                .filter(table -> table.name().equals(IvTable.NAME))
                .flatMap(table -> IvTable.of(table).stream())
                .map(IvTable::currents)
                .findFirst()
                .orElseThrow(() -> plan.refuse(
                        Keys.MODEL, model.label() + " gives no current against bias, so it cannot be fitted"))
                .get(0);
        return new Sample(point.failure().isEmpty() ? current : Double.NaN, point.state());
    }

    /** Another design's state may mean nothing to this one. */
    @Override
    public Sample beside(double bias, Series state) {
        return new Sample(Double.NaN, Series.of());
    }

    @Override
    public Plan meshedAlike(Plan other) {
        return other;
    }
}
