package org.inflow.engine;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.inflow.api.SolveException;
import org.inflow.api.result.Result;

/**
 * A result and the way its run ended.
 *
 * @param stop what ended the run before its last point; the result's failures describe it
 */
public record Outcome(Result result, Optional<Throwable> stop) {
    public boolean cancelled() {
        return stop.orElse(null) instanceof CancellationException;
    }

    /** Throws unless every point was solved and converged. */
    public void requireSuccess() {
        List<String> failures = result.failures();
        if (cancelled()) {
            throw new CancellationException(failures.get(failures.size() - 1));
        }
        if (!failures.isEmpty()) {
            String message = String.join("\n", failures);
            throw stop.map(cause -> new SolveException(message, cause)).orElseGet(() -> new SolveException(message));
        }
    }
}
