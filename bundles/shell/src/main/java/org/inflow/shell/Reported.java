package org.inflow.shell;

/** A failure that another session has printed already. Only its exit status is left to pass on. */
public final class Reported extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    private Reported(int status) {
        this.status = status;
    }

    public static void unlessDone(int status) {
        if (status != Conversation.DONE) {
            throw new Reported(status);
        }
    }

    public int status() {
        return status;
    }
}
