package org.inflow.design.optimize;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.inflow.api.InputException;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Series;
import org.inflow.engine.Disk;
import org.inflow.engine.OwnFiles;
import org.inflow.store.RunInputs;
import org.inflow.sweep.Row;

/** A search on disk: what decides its trials' numbers, and a file for each trial. The goal is no part of it. */
final class TrialFolder {
    private static final int FORMAT = 1;
    private static final String SETTINGS = "search.properties";

    /** A trial's file holds its design among its figures, under this prefix and the range's number. */
    private static final String FRACTION = "fraction.";

    private final Path out;
    private final Path folder;
    private final int size;

    /** @param size the number of ranges */
    TrialFolder(Path out, int size) {
        this.out = out;
        this.size = size;
        folder = out.resolve("search");
    }

    boolean exists() {
        return RunInputs.exists(folder);
    }

    Path lockFile() throws IOException {
        return Files.createDirectories(folder).resolve("lock");
    }

    /**
     * Goes on with the search in the folder, or begins one. The inputs go first and come last, so a crash leaves no mixture.
     *
     * @param options those that decide the trials, each as typed
     */
    void begin(
            RunInputs inputs,
            List<String> options,
            Decks decks,
            boolean resume,
            boolean fresh,
            Function<Path, OwnFiles> rule)
            throws IOException {
        if (exists() && resume) {
            List<String> differences = new ArrayList<>(RunInputs.read(folder).differences(inputs, decks));
            List<String> stored = Disk.numbered(Disk.readSettings(folder.resolve(SETTINGS), FORMAT), "option.");
            if (!stored.equals(options)) {
                differences.add(String.join(" ", stored) + " -> " + String.join(" ", options));
            }
            RunInputs.requireNone(differences, "the search in " + out, "Restore it, or start again with --fresh.");
            return;
        }
        if (exists() && !fresh) {
            throw new InputException(out + " holds a search; add --resume to go on with it, or --fresh to discard it");
        }
        OwnFiles own = rule.apply(folder);
        List<String> files = List.of(SETTINGS, RunInputs.DECK, RunInputs.FILE);
        own.requireFree(files);
        own.vacate(RunInputs.FILE);
        for (Path file : Disk.list(folder)) {
            if (file.getFileName().toString().matches("trial-\\d+\\.properties")) {
                Files.delete(file);
            }
        }
        Map<String, String> settings = new HashMap<>();
        Disk.number(settings, "option.", options);
        own.write(files, () -> {
            Disk.writeSettings(folder.resolve(SETTINGS), FORMAT, settings);
            inputs.write(folder);
        });
    }

    void write(Trial trial) throws IOException {
        Map<String, Double> scalars = new HashMap<>(trial.row().scalars());
        for (int key = 0; key < size; key++) {
            scalars.put(FRACTION + (key + 1), trial.design().get(key));
        }
        new Row(trial.row().verdict(), trial.row().message(), scalars).write(file(trial.number()));
    }

    Optional<Trial> read(int number) throws IOException {
        Row row = Row.read(file(number));
        if (row.verdict() == Row.Verdict.PENDING) {
            return Optional.empty();
        }
        Map<String, Double> scalars = new TreeMap<>(row.scalars());
        double[] design = new double[size];
        for (int key = 0; key < size; key++) {
            Double fraction = scalars.remove(FRACTION + (key + 1));
            if (fraction == null || !(fraction >= 0 && fraction <= 1)) {
                throw new IOException(file(number) + " is damaged; delete it to solve that trial again");
            }
            design[key] = fraction;
        }
        return Optional.of(new Trial(number, Series.of(design), new Row(row.verdict(), row.message(), scalars)));
    }

    private Path file(int number) {
        return folder.resolve("trial-" + number + ".properties");
    }
}
