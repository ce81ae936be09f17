package org.inflow.analyses;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** The confined levels at each bias: their energies and electrons, wave functions, and dipole elements. */
@Component(service = Service.class)
public final class SubbandTables implements Analysis {
    static final String LEVELS = "subbands";
    private static final String WAVES = "subband_waves";
    private static final String DIPOLES = "dipoles";

    /** A wave function is listed from where it first reaches this share of its largest value, to where it last does. */
    private static final double FAINT = 1e-3;

    /** In eV: the wave functions of levels closer than this mix by round-off. */
    private static final double DEGENERATE = 1e-7;

    @Override
    public Description description() {
        return Description.of("subbands", "The confined levels, their waves and dipoles");
    }

    @Override
    public int rank() {
        return 90;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.plan().has(Keys.SUBBANDS);
    }

    @Override
    public List<String> tables() {
        return List.of(LEVELS, WAVES, DIPOLES);
    }

    @Override
    public List<Table> atBias(Solution solution) {
        Subbands found = Optional.of(solution)
                .filter(Solution::converged)
                .flatMap(own -> own.subbands(own.setup().plan().get(Keys.SUBBANDS)))
                .orElse(new Subbands(Series.of(), List.of()));
        List<Subbands.Subband> levels = found.levels();
        int[] all = IntStream.range(0, levels.size()).toArray();
        Table energies = Table.of(
                LEVELS,
                Column.integer(
                        "level", Arrays.stream(all).map(level -> level + 1).toArray()),
                Column.real(
                        "energy_eV",
                        "eV",
                        levels.stream().mapToDouble(Subbands.Subband::energy).toArray()),
                Column.real(
                        "density_cm2",
                        "cm^-2",
                        levels.stream()
                                .mapToDouble(level -> Constants.PER_CM2 * level.density())
                                .toArray()),
                Column.real(
                        "mass",
                        "m0",
                        levels.stream().mapToDouble(Subbands.Subband::mass).toArray()),
                Column.real(
                        "centre_nm",
                        "nm",
                        Arrays.stream(all)
                                .mapToDouble(i -> levels.get(i).dipoles().get(i))
                                .toArray()));
        return List.of(energies, waves(found), dipoles(levels));
    }

    private static Table waves(Subbands found) {
        IntStream.Builder numbers = IntStream.builder();
        DoubleStream.Builder positions = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int level = 0; level < found.levels().size(); level++) {
            double[] wave = found.levels().get(level).wave().toArray();
            double faint = FAINT * Vectors.largest(wave);
            int[] shown = IntStream.range(0, wave.length)
                    .filter(i -> Math.abs(wave[i]) >= faint)
                    .toArray();
            for (int i = shown[0]; i <= shown[shown.length - 1]; i++) {
                numbers.add(level + 1);
                positions.add(found.positions().get(i));
                values.add(wave[i]);
            }
        }
        return Table.of(
                WAVES,
                Column.integer("level", numbers.build().toArray()),
                Column.real("x_nm", "nm", positions.build().toArray()),
                Column.real("psi", "nm^-1/2", values.build().toArray()));
    }

    private static Table dipoles(List<Subbands.Subband> levels) {
        IntStream.Builder lowers = IntStream.builder();
        IntStream.Builder uppers = IntStream.builder();
        DoubleStream.Builder energies = DoubleStream.builder();
        DoubleStream.Builder dipoles = DoubleStream.builder();
        for (int lower = 0; lower < levels.size(); lower++) {
            for (int upper = lower + 1; upper < levels.size(); upper++) {
                lowers.add(lower + 1);
                uppers.add(upper + 1);
                energies.add(levels.get(upper).energy() - levels.get(lower).energy());
                dipoles.add(levels.get(lower).dipoles().get(upper));
            }
        }
        return Table.of(
                DIPOLES,
                Column.integer("lower", lowers.build().toArray()),
                Column.integer("upper", uppers.build().toArray()),
                Column.real("energy_eV", "eV", energies.build().toArray()),
                Column.real("dipole_nm", "nm", dipoles.build().toArray()));
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        List<SolvedBias> points =
                sweep.points().stream().filter(SolvedBias::converged).toList();
        int count = sweep.plan().get(Keys.SUBBANDS);
        List<SolvedBias> fewer =
                points.stream().filter(point -> energies(point).size() < count).toList();
        if (!fewer.isEmpty()) {
            report.warning("Fewer than " + count + " levels are confined "
                    + Numbers.atBiases(fewer.stream().mapToDouble(SolvedBias::bias))
                    + ", so subbands.csv has fewer rows there.");
        }
        if (points.stream()
                .map(SubbandTables::energies)
                .anyMatch(energies -> IntStream.range(1, energies.size())
                        .anyMatch(i -> energies.get(i) - energies.get(i - 1) < DEGENERATE))) {
            report.warning(
                    "Two subbands coincide within round-off, so their wave functions and dipoles cannot be told apart."
                            + " Make the wells differ slightly.");
        }
    }

    private static Series energies(SolvedBias point) {
        return point.table(LEVELS).orElseThrow().column("energy_eV").numbers();
    }
}
