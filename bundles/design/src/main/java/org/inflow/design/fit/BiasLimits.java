package org.inflow.design.fit;

import org.inflow.api.InputException;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;

/**
 * Finds the biases that a model takes for a design. A Schottky diode's end at its barrier, though behind a resistance the
 * terminal voltage goes far beyond.
 */
record BiasLimits(Run run, Plan plan) {
    private static final int HALVINGS = 10;

    /** The bias itself if the model takes it, or else one just inside its limit. */
    double nearest(double bias) {
        // A design that is refused at every bias has another fault, which its own message will name.
        if (takes(bias) || !takes(Math.scalb(bias, -HALVINGS))) {
            return bias;
        }
        double inside = Math.scalb(bias, -HALVINGS);
        double outside = bias;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (inside + outside) / 2;
            if (takes(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private boolean takes(double bias) {
        try {
            run.choose(Model.class, plan, Keys.MODEL).prepare(plan.with(Keys.BIAS, Series.of(bias)), run);
            return true;
        } catch (InputException e) {
            return false;
        }
    }
}
