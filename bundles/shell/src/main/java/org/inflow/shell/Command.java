package org.inflow.shell;

import java.io.IOException;

/** A console command. Parsing, help and completion all read its usage line. */
public record Command(Usage usage, String summary, Action action) {
    @FunctionalInterface
    public interface Action {
        void run(Call call) throws IOException, InterruptedException;
    }

    public Command(String usage, String summary, Action action) {
        this(Usage.of(usage), summary, action);
    }

    /** Carries out the action. No option can then have been passed over in silence. */
    public void run(Call call) throws IOException, InterruptedException {
        action.run(call);
        call.unused()
                .forEach(option ->
                        call.warn(option + " has no effect in this use of " + String.join(" ", usage.name())));
    }
}
