package org.inflow.variation;

import java.util.Map;

/**
 * What one device of a spread gave.
 *
 * @param status as in a sweep
 * @param message why it failed, or else its warnings
 * @param scalars none unless it was solved throughout
 */
public record Sample(String status, String message, Map<String, Double> scalars, BiasCurves curves) {
    public boolean isSolved() {
        return status.equals("ok");
    }
}
