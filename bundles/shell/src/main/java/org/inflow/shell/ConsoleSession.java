package org.inflow.shell;

import java.util.List;

/** A console session, in this process or on the workstation. Failures are printed, and come back as an exit status. */
public interface ConsoleSession extends AutoCloseable {
    int DONE = 0;
    int FAILED = 1;
    int BAD_INPUT = 2;
    int CANCELLED = 130;

    /**
     * Runs console lines up to the first failure.
     *
     * @param source a script's name, to put before its failures; empty for typed lines
     */
    int execute(String lines, String source);

    /** Runs one command whose words need no parsing. */
    int execute(List<String> words);

    /** The candidates for the last of a statement's words. One ending in {@code /} or {@code =} is still incomplete. */
    List<String> complete(List<String> words);

    /** Asks the running command to stop. Any thread may call it. */
    void cancel();

    /** Tells the running command that this process must end, as at a logout. Any thread may call it. */
    void leave();

    /** Whether the user has typed {@code exit}, or the other side has gone. */
    boolean ended();

    @Override
    void close();
}
