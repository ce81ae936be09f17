package org.inflow.shell;

import java.io.IOException;
import org.inflow.engine.Monitor;

/** Opens consoles. */
public interface Shell {
    ConsoleSession open(ShellEnvironment environment);

    /** Feeds a session from this process's standard input, with line editing on a terminal. */
    int interact(ConsoleSession console, String prompt, Monitor monitor) throws IOException;
}
