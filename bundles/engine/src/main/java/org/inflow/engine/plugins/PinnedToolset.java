package org.inflow.engine.plugins;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.inflow.api.Service;
import org.inflow.api.plan.Decks;
import org.inflow.api.result.Provenance;
import org.inflow.engine.Failures;
import org.inflow.engine.Toolset;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** A toolset whose bundles stay installed until it is closed. */
final class PinnedToolset implements Toolset {
    private final IdentityHashMap<Service, ServiceSnapshot.Member> members = new IdentityHashMap<>();
    private final List<Service> services;
    private final ServiceSnapshot snapshot;
    private final Decks decks;
    private final BundleCode code;
    private final Runnable release;
    private final AtomicBoolean closed = new AtomicBoolean();

    PinnedToolset(ServiceSnapshot snapshot, Decks decks, BundleCode code, Runnable release) {
        this.snapshot = snapshot;
        snapshot.members().forEach(member -> members.put(member.service(), member));
        this.services =
                snapshot.members().stream().map(ServiceSnapshot.Member::service).toList();
        this.decks = decks;
        this.code = code;
        this.release = release;
    }

    @Override
    public List<Service> services() {
        return services;
    }

    @Override
    public Decks decks() {
        return decks;
    }

    @Override
    public Provenance provenance(Service service) {
        Bundle bundle = bundle(service);
        return new Provenance(
                service.kind(),
                service.name(),
                bundle.getSymbolicName(),
                bundle.getVersion().toString(),
                code.checksum(bundle));
    }

    @Override
    public SortedMap<String, String> code(Service service) {
        SortedMap<String, String> bundles = new TreeMap<>();
        code.collect(bundle(service), bundles);
        return bundles;
    }

    @Override
    public boolean isPlugin(Service service) {
        return BundleCode.isPlugin(bundle(service));
    }

    @Override
    public Optional<String> caveat(Service service) {
        return snapshot.caveat(service);
    }

    @Override
    public Optional<String> culprit(Throwable failure) {
        for (StackTraceElement frame : Failures.root(failure).getStackTrace()) {
            String entry = frame.getClassName().replace('.', '/') + ".class";
            for (Service service : services) {
                Bundle bundle = bundle(service);
                if (isPlugin(service) && isRunning(service) && bundle.getEntry(entry) != null) {
                    String labels = services.stream()
                            .filter(other -> bundle(other).equals(bundle))
                            .map(Service::label)
                            .collect(Collectors.joining(", "));
                    return Optional.of("plugin " + bundle.getSymbolicName() + " " + bundle.getVersion() + " (" + labels
                            + ", at " + frame.getFileName() + ":" + frame.getLineNumber() + ")");
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean isRunning(Service service) {
        ServiceSnapshot.Member member = members.get(service);
        return member == null || member.reference().getBundle() != null;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            release.run();
        }
    }

    /** A study may make services of its own, which are not registered. */
    @Override
    public Bundle bundle(Service service) {
        ServiceSnapshot.Member member = members.get(service);
        return member == null ? FrameworkUtil.getBundle(service.getClass()) : member.bundle();
    }
}
