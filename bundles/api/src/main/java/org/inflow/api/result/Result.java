package org.inflow.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The outcome of a solve or a study.
 *
 * @param title the user's free text; it may be empty
 * @param deck the fully resolved deck, as TOML
 * @param tables the first is the one to show on a terminal
 * @param fields arrays over two axes
 * @param scalars named with their unit, like columns
 * @param warnings what the user should know, though the numbers stand
 * @param failures why the result is incomplete or not converged; empty when all is well
 * @param provenance the services that the numbers came from
 * @param solveSeconds the wall time of solving, without start-up or export
 */
public record Result(
        String title,
        String deck,
        List<Table> tables,
        List<Field> fields,
        Map<String, Double> scalars,
        List<String> warnings,
        List<String> failures,
        List<Provenance> provenance,
        double solveSeconds) {
    public Result {
        tables = List.copyOf(tables);
        fields = List.copyOf(fields);
        scalars = Collections.unmodifiableMap(new LinkedHashMap<>(scalars));
        warnings = List.copyOf(warnings);
        failures = List.copyOf(failures);
        provenance = List.copyOf(provenance);
    }

    /** The table of this name, if there is one. */
    public Optional<Table> find(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /**
     * The table of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Table table(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException("the result has no table " + name));
    }

    /**
     * The scalar of this name, in the unit that the name ends in.
     *
     * @throws IllegalArgumentException if there is none, as for the peak of a curve without one
     */
    public double scalar(String name) {
        Double value = scalars.get(name);
        if (value == null) {
            throw new IllegalArgumentException("the result has no scalar " + name);
        }
        return value;
    }

    /**
     * Its current against bias, if it has one.
     *
     * @since 1.3
     */
    public Optional<IvTable> iv() {
        return find(IvTable.NAME).flatMap(IvTable::of);
    }

    /**
     * Whether its device passes no current, as a gate does, so that its column of zeros is not worth showing.
     *
     * @since 1.3
     */
    public boolean blocksCurrent() {
        IvTable iv = iv().orElse(null);
        if (iv == null
                || scalars.containsKey("active_from_nm")
                || iv.currents().stream().anyMatch(current -> Math.abs(current) > 0)) {
            return false;
        }
        // At 0 V nothing passes any, and only the other tables tell what the run was for.
        return find("sheet_density").isPresent()
                || find("subbands").isPresent()
                || IntStream.range(0, iv.table().rows())
                        .anyMatch(row ->
                                iv.biases().get(row) != 0 && iv.currents().get(row) == 0);
    }

    /**
     * Whether a scalar of this name only describes the input or the mesh, and so is no figure of merit.
     *
     * @since 1.3
     */
    public static boolean isDetail(String scalar) {
        return scalar.matches("(active|part|metal)_.*|cells|area_cm2|resistance_ohm");
    }
}
