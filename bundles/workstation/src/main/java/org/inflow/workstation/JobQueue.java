package org.inflow.workstation;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.engine.Monitor;
import org.inflow.engine.plugins.Registry;
import org.inflow.store.StoredRun;
import org.osgi.service.cm.ConfigurationAdmin;

/** A bounded queue of jobs, run in the order of their submission. */
final class JobQueue {
    private final Registry registry;
    private final ConfigurationAdmin settings;
    private final Log log;
    private final Deque<Job> waiting = new ArrayDeque<>();
    private final Set<Job> running = new LinkedHashSet<>();
    /** Submissions that are being checked, and already count against the capacity. */
    private int arriving;

    JobQueue(Registry registry, ConfigurationAdmin settings, Log log) {
        this.registry = registry;
        this.settings = settings;
        this.log = log;
    }

    /** @param bounded false for jobs that were accepted before a restart */
    Job submit(JobRequest request, boolean bounded, Job.Opening opening) throws IOException {
        int capacity = Setting.QUEUE_CAPACITY.get(settings);
        synchronized (this) {
            if (bounded && waiting.size() + running.size() + arriving >= capacity) {
                throw new InputException("the queue is full, with " + capacity + " jobs; wait, or raise "
                        + Setting.QUEUE_CAPACITY.key() + " with `config set`");
            }
            arriving++;
        }
        Job job = null;
        try {
            job = new Job(registry, request.threads().orElseGet(this::threads), request, opening);
            log.write("job " + job.run().id() + " queued");
            return job;
        } finally {
            synchronized (this) {
                arriving--;
                if (job != null) {
                    waiting.add(job);
                    dispatch();
                }
            }
        }
    }

    private int threads() {
        int chosen = Setting.JOBS_THREADS.get(settings);
        return chosen > 0
                ? chosen
                : Math.max(1, Runtime.getRuntime().availableProcessors() / Setting.JOBS_PARALLEL.get(settings));
    }

    /** Starts the jobs that have room, and those that are cancelled and only need to be put away. */
    synchronized void dispatch() {
        int parallel = Setting.JOBS_PARALLEL.get(settings);
        for (Iterator<Job> queue = waiting.iterator(); queue.hasNext(); ) {
            Job job = queue.next();
            if (running.size() < parallel || job.cancelled()) {
                queue.remove();
                running.add(job);
                new Thread(() -> carryOut(job), "inflow-job-" + job.run().id()).start();
            }
        }
    }

    private void carryOut(Job job) {
        try {
            log.write(job.carryOut());
        } finally {
            synchronized (this) {
                running.remove(job);
                dispatch();
            }
        }
    }

    synchronized List<Job> jobs() {
        return Stream.concat(running.stream(), waiting.stream()).toList();
    }

    Optional<Job> find(StoredRun run) {
        // The last, because a job that has just ended can be here beside its resumption.
        return jobs().stream().filter(job -> job.run().equals(run)).reduce((earlier, later) -> later);
    }

    /** Stops every job, leaving it pending, and waits until their points are stored. */
    void stop() throws InterruptedException {
        List<Job> all = jobs();
        all.forEach(Job::leave);
        dispatch();
        for (Job job : all) {
            while (!job.await(Monitor.NONE)) {
                Thread.onSpinWait();
            }
        }
    }
}
