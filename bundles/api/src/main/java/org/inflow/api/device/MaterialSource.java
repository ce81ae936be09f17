package org.inflow.api.device;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A table of materials that decks can name. */
@ConsumerType
public interface MaterialSource extends Service {
    @Override
    default Kind kind() {
        return Kind.MATERIALS;
    }

    /** Names to list, each accepted by {@link #find}; one composition stands for each alloy. */
    List<String> examples();

    /**
     * The material, if this table knows it.
     *
     * @throws org.inflow.api.InputException without a place, if the name is meant for this table but is not valid
     */
    Optional<Material> find(String name, double temperature);
}
