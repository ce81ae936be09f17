package org.inflow.engine.plugins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.engine.Failures;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.osgi.service.component.runtime.dto.UnsatisfiedReferenceDTO;

/** Puts the framework's reasons for refusing a bundle into plain words. */
final class BundleProblems {
    private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;
    private static final Pattern IMPORT = Pattern.compile("\\(" + Pattern.quote(PACKAGE) + "=([^)]+)\\)");
    private static final Pattern BOUNDS = Pattern.compile("\\(version>=([^)]+)\\)(?:\\(!\\(version>=([^)]+)\\)\\))?");

    private BundleProblems() {}

    static String ofStart(BundleContext context, Bundle bundle, BundleException failure) {
        if (failure.getType() == BundleException.ACTIVATOR_ERROR || bundle.getState() != Bundle.INSTALLED) {
            return "its activation failed: " + Failures.root(failure);
        }
        List<BundleCapability> offered = Arrays.stream(context.getBundles())
                .map(other -> other.adapt(BundleRevision.class))
                .filter(Objects::nonNull)
                .flatMap(revision -> revision.getDeclaredCapabilities(null).stream())
                .toList();
        return bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
                .filter(need -> need.getDirectives().get("resolution") == null)
                .filter(need -> need.getDirectives()
                        .getOrDefault("effective", "resolve")
                        .equals("resolve"))
                .filter(need -> offered.stream().noneMatch(need::matches))
                .findFirst()
                .map(need -> unmet(need, offered))
                .orElse("it cannot be resolved: " + failure.getMessage());
    }

    private static String unmet(BundleRequirement need, List<BundleCapability> offered) {
        String filter = need.getDirectives().getOrDefault("filter", "");
        Matcher imported = IMPORT.matcher(filter);
        if (!imported.find()) {
            return need.getNamespace().equals("osgi.ee")
                    ? "it needs a newer Java than " + Runtime.version().feature() + ": " + filter
                    : "it requires " + need.getNamespace() + " " + filter + ", which nothing provides";
        }
        String name = imported.group(1);
        Optional<String> have = offered.stream()
                .filter(offer -> name.equals(offer.getAttributes().get(PACKAGE)))
                .map(offer -> String.valueOf(offer.getAttributes().get("version")))
                .findFirst();
        Matcher bounds = BOUNDS.matcher(filter);
        if (have.isEmpty() || !bounds.find()) {
            return "it imports the package " + name + ", which no installed bundle provides;"
                    + " embed that library in the jar, or deploy it as a bundle";
        }
        String wanted = bounds.group(1) + (bounds.group(2) == null ? " or later" : " up to " + bounds.group(2));
        String mismatch = "it needs " + name + " " + wanted + ", and " + have.get() + " is installed";
        return name.startsWith("org.inflow.api")
                ? "it was built for another API version: " + mismatch + "; rebuild it against this installation's SDK"
                : mismatch;
    }

    /** What keeps a started bundle's components from working. */
    static List<String> ofComponents(ServiceComponentRuntime components, Bundle bundle) {
        List<String> problems = new ArrayList<>();
        for (ComponentDescriptionDTO component : components.getComponentDescriptionDTOs(bundle)) {
            for (ComponentConfigurationDTO state : components.getComponentConfigurationDTOs(component)) {
                if (state.failure != null) {
                    problems.add("the activation of " + component.name + " failed: " + rootLine(state.failure));
                }
                for (UnsatisfiedReferenceDTO reference : state.unsatisfiedReferences) {
                    problems.add(component.name + " waits for a service that is not installed: " + reference.name);
                }
            }
        }
        return problems;
    }

    private static String rootLine(String stackTrace) {
        String mark = "Caused by: ";
        int cause = stackTrace.lastIndexOf(mark);
        return stackTrace
                .substring(cause < 0 ? 0 : cause + mark.length())
                .lines()
                .findFirst()
                .orElse("");
    }
}
