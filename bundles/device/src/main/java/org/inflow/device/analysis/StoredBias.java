package org.inflow.device.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;

/**
 * The only reader of a stored point. It must take the points of every release.
 *
 * @param tolerance stands in for an error that was not estimated
 */
public record StoredBias(Point point, double tolerance) implements SolvedBias {
    /** The names under which a point stores these. */
    public static final String JUMP = "jump_bias_V";

    public static final String CELLS = "cells";
    public static final String CONDUCTANCE = "conductance_S_cm2";
    public static final String CAPACITANCE = "capacitance_F_cm2";

    private double iv(String heading) {
        return table("iv").orElseThrow().column(heading).get(0);
    }

    private OptionalDouble scalar(String name) {
        Double value = point.scalars().get(name);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public double bias() {
        return iv("bias_V");
    }

    @Override
    public double current() {
        return iv("current_A_cm2");
    }

    @Override
    public double error() {
        return Double.isNaN(iv("error_estimate")) ? tolerance : iv("error_estimate");
    }

    @Override
    public boolean converged() {
        return point.failure().isEmpty();
    }

    @Override
    public OptionalDouble jump() {
        return scalar(JUMP);
    }

    @Override
    public OptionalDouble conductance() {
        return scalar(CONDUCTANCE);
    }

    @Override
    public OptionalDouble capacitance() {
        return scalar(CAPACITANCE);
    }

    @Override
    public Optional<Table> table(String name) {
        return point.tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst();
    }

    @Override
    public Series state() {
        return point.state();
    }
}
