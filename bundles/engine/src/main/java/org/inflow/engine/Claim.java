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
public final class Claim implements Closeable {
    /** Closing any handle on a file drops all the process's locks on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final long RETRY_NANOS = 20_000_000;

    private final Path file;
    private final FileChannel channel;

    private Claim(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Takes the lock file, unless someone else has it. */
    public static Optional<Claim> take(Path lockFile) throws IOException {
        return take(lockFile, Duration.ZERO);
    }

    /** As {@link #take(Path)}, but outwaits a holder who is only passing. */
    public static Optional<Claim> take(Path lockFile, Duration patience) throws IOException {
        return await(lockFile, patience, false);
    }

    /** For a user's folder: on a file system without locks, as some clusters have, it keeps out only other threads. */
    public static Optional<Claim> takeAnywhere(Path lockFile, Duration patience) throws IOException {
        return await(lockFile, patience, true);
    }

    private static Optional<Claim> attempt(Path lockFile, boolean anywhere) throws IOException {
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
            return taken ? Optional.of(new Claim(file, channel)) : Optional.empty();
        } finally {
            if (!taken) {
                release(file, channel);
            }
        }
    }

    private static Optional<Claim> await(Path lockFile, Duration patience, boolean anywhere) throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<Claim> claim = attempt(lockFile, anywhere);
        while (claim.isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(RETRY_NANOS);
            claim = attempt(lockFile, anywhere);
        }
        return claim;
    }

    public static boolean isHeld(Path lockFile) throws IOException {
        if (!Files.isWritable(lockFile)) {
            return false;
        }
        Optional<Claim> claim = take(lockFile);
        if (claim.isPresent()) {
            claim.get().close();
        }
        return claim.isEmpty();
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
