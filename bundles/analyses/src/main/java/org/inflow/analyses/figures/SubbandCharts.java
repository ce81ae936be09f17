package org.inflow.analyses.figures;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The subbands of a result: on the band diagram of one point, and against bias. */
final class SubbandCharts {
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

    /** Each level's |ψ|² at one point, standing on its energy. */
    private static List<Curve> waves(Result point) {
        List<Curve> curves = new ArrayList<>();
        if (point.find("subbands").isEmpty() || point.find("subband_waves").isEmpty()) {
            return curves;
        }
        Column energies = point.table("subbands").column("energy_eV");
        for (Table wave : byLevel(point.table("subband_waves"))) {
            int level = curves.size();
            Series squares = Series.of(
                    wave.column("psi").numbers().stream().map(psi -> psi * psi).toArray());
            int upper = Math.min(level + 1, energies.size() - 1);
            double spacing = energies.get(upper) - energies.get(Math.max(0, upper - 1));
            double scale = HEIGHT
                    * Math.max(LEAST_SPACING, spacing)
                    / Cells.range(squares).getMax();
            curves.add(new Curve(
                    name(level),
                    Curve.Style.LINE,
                    Colour.nth(level + 2),
                    Cells.of(wave, "x_nm", 1),
                    squares.stream()
                            .map(square -> energies.get(level) + scale * square)
                            .toArray()));
        }
        return curves;
    }

    private static List<Table> byLevel(Table table) {
        Series levels = table.column("level").numbers();
        return levels.stream()
                .distinct()
                .mapToObj(level -> Cells.where(table, row -> levels.get(row) == level))
                .toList();
    }

    private static String name(int level) {
        return level < MOST_NAMED ? "Level " + (level + 1) : "";
    }

    /** A line at each wave's energy, as far as it reaches. On the scale of the whole stack the waves would be a knot. */
    static List<Curve> levels(Result point) {
        List<Curve> lines = new ArrayList<>();
        for (Curve wave : waves(point)) {
            double energy = Cells.range(wave.y()).getMin();
            DoubleSummaryStatistics reach = visible(wave).summaryStatistics();
            lines.add(new Curve(
                    "Subbands",
                    wave.style(),
                    Colour.GREEN,
                    Series.of(reach.getMin(), reach.getMax()),
                    Series.of(energy, energy)));
        }
        return lines;
    }

    private static DoubleStream visible(Curve wave) {
        DoubleSummaryStatistics range = Cells.range(wave.y());
        double least = range.getMin() + VISIBLE * (range.getMax() - range.getMin());
        return IntStream.range(0, wave.x().size())
                .filter(i -> wave.y().get(i) >= least)
                .mapToDouble(wave.x()::get);
    }

    /** The waves close up. The device's figure adds its band edge and Fermi levels. */
    static List<Chart> closeUp(Result point) {
        List<Curve> waves = waves(point);
        Table profile =
                point.find("profile_mesh").or(() -> point.find("profile")).orElse(null);
        if (waves.isEmpty() || profile == null) {
            return List.of();
        }
        DoubleSummaryStatistics across =
                waves.stream().flatMapToDouble(SubbandCharts::visible).summaryStatistics();
        DoubleSummaryStatistics whole = Cells.range(profile.column("x_nm").numbers());
        double margin = MARGIN * (across.getMax() - across.getMin());
        double bottom = Cells.range(profile.column("potential_eV").numbers()).getMin();
        double top = waves.stream()
                .mapToDouble(wave -> Cells.range(wave.y()).getMax())
                .max()
                .orElseThrow();
        return List.of(Chart.of(
                "subbands",
                "Subbands: |ψ|² on each level",
                Axis.of("Position (nm)", false)
                        .from(
                                Math.max(whole.getMin(), across.getMin() - margin),
                                Math.min(whole.getMax(), across.getMax() + margin)),
                Axis.of("Energy (eV)", false).from(bottom - 0.05 * (top - bottom), top + MARGIN * (top - bottom)),
                waves));
    }

    /** Energies and occupations against bias, if there is more than one. */
    static List<Chart> againstBias(Result result) {
        return result.find("subbands")
                .filter(table -> AgainstBias.of(result).isPresent()
                        && table.find("density_cm2").isPresent())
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
            for (Table level : byLevel(table)) {
                curves.add(Curve.of(
                        name(curves.size()),
                        Colour.nth(curves.size() + 2),
                        Cells.of(level, "bias_V", 1),
                        Cells.of(level, heading, scale)));
            }
        }
        return Chart.of(name, title, AgainstBias.BIAS, Axis.of(label, false), curves);
    }
}
