package org.inflow.api;

/** A computation that could not be finished. The launcher prints the message and exits with 1. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolveException(String message) {
        super(message);
    }

    public SolveException(String message, Throwable cause) {
        super(message, cause);
    }
}
