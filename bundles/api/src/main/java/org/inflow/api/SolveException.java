package org.inflow.api;

/** A computation that could not be finished. The launcher prints the message and exits with 1. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A failure whose message says, in the user's terms, what went wrong and what may help. */
    public SolveException(String message) {
        super(message);
    }

    /** As {@link #SolveException(String)}, with a cause that only {@code --debug} shows. */
    public SolveException(String message, Throwable cause) {
        super(message, cause);
    }
}
