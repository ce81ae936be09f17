package org.inflow.shell;

import java.io.PrintStream;
import java.nio.file.Path;

/**
 * The streams and the working folder of one user's commands.
 *
 * @param terminal whether {@code err} is a terminal, which can show a progress bar
 * @param debug whether failures come with their stack traces
 */
public record ShellEnvironment(PrintStream out, PrintStream err, Path folder, boolean terminal, boolean debug) {}
