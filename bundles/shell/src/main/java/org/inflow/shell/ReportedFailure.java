package org.inflow.shell;

/** A failure that another session has printed already. Only its exit status is left to pass on. */
public final class ReportedFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    private ReportedFailure(int status) {
        this.status = status;
    }

    public static void unlessDone(int status) {
        if (status != ConsoleSession.DONE) {
            throw new ReportedFailure(status);
        }
    }

    public int status() {
        return status;
    }
}
