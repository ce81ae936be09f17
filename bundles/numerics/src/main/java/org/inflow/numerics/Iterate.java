package org.inflow.numerics;

import java.util.stream.DoubleStream;
import org.inflow.api.plan.Series;

/**
 * The best potential that an iteration reached.
 *
 * @param density the one that this potential gives, ghosts included
 * @param residual the largest change, in eV, that one more step would make
 * @param history the residual of every step
 */
public record Iterate(Series potential, Series density, double residual, boolean converged, Series history) {
    /** This iterate, with the steps that led up to it. */
    Iterate after(DoubleStream earlier) {
        return new Iterate(
                potential,
                density,
                residual,
                converged,
                Series.of(DoubleStream.concat(earlier, history.stream()).toArray()));
    }
}
