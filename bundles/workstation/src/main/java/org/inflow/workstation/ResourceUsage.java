package org.inflow.workstation;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.util.Objects;
import org.inflow.engine.Disk;
import org.inflow.shell.TextTable;

/** The figures in which a leak would show. */
final class ResourceUsage {
    /** The serial collector clears all garbage only in every fourth full collection. */
    private static final int COLLECTIONS = 4;

    private ResourceUsage() {}

    /** Collects garbage first, so that the memory shown is memory in use. */
    static TextTable measure() throws IOException {
        for (int i = 0; i < COLLECTIONS; i++) {
            ManagementFactory.getMemoryMXBean().gc();
        }
        long heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
        long metaspace = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().equals("Metaspace"))
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
        return new TextTable()
                .row("process", Long.toString(ProcessHandle.current().pid()))
                .row(
                        "uptime_s",
                        Long.toString(ManagementFactory.getRuntimeMXBean().getUptime() / 1000))
                .row("heap_kB", Long.toString(heap >> 10))
                .row("metaspace_kB", Long.toString(metaspace >> 10))
                .row(
                        "classes",
                        Integer.toString(
                                ManagementFactory.getClassLoadingMXBean().getLoadedClassCount()))
                .row(
                        "threads",
                        Integer.toString(ManagementFactory.getThreadMXBean().getThreadCount()))
                .row(
                        "open_files",
                        Integer.toString(Disk.list(Path.of("/dev/fd")).size()));
    }
}
