package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The subbands of a result: on the band diagram of one point, and against bias. */
final class SubbandCharts {
    static final Set<String> TABLES = Set.of("subbands", "subband_waves", "dipoles");

    /** Each |ψ|² is drawn this share of the way to the next level high, so that two do not cross. */
    private static final double HEIGHT = 0.9;

    /** The close view spans where some |ψ|² reaches this share of its peak, and this share more on each side. */
    private static final double VISIBLE = 0.01;

    private static final double MARGIN = 0.3;

    /** In eV: a single level, or levels closer than this, are drawn as if this far apart. */
    private static final double LEAST_SPACING = 0.02;

    /** More would crowd the legend. */
    private static final int MOST_NAMED = 6;

    private SubbandCharts() {}

    /** Each level's |ψ|², standing on its energy. */
    static List<Curve> onBands(Result result, Points points, int point) {
        List<Curve> curves = new ArrayList<>();
        if (result.find("subbands").isEmpty() || result.find("subband_waves").isEmpty()) {
            return curves;
        }
        Table waves = result.table("subband_waves");
        Table levels = result.table("subbands");
        double[] energies = Values.pick(levels.column("energy_eV"), points.rows(levels, point));
        TableCharts.groups(waves.column("level"), points.rows(waves, point)).forEach((level, rows) -> {
            double[] squares = Arrays.stream(Values.pick(waves.column("psi"), rows))
                    .map(psi -> psi * psi)
                    .toArray();
            double energy = energies[curves.size()];
            int upper = Math.min(curves.size() + 1, energies.length - 1);
            double spacing = energies[upper] - energies[Math.max(0, upper - 1)];
            double scale = HEIGHT * Math.max(LEAST_SPACING, spacing) / Values.range(squares)[1];
            curves.add(new Curve(
                    "Subbands",
                    Curve.Style.LINE,
                    Palette.GREEN,
                    Values.pick(waves.column("x_nm"), rows),
                    Arrays.stream(squares)
                            .map(square -> energy + scale * square)
                            .toArray()));
        });
        return curves;
    }

    /** A line at a wave's energy, as far as it reaches. On the scale of the whole stack the waves themselves would be a knot. */
    static Curve level(Curve wave) {
        double energy = Values.range(wave.y())[0];
        return new Curve(wave.name(), wave.style(), wave.colour(), visible(wave), new double[] {energy, energy});
    }

    private static double[] visible(Curve wave) {
        double[] range = Values.range(wave.y());
        return Values.range(IntStream.range(0, wave.x().length)
                .filter(i -> wave.y()[i] >= range[0] + VISIBLE * (range[1] - range[0]))
                .mapToDouble(i -> wave.x()[i])
                .toArray());
    }

    /**
     * The band diagram close up.
     *
     * @param waves as {@link #onBands} gives them; not empty
     */
    static Chart closeUp(List<Curve> waves, List<Curve> bands) {
        double[] across = Values.range(waves.stream()
                .flatMapToDouble(wave -> Arrays.stream(visible(wave)))
                .toArray());
        double[] whole = Values.range(bands.get(0).x());
        double margin = MARGIN * (across[1] - across[0]);
        double bottom = Values.range(bands.get(0).y())[0];
        double top = waves.stream()
                .mapToDouble(wave -> Values.range(wave.y())[1])
                .max()
                .orElseThrow();
        List<Curve> curves = new ArrayList<>(bands);
        for (Curve wave : waves) {
            int level = curves.size() - bands.size();
            curves.add(new Curve(
                    level < MOST_NAMED ? "Level " + (level + 1) : "", wave.style(), level + 2, wave.x(), wave.y()));
        }
        return Chart.of(
                "subbands",
                "Subbands: |ψ|² on each level",
                Axis.of("Position (nm)", false)
                        .from(Math.max(whole[0], across[0] - margin), Math.min(whole[1], across[1] + margin)),
                Axis.of("Energy (eV)", false).from(bottom - 0.05 * (top - bottom), top + MARGIN * (top - bottom)),
                curves);
    }

    /** Energies and occupations against bias, if there is more than one. */
    static List<Chart> againstBias(Result result, Points points) {
        return result.find("subbands")
                .filter(table -> points.count() > 1 && table.find("density_cm2").isPresent())
                .map(table -> List.of(
                        chart(table, "subband-energies", "Subband energies", "energy_eV", "Energy (eV)", 1),
                        chart(
                                table,
                                "subband-densities",
                                "Electrons in each subband",
                                "density_cm2",
                                "Sheet density (10¹² cm⁻²)",
                                1e-12)))
                .orElse(List.of());
    }

    private static Chart chart(Table table, String name, String title, String heading, String label, double scale) {
        List<Curve> curves = new ArrayList<>();
        if (table.column(heading).numbers().stream().anyMatch(value -> value != 0)) {
            TableCharts.groups(
                            table.column("level"),
                            IntStream.range(0, table.rows()).toArray())
                    .forEach((level, rows) -> curves.add(Curve.of(
                            curves.size() < MOST_NAMED ? "Level " + level : "",
                            curves.size() + 2,
                            Values.pick(table.column("bias_V"), rows),
                            Values.pick(table.column(heading), rows, scale))));
        }
        return Chart.of(name, title, Axis.of("Bias (V)", false), Axis.of(label, false), curves);
    }
}
