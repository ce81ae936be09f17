package org.inflow.shell;

import java.io.IOException;
import org.inflow.engine.Monitor;

/** Reads lines from the terminal, with editing, history and completion, until the conversation ends. */
public interface LineEditor {
    void converse(Conversation conversation, String prompt, Monitor monitor) throws IOException;
}
