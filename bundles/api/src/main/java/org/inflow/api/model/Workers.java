package org.inflow.api.model;

import org.osgi.annotation.versioning.ProviderType;

/** The threads of a run. */
@ProviderType
public interface Workers {
    /** One of several independent tasks. */
    @FunctionalInterface
    interface Task {
        /**
         * Does one task.
         *
         * @param index from 0, below the number of tasks
         * @param worker below {@link #count}, and not shared by two running tasks of a call: it indexes scratch space
         */
        void run(int index, int worker);
    }

    /** The most tasks that run at once: at least 1. Results must not depend on it. */
    int count();

    /**
     * Runs tasks 0 to {@code tasks} - 1, on the calling thread too, and returns when all have ended. It rethrows a task's
     * failure. A call from within a task runs on that task's thread, as worker 0.
     */
    void forEach(int tasks, Task task);

    /** One worker, which runs the tasks in order on the calling thread. */
    static Workers serial() {
        return new Workers() {
            @Override
            public int count() {
                return 1;
            }

            @Override
            public void forEach(int tasks, Task task) {
                for (int index = 0; index < tasks; index++) {
                    task.run(index, 0);
                }
            }
        };
    }
}
