package org.inflow.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.inflow.api.model.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Threads for batches of tasks that last only tens of microseconds. Idle helpers spin briefly before they sleep, and the
 * caller claims tasks itself, so it never waits for a helper to wake.
 */
public final class WorkerPool implements Workers, AutoCloseable {
    private static final long SPIN_NANOS = 150_000;

    private final int count;
    private final Monitor monitor;
    private final AtomicBoolean busy = new AtomicBoolean();
    private final List<Helper> helpers = new CopyOnWriteArrayList<>();
    private volatile @Nullable Batch current;
    private volatile boolean closed;

    public WorkerPool(int count, Monitor monitor) {
        this.count = count;
        this.monitor = monitor;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void forEach(int tasks, Task task) {
        if (count == 1 || !busy.compareAndSet(false, true)) {
            for (int index = 0; index < tasks; index++) {
                monitor.check();
                task.run(index, 0);
            }
            return;
        }
        try {
            Batch batch = new Batch(tasks, task);
            current = batch;
            wake(Math.min(tasks, count) - 1);
            batch.work(0);
            batch.await();
        } finally {
            current = null;
            busy.set(false);
        }
    }

    private void wake(int wanted) {
        for (int i = 0; i < wanted; i++) {
            if (i == helpers.size()) {
                Helper helper = new Helper(i + 1);
                helpers.add(helper);
                helper.start();
            } else if (helpers.get(i).asleep) {
                LockSupport.unpark(helpers.get(i));
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }

    private final class Batch {
        private final int tasks;
        private final Task task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger ended = new AtomicInteger();
        private volatile boolean callerAsleep;
        private volatile @Nullable Throwable failure;
        private volatile int failedIndex = Integer.MAX_VALUE;

        Batch(int tasks, Task task) {
            this.tasks = tasks;
            this.task = task;
        }

        boolean hasWork() {
            return next.get() < tasks;
        }

        void work(int worker) {
            for (int index; (index = next.getAndIncrement()) < tasks; ) {
                try {
                    if (index < failedIndex) {
                        monitor.check();
                        task.run(index, worker);
                    }
                } catch (Throwable e) {
                    fail(index, e);
                }
                if (ended.incrementAndGet() == tasks && callerAsleep) {
                    LockSupport.unpark(caller);
                }
            }
        }

        /** The lowest index wins, so the message does not depend on the number of threads. */
        private synchronized void fail(int index, Throwable cause) {
            if (index < failedIndex) {
                failure = cause;
                failedIndex = index;
            }
        }

        void await() {
            long start = System.nanoTime();
            while (ended.get() < tasks) {
                if (System.nanoTime() - start < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else if (callerAsleep) {
                    LockSupport.park(this);
                } else {
                    callerAsleep = true;
                }
            }
            Throwable thrown = failure;
            if (thrown instanceof Error error) {
                throw error;
            } else if (thrown != null) {
                throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
            }
        }
    }

    private final class Helper extends Thread {
        private final int worker;
        private volatile boolean asleep;

        Helper(int worker) {
            super("inflow-worker-" + worker);
            this.worker = worker;
            setDaemon(true);
        }

        @Override
        public void run() {
            long idleSince = System.nanoTime();
            while (!closed) {
                Batch batch = current;
                if (batch != null && batch.hasWork()) {
                    asleep = false;
                    batch.work(worker);
                    idleSince = System.nanoTime();
                } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else if (asleep) {
                    LockSupport.park(this);
                    asleep = false;
                    idleSince = System.nanoTime();
                } else {
                    // Announced first and checked once more, so that a batch posted meanwhile is not slept through.
                    asleep = true;
                }
            }
        }
    }
}
