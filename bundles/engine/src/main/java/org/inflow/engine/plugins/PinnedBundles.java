package org.inflow.engine.plugins;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Keeps a retired bundle running, out of sight, until the last run that could use it has ended. */
final class PinnedBundles implements ResolverHook {
    private final Map<Bundle, Integer> pins = new HashMap<>();
    private final Set<Bundle> retired = ConcurrentHashMap.newKeySet();

    PinnedBundles(BundleContext context) {
        context.registerService(ResolverHookFactory.class, triggers -> this, null);
    }

    void pin(Collection<Bundle> bundles) {
        bundles.forEach(bundle -> pins.merge(bundle, 1, Integer::sum));
    }

    void unpin(Collection<Bundle> bundles) {
        bundles.forEach(bundle -> pins.computeIfPresent(bundle, (same, count) -> count == 1 ? null : count - 1));
        uninstallUnpinned();
    }

    void retire(Bundle bundle) {
        retired.add(bundle);
    }

    void restore(Bundle bundle) {
        retired.remove(bundle);
    }

    boolean isRetired(Bundle bundle) {
        return retired.contains(bundle);
    }

    /** Uninstalls the retired bundles that nothing holds. */
    void uninstallUnpinned() {
        List<Bundle> free = retired.stream()
                .filter(bundle -> !pins.containsKey(bundle))
                .sorted(Comparator.reverseOrder())
                .toList();
        for (Bundle bundle : free) {
            try {
                bundle.uninstall();
                retired.remove(bundle);
            } catch (BundleException | IllegalStateException e) {
                // It stays retired, and so unseen, unless someone has uninstalled it by hand.
                if (bundle.getState() == Bundle.UNINSTALLED) {
                    retired.remove(bundle);
                }
            }
        }
    }

    /** A new plugin must not be wired to the old version of a library. */
    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        if (!retired.isEmpty()) {
            candidates.removeIf(candidate -> isRetired(candidate.getRevision().getBundle()));
        }
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {
        collisions.removeIf(other -> isRetired(other.getRevision().getBundle()));
    }

    @Override
    public void end() {}
}
