package org.inflow.shell;

import java.io.IOException;
import org.inflow.engine.Monitor;

/** Opens consoles. */
public interface Shell {
    Conversation open(Seat seat);

    /** Feeds a conversation from this process's standard input, with line editing on a terminal. */
    int converse(Conversation conversation, String prompt, Monitor monitor) throws IOException;
}
