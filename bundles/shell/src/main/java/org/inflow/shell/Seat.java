package org.inflow.shell;

import java.io.PrintStream;
import java.nio.file.Path;

/**
 * Where a user sits: the streams and the folder that commands work with.
 *
 * @param terminal whether {@code err} is a terminal, which can show a progress bar
 * @param debug whether failures come with their stack traces
 */
public record Seat(PrintStream out, PrintStream err, Path folder, boolean terminal, boolean debug) {}
