package org.inflow.engine;

import java.io.IOException;
import java.util.List;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;

/** Where a run records its points as they finish. */
public interface Journal {
    /** Keeps nothing. */
    Journal NONE = (point, seconds) -> {};

    /** The points that an earlier attempt finished. */
    default List<Point> finished() {
        return List.of();
    }

    /** The time that those points took. */
    default double seconds() {
        return 0;
    }

    void append(Point point, double seconds) throws IOException;

    /** Called once the run has ended, well or not. */
    default void conclude(Summary summary, Outcome outcome) throws IOException {}
}
