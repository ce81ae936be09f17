package org.inflow.engine;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sole use of something on disk, among threads and processes. It ends with the process, however that ends. */
public final class ExclusiveLock implements Closeable {
    /** Closing any handle on a file drops all the process's locks on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final long RETRY_NANOS = 20_000_000;

    private final Path file;
    private final FileChannel channel;

    private ExclusiveLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Takes the lock file, unless someone else has it. */
    public static Optional<ExclusiveLock> take(Path lockFile) throws IOException {
        return take(lockFile, Duration.ZERO);
    }

    /** As {@link #take(Path)}, but outwaits a holder who is only passing. */
    public static Optional<ExclusiveLock> take(Path lockFile, Duration patience) throws IOException {
        return await(lockFile, patience, false);
    }

    /** For a user's folder: on a file system without locks, as some clusters have, it keeps out only other threads. */
    public static Optional<ExclusiveLock> takeAnywhere(Path lockFile, Duration patience) throws IOException {
        return await(lockFile, patience, true);
    }

    private static Optional<ExclusiveLock> attempt(Path lockFile, boolean anywhere) throws IOException {
        Path file = lockFile.toAbsolutePath().resolveSibling("").toRealPath().resolve(lockFile.getFileName());
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean taken = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                taken = channel.tryLock() != null;
            } catch (IOException e) {
                if (!anywhere) {
                    throw new IOException("cannot lock " + file + ": " + e.getMessage(), e);
                }
                taken = true;
            }
            return taken ? Optional.of(new ExclusiveLock(file, channel)) : Optional.empty();
        } finally {
            if (!taken) {
                release(file, channel);
            }
        }
    }

    private static Optional<ExclusiveLock> await(Path lockFile, Duration patience, boolean anywhere)
            throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<ExclusiveLock> lock = attempt(lockFile, anywhere);
        while (lock.isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(RETRY_NANOS);
            lock = attempt(lockFile, anywhere);
        }
        return lock;
    }

    public static boolean isHeld(Path lockFile) throws IOException {
        if (!Files.isWritable(lockFile)) {
            return false;
        }
        Optional<ExclusiveLock> lock = take(lockFile);
        if (lock.isPresent()) {
            lock.get().close();
        }
        return lock.isEmpty();
    }

    @Override
    public synchronized void close() throws IOException {
        if (channel.isOpen()) {
            release(file, channel);
        }
    }

    private static void release(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(file);
        }
    }
}
