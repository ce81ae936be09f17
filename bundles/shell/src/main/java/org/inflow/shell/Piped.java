package org.inflow.shell;

import org.inflow.api.plan.Deck;
import org.inflow.api.result.Result;

/** What one stage of a pipeline hands to the next. */
public sealed interface Piped {
    /** A plan that is still being put together. */
    record Draft(Deck deck) implements Piped {}

    /** @param kind of the command that made it, which decides whose files an export of it replaces */
    record Solved(Result result, String kind) implements Piped {}

    /** The output of a command that is not Inflow's. */
    record Text(String text) implements Piped {}
}
