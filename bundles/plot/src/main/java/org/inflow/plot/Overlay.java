package org.inflow.plot;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.inflow.api.InputException;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.shell.Call;

/** Gathers the curves that the command {@code overlay} is given, as rows of its table. */
final class Overlay {
    private static final String MEASURED = "--measured";
    private static final Measurement.Choice SOLVED = new Measurement.Choice("bias_V", "current_A_cm2", "", "", "");

    private final Spreadsheets sheets;
    private final Call call;
    private final OptionalDouble area;
    private final List<Table> parts = new ArrayList<>();
    private final Set<String> labels = new HashSet<>();
    private boolean areaUsed;

    /** @param area in cm² */
    Overlay(Spreadsheets sheets, Call call, OptionalDouble area) {
        this.sheets = sheets;
        this.call = call;
        this.area = area;
    }

    void add(Result result) {
        IvTable iv = result.iv()
                .orElseThrow(() -> new InputException("overlay: the piped result has no current against bias"));
        parts.add(
                IvFile.of(iv, iv.biases()).rows(unique(result.title().isEmpty() ? "this run" : result.title()), false));
    }

    /** With the curves of the folders and files that the command names. */
    List<Table> tables() {
        List<String> files = call.operands().stream()
                .filter(name -> !Files.isDirectory(call.path(name)))
                .toList();
        if (files.isEmpty() && !call.has(MEASURED)) {
            call.refuse(IvFile.NAMES, "is for a file of readings, and none is named");
            call.refuse(List.of("--area"), "is for a file of readings; a run gives its current density itself");
        }
        // A unit that is meant for a measurement must not rescale the computed curve beside it.
        List<String> given = IvFile.NAMES.stream().filter(call::has).toList();
        List<String> foreign = files.stream()
                .filter(name -> given.isEmpty() || !isSolved(name))
                .toList();
        List<String> described = call.has(MEASURED) ? List.of() : foreign.isEmpty() ? files : foreign;
        for (String name : call.operands()) {
            if (!files.contains(name)) {
                add(name + "/iv.csv", name, SOLVED, false);
            } else if (described.contains(name)) {
                add(name, name, IvFile.choice(call), false);
            } else {
                if (!given.isEmpty() && foreign.contains(name)) {
                    call.warn(name + " is read as it is headed: only the files of " + MEASURED + " take "
                            + String.join(" and ", given));
                }
                add(name, name, Measurement.Choice.NONE, false);
            }
        }
        call.options(MEASURED).forEach(name -> add(name, name, IvFile.choice(call), true));
        if (parts.isEmpty()) {
            throw call.usage().misuse("name the output folders of some runs, or a measurement");
        }
        if (area.isPresent() && !areaUsed) {
            call.warn("--area has no effect: every file gives a current density");
        }
        return Table.join(parts);
    }

    /** Whether a file has the headings of Inflow's own curves. */
    private boolean isSolved(String name) {
        try {
            sheets.measurements(call.path(name), name, SOLVED);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** @param source the file or folder that names the curves */
    private void add(String file, String source, Measurement.Choice choice, boolean measured) {
        Map<String, Measurement> curves = sheets.measurements(call.path(file), file, choice);
        if (file.equals(source)) {
            curves.values().forEach(curve -> call.note(curve.taken()));
        }
        curves.values().stream()
                .flatMap(curve -> curve.warnings().stream())
                .distinct()
                .forEach(call::warn);
        curves.forEach((label, curve) -> {
            areaUsed |= curve.dimension() == Dimension.CURRENT;
            parts.add(IvFile.of(curve, area)
                    .rows(unique(label(call.path(source)) + (label.isEmpty() ? "" : ", " + label)), measured));
        });
    }

    static String label(Path path) {
        return String.valueOf(path.normalize().getFileName())
                .replaceFirst("(?i)(?<=.)\\.(csv|txt|tsv|dat|lvm|xlsx)$", "");
    }

    private String unique(String label) {
        String name = label;
        for (int copy = 2; !labels.add(name); copy++) {
            name = label + " (" + copy + ")";
        }
        return name;
    }
}
