package org.inflow.design.optimize;

import org.inflow.api.plan.Series;
import org.inflow.sweep.Row;

/**
 * A design and what became of it.
 *
 * @param number from 1
 */
record Trial(int number, Series design, Row row) {
    /** NaN if the trial has no such figure. */
    double figure(String name) {
        return row.scalars().getOrDefault(name, Double.NaN);
    }
}
