package org.inflow.api.scattering;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A mechanism that scatters electrons into the levels of a well. The model calls {@link #configured} once, and then asks
 * for each level in each potential.
 *
 * @since 1.1
 */
@ConsumerType
public interface Scattering extends Service {
    @Override
    default Kind kind() {
        return Kind.SCATTERING;
    }

    /** Whether the mechanism acts without being named in the deck, provided that it has no {@link #objection}. */
    default boolean isDefault() {
        return false;
    }

    /**
     * Which parameter the plan lacks, if it lacks one, and how to give it.
     *
     * @param layers the indices, from 0, of the layers that form the wells
     */
    default Optional<String> objection(Plan plan, List<Integer> layers) {
        return Optional.empty();
    }

    /** How electrons scatter into one level. The result must vary smoothly with the level, or iterations will stall. */
    Channel into(Level level);
}
