package org.inflow.api.figure;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Plots of results. Every figure is asked about every result: those of other models and earlier releases, and runs that
 * failed or are under way. So any table, column or scalar may be absent. One that throws is named in a warning.
 *
 * @since 1.3
 */
@ConsumerType
public interface Figure extends Service {
    @Override
    default Kind kind() {
        return Kind.FIGURE;
    }

    /** Whether it takes care of a table. One that no figure claims is plotted by rule. */
    default boolean claims(Table table) {
        return false;
    }

    /** Its plots of a whole result. */
    default List<Chart> ofRun(Result result) {
        return List.of();
    }

    /**
     * Its plots of one point, usually a bias.
     *
     * @param point the result with only that point's fields, its row of the I-V curve, and its rows of each table that has
     *     a column {@code point}
     */
    default List<Chart> ofPoint(Result point) {
        return List.of();
    }

    /**
     * Its curves and marks for any figure's plot, such as {@code bands} or {@code iv}. The open ends of the axes make room.
     *
     * @param result what the plot was made from: a whole result, or one point
     */
    default List<Curve> over(Chart chart, Result result) {
        return List.of();
    }

    /** The bias in V whose plots to show first, if it is not that of the current's peak. */
    default OptionalDouble focus(Result result) {
        return OptionalDouble.empty();
    }

    /** Numbers read off its plots that are to head a report, by label with unit. */
    default Map<String, Double> headline(Result result) {
        return Map.of();
    }

    /** Figures are asked, and their curves laid, in rising order of this and then by name. Built-in ones lie below the default. */
    default int rank() {
        return 1000;
    }
}
