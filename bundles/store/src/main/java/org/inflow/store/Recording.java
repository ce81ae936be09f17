package org.inflow.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.result.Provenance;
import org.inflow.engine.ExclusiveLock;
import org.inflow.engine.Execution;
import org.inflow.engine.Journal;
import org.inflow.engine.Outcome;

/** A stored run in the hands of the one process that may add to it. */
public final class Recording implements Closeable {
    private final StoredRun run;
    private final ExclusiveLock lock;
    private Status status;

    Recording(StoredRun run, ExclusiveLock lock, Status status) {
        this.run = run;
        this.lock = lock;
        this.status = status;
    }

    public StoredRun run() {
        return run;
    }

    /** Marks the run as waiting. Until it ends, its summary holds only the services. */
    void queue(List<Provenance> provenance) throws IOException {
        mark(State.QUEUED, "");
        writeSummary(new Summary(Map.of(), List.of(), List.of()), provenance, List.of());
    }

    /** Solves the points that are not on disk yet. */
    public Outcome solve(Execution execution, Execution.Prepared prepared) throws IOException {
        List<Point> finished = new ArrayList<>();
        DoubleStream.Builder times = DoubleStream.builder();
        try (RecordLog log =
                new RecordLog(run.pointsFile(), record -> finished.add(Decoder.timedPoint(record, times)))) {
            double spent = times.build().sum();
            status = status.with(State.RUNNING, finished.size(), "");
            status.write(run.statusFile());
            return execution.solve(prepared, new Journal() {
                @Override
                public List<Point> finished() {
                    return finished;
                }

                @Override
                public double seconds() {
                    return spent;
                }

                @Override
                public void append(Point point, double seconds) throws IOException {
                    log.append(new Encoder().number(seconds).point(point).bytes());
                    status = status.with(State.RUNNING, status.finished() + 1, "");
                }

                @Override
                public void conclude(Summary summary, Outcome outcome) throws IOException {
                    // After a failed write the summary covers a point that the disk lacks.
                    if (!(outcome.stop().orElse(null) instanceof IOException)) {
                        writeSummary(
                                summary,
                                outcome.result().provenance(),
                                outcome.result().failures());
                    }
                    mark(ending(outcome), String.join("\n", outcome.result().failures()));
                }
            });
        }
    }

    private static State ending(Outcome outcome) {
        if (outcome.cancelled()) {
            return State.CANCELLED;
        }
        return outcome.result().failures().isEmpty() ? State.DONE : State.FAILED;
    }

    public void mark(State state, String note) throws IOException {
        status = status.with(state, status.finished(), note);
        status.write(run.statusFile());
    }

    private void writeSummary(Summary summary, List<Provenance> provenance, List<String> failures) throws IOException {
        RecordLog.write(
                run.summaryFile(),
                List.of(new Encoder()
                        .summary(summary)
                        .provenance(provenance)
                        .texts(failures)
                        .bytes()));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
