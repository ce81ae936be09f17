package org.inflow.api;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.inflow.api.plan.Parameter;

/**
 * How a service presents itself.
 *
 * @param name what users type
 * @param summary one line for help
 * @param parameters the deck keys that the service adds, best named {@code NAME.key}
 * @param needs what it assumes of the problem
 */
public record Description(String name, String summary, List<Parameter<?>> parameters, Set<Need> needs) {
    public Description {
        if (!name.matches("[a-z][a-z0-9_-]*")) {
            throw new IllegalArgumentException(
                    "a service name is lower-case letters, digits, '-' and '_', not '" + name + "'");
        }
        parameters = List.copyOf(parameters);
        needs = Collections.unmodifiableSet(new TreeSet<>(needs));
    }

    /**
     * A description that assumes nothing of the problem.
     *
     * @throws IllegalArgumentException unless the name is a lower-case letter and then such letters, digits, - and _
     */
    public static Description of(String name, String summary, Parameter<?>... parameters) {
        return new Description(name, summary, List.of(parameters), Set.of());
    }

    /** This description with these conditions in place of its own. */
    public Description needing(Need... conditions) {
        return new Description(name, summary, parameters, Set.of(conditions));
    }
}
