package org.inflow.api.green;

import org.inflow.api.method.Scheme;
import org.inflow.api.plan.Series;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A propagator across one cell. The model builds the Green's function from it. Meshes are not uniform, and mass and
 * potential are smooth within each cell.
 *
 * @since 1.1
 */
@ConsumerType
public interface GreenScheme extends Scheme {
    /** Where the scheme needs the coefficients, as fractions of the cell's width strictly between 0 and 1. */
    Series samples();

    /** Fills in the matrix of ψ' = m·u, u' = -(K/c)·ψ for the first {@code count} members of a batch. */
    void propagate(Cell cell, CellMatrix matrix, int count);
}
