package org.inflow.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A fixed set of services. */
@ConsumerType
public interface Catalog {
    /** Every service, in no particular order. The list is the same at each call. */
    List<Service> services();

    /**
     * Whether a service was deployed by the user, and is not built in.
     *
     * @since 1.1
     */
    default boolean isPlugin(Service service) {
        return false;
    }

    /** The services of a type, by name. */
    default <T extends Service> List<T> all(Class<T> type) {
        return services().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .sorted(Comparator.comparing(Service::name))
                .toList();
    }

    /** The service of a type that has this name, if there is one. */
    default <T extends Service> Optional<T> find(Class<T> type, String name) {
        return all(type).stream().filter(service -> service.name().equals(name)).findFirst();
    }

    /**
     * The named service.
     *
     * @param key the deck key or option that gave the name
     * @throws InputException listing the names that would do
     */
    default <T extends Service> T require(Class<T> type, String name, String key, Origin origin) {
        return find(type, name).orElseThrow(() -> {
            List<String> names = all(type).stream().map(Service::name).toList();
            boolean elsewhere = find(Service.class, name).isPresent();
            String cause = elsewhere ? "'" + name + "' cannot be used here" : "nothing is installed as '" + name + "'";
            return new InputException(origin, key + ": " + cause + ". " + Spelling.advice(name, names));
        });
    }
}
