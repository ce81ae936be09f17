package org.inflow.engine.plugins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Service;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.engine.Failures;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/** The services that are fit for use at one moment, and the reasons why others are not. */
final class ServiceSnapshot {
    /** A service and the registration that it came from. */
    record Member(Service service, String label, ServiceReference<Service> reference, Bundle bundle) {}

    private final Map<String, Member> members = new LinkedHashMap<>();
    private final Map<String, Parameter<?>> parameters = new HashMap<>();
    private final Map<Bundle, List<String>> problems = new HashMap<>();

    private final Map<String, String> shadowed = new HashMap<>();

    ServiceSnapshot() {
        Keys.all().forEach(key -> parameters.put(key.key(), key));
    }

    /** Admits a service, unless it cannot describe itself or claims what an earlier one has. */
    void admit(Service service, ServiceReference<Service> reference, Bundle bundle) {
        try {
            String label = service.kind().word() + " " + service.description().name();
            Member earlier = members.get(label);
            if (earlier != null) {
                refuse(
                        bundle,
                        "duplicate name: " + label + " is already provided by "
                                + earlier.bundle().getSymbolicName() + " "
                                + earlier.bundle().getVersion()
                                + ", which stays in use");
                shadowed.put(
                        label,
                        label + " is the one from " + earlier.bundle().getSymbolicName() + " "
                                + earlier.bundle().getVersion() + ", not the one from " + bundle.getSymbolicName() + " "
                                + bundle.getVersion() + ", which is also deployed");
                return;
            }
            for (Parameter<?> parameter : service.description().parameters()) {
                Parameter<?> known = parameters.getOrDefault(parameter.key(), parameter);
                if (known.form() != parameter.form() || known.dimension() != parameter.dimension()) {
                    refuse(
                            bundle,
                            label + " declares the key " + parameter.key() + ", which already has another meaning");
                    return;
                }
            }
            service.description().parameters().forEach(parameter -> parameters.putIfAbsent(parameter.key(), parameter));
            members.put(label, new Member(service, label, reference, bundle));
        } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
            refuse(bundle, service.getClass().getName() + " cannot describe itself: " + Failures.root(e));
        }
    }

    private void refuse(Bundle bundle, String problem) {
        problems.computeIfAbsent(bundle, none -> new ArrayList<>()).add(problem);
    }

    List<Member> members() {
        return List.copyOf(members.values());
    }

    Optional<String> caveat(Service service) {
        return Optional.ofNullable(shadowed.get(service.label()));
    }

    List<String> problems(Bundle bundle) {
        return problems.getOrDefault(bundle, List.of());
    }
}
