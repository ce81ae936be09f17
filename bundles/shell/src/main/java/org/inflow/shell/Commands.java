package org.inflow.shell;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.inflow.engine.Monitor;

/** A service that adds commands to every console. */
public interface Commands {
    List<Command> commands();

    /** What completion offers for a placeholder of a usage line, such as {@code SCHEME}. */
    default List<String> suggestions(String placeholder, String typed) throws IOException {
        return List.of();
    }

    /** Called before the process exits, to finish or stop work that outlives its command. */
    default void settle(Monitor monitor, PrintStream err) throws InterruptedException {}
}
