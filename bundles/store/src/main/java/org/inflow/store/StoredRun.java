package org.inflow.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.inflow.api.model.Point;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;
import org.inflow.engine.ExclusiveLock;

/** One run's folder, for reading. It needs none of the plugins that made it. */
public record StoredRun(int id, Path folder) {
    Path statusFile() {
        return folder.resolve("status.properties");
    }

    Path pointsFile() {
        return folder.resolve("points.bin");
    }

    Path summaryFile() {
        return folder.resolve("summary.bin");
    }

    Path lockFile() {
        return folder.resolve("lock");
    }

    public RunInputs inputs() throws IOException {
        return RunInputs.read(folder);
    }

    public Status status() throws IOException {
        Status status = Status.read(statusFile());
        if (!status.state().isLive()) {
            return status;
        }
        boolean held = ExclusiveLock.isHeld(lockFile());
        // It may have ended between the two looks.
        status = Status.read(statusFile());
        if (!status.state().isLive()) {
            return status;
        }
        int finished = Files.exists(pointsFile()) ? RecordLog.count(pointsFile()) : 0;
        return status.with(held ? status.state() : State.INTERRUPTED, finished, "");
    }

    /** The points finished so far. Unless the run is done, the result's failures say so. */
    public Result result() throws IOException {
        Status status = status();
        List<Point> points = new ArrayList<>();
        DoubleStream.Builder seconds = DoubleStream.builder();
        readPoints(record -> points.add(Decoder.timedPoint(record, seconds)));
        List<byte[]> records = new ArrayList<>();
        RecordLog.read(summaryFile(), records::add);
        if (records.isEmpty() || points.size() < status.finished()) {
            throw new IOException("run " + id + " is damaged after point " + points.size() + "; `job resume " + id
                    + "` solves the rest again");
        }
        String deck = inputs().deck();
        List<String> failures = new ArrayList<>();
        Result joined = Decoder.read(records.get(0), decoder -> {
            Result result = decoder.summary()
                    .result(
                            status.title(),
                            deck,
                            points,
                            decoder.provenance(),
                            seconds.build().sum());
            failures.addAll(decoder.texts());
            return result;
        });
        if (failures.isEmpty() && status.state() != State.DONE) {
            failures.addAll(joined.failures());
            failures.add("run " + id + " is " + status.state().word() + " (" + points.size() + " of " + status.points()
                    + " points finished)" + (status.note().isEmpty() ? "" : ": " + status.note()));
        }
        return new Result(
                joined.title(),
                joined.deck(),
                joined.tables(),
                joined.fields(),
                joined.scalars(),
                joined.warnings(),
                failures,
                joined.provenance(),
                joined.solveSeconds());
    }

    /** The services that the run has used; none if its summary is lost. */
    List<Provenance> provenance() throws IOException {
        List<Provenance> services = new ArrayList<>();
        if (Files.exists(summaryFile())) {
            RecordLog.read(
                    summaryFile(),
                    record -> services.addAll(Decoder.read(record, decoder -> {
                        decoder.summary();
                        return decoder.provenance();
                    })));
        }
        return services;
    }

    private void readPoints(RecordLog.Reader reader) throws IOException {
        if (Files.exists(pointsFile())) {
            RecordLog.read(pointsFile(), reader);
        }
    }
}
