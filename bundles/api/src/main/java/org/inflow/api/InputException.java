package org.inflow.api;

/** A mistake in what the user gave. The launcher prints the message and exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A mistake that has no one place. The message should say what would be right. */
    public InputException(String message) {
        super(message);
    }

    /** A mistake at a place, shown as {@code FILE:LINE: cause}. */
    public InputException(Origin origin, String cause) {
        super(origin + ": " + cause);
    }
}
