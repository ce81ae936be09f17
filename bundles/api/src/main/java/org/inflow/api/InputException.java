package org.inflow.api;

/** A mistake in what the user gave. The launcher prints the message and exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(Origin origin, String cause) {
        super(origin + ": " + cause);
    }
}
