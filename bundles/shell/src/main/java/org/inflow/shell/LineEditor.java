package org.inflow.shell;

import java.io.IOException;
import org.inflow.engine.Monitor;

/** Reads lines from the terminal, with editing, history and completion, until the session ends. */
public interface LineEditor {
    void interact(ConsoleSession console, String prompt, Monitor monitor) throws IOException;
}
