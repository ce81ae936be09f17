package org.inflow.runtime;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.Set;

/** Felix's scratch folder. Each process has its own, so any number can share an installation and a home. */
final class BundleCache implements Closeable {
    private static final String PREFIX = "felix-";
    private static final long ROOM_BYTES = 16L << 20;
    /** Plugins are copied into the folder, and containers often have only 64 MB of shared memory. */
    private static final long ROOM_IN_MEMORY_BYTES = 1L << 30;
    /** A younger folder may belong to a process that has not taken its lock yet. */
    private static final long GRACE_MILLIS = 60_000;

    private final Path folder;
    private final FileChannel lock;

    private BundleCache(Path parent) throws IOException {
        String name = PREFIX + Long.toHexString(System.currentTimeMillis()) + "-" + Long.toHexString(System.nanoTime());
        folder = Files.createDirectory(parent.resolve(name), atMost("rwx------"));
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            lock.lock();
        } catch (IOException e) {
            // The file system has no locks. Then no other process can take this folder for abandoned, either.
        }
    }

    /**
     * Falls back on the temporary folder, so that stored runs stay readable in a full or read-only home.
     *
     * @param lasting whether the process may outlive a logout, at which shared memory can be wiped
     */
    static BundleCache create(Path inHome, boolean lasting) throws IOException {
        Path preferred = lasting ? inHome : inMemory().orElse(inHome);
        File parent = preferred.toFile();
        if (isUsable(preferred) && parent.getUsableSpace() > ROOM_BYTES) {
            removeAbandoned(parent);
            return new BundleCache(preferred);
        }
        return new BundleCache(Paths.get(System.getProperty("java.io.tmpdir")));
    }

    private static boolean isUsable(Path folder) {
        try {
            return Files.isWritable(
                    Files.isDirectory(folder) ? folder : Files.createDirectories(folder, atMost("rwxr-xr-x")));
        } catch (IOException e) {
            return false;
        }
    }

    /** Code is loaded from these folders, so a lax umask must not open them to other users. */
    private static FileAttribute<?>[] atMost(String permissions) {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    /** A folder in Linux's shared memory that is this user's alone. On a disk, Felix's small files slow the start. */
    private static Optional<Path> inMemory() {
        try {
            UserPrincipal user = Files.getOwner(Paths.get("/proc/self"));
            Path folder = Paths.get("/dev/shm", "inflow-" + user.getName());
            Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
            }
            PosixFileAttributes found =
                    Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            boolean ours = found.isDirectory()
                    && found.owner().equals(user)
                    && found.permissions().equals(ownerOnly);
            return ours && folder.toFile().getUsableSpace() > ROOM_IN_MEMORY_BYTES
                    ? Optional.of(folder)
                    : Optional.empty();
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    Path folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        lock.close();
        remove(folder.toFile());
    }

    private static void removeAbandoned(File parent) {
        for (File other : children(parent)) {
            if (other.getName().startsWith(PREFIX)
                    && System.currentTimeMillis() - other.lastModified() > GRACE_MILLIS
                    && isUnlocked(other.toPath())) {
                remove(other);
            }
        }
    }

    private static boolean isUnlocked(Path folder) {
        try (FileChannel channel =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            return channel.tryLock() != null;
        } catch (IOException e) {
            return false;
        }
    }

    /** Best effort: a later process removes what is left. */
    private static void remove(File file) {
        if (!file.delete()) {
            for (File child : children(file)) {
                remove(child);
            }
            file.delete();
        }
    }

    private static File[] children(File folder) {
        File[] children = folder.listFiles();
        return children == null ? new File[0] : children;
    }
}
