package org.inflow.engine.plugins;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.service.EventListenerHook;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.hooks.service.ListenerHook;

/**
 * Hides Configuration Admin from plugins. Their numbers must depend on the deck alone. And Felix never forgets a bundle
 * that has used a service which outlives it, so each redeploy would leak, through SCR's look-up on the plugin's behalf.
 */
final class ConfigAdminFilter implements FindHook, EventListenerHook {
    private static final String HIDDEN = "org.osgi.service.cm.ConfigurationAdmin";

    static void install(BundleContext context) {
        context.registerService(
                new String[] {FindHook.class.getName(), EventListenerHook.class.getName()},
                new ConfigAdminFilter(),
                null);
    }

    @Override
    public void find(
            BundleContext asker, String name, String filter, boolean all, Collection<ServiceReference<?>> found) {
        if (isPlugin(asker)) {
            found.removeIf(ConfigAdminFilter::isHidden);
        }
    }

    @Override
    public void event(ServiceEvent event, Map<BundleContext, Collection<ListenerHook.ListenerInfo>> listeners) {
        if (isHidden(event.getServiceReference())) {
            listeners.keySet().removeIf(ConfigAdminFilter::isPlugin);
        }
    }

    private static boolean isPlugin(BundleContext context) {
        return BundleCode.isPlugin(context.getBundle());
    }

    private static boolean isHidden(ServiceReference<?> service) {
        return List.of((String[]) service.getProperty(Constants.OBJECTCLASS)).contains(HIDDEN);
    }
}
