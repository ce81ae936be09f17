package org.inflow.schrodinger.outputs;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Domain;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.wave.Waves;
import org.inflow.device.physics.NarrowState;
import org.inflow.numerics.GaussRule;
import org.inflow.schrodinger.resonances.Spectrum;
import org.inflow.schrodinger.resonances.Trapping;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Side;

/**
 * The local density of the scattering states along x, for one spin and one transverse state, in 1/(eV nm). Each value is
 * the mean over its energy bin, so a resonance shows with its full weight however narrow it is.
 */
public final class LocalDensityOfStates {
    private static final int BINS = 120;
    private static final int COLUMNS = 161;
    public static final int VALUES = BINS * COLUMNS;

    private static final GaussRule RULE = new GaussRule(3);

    private final Band band;
    private final double bottom;
    private final double binWidth;
    private final int[] rows;
    private final double[] values;

    private LocalDensityOfStates(Band band) {
        this.band = band;
        bottom = band.edge(band.lower());
        binWidth = (band.shownCeiling() - bottom) / BINS;
        Mesh mesh = band.grid().mesh();
        rows = IntStream.range(0, COLUMNS)
                .map(i -> nearestNode(mesh, mesh.length() * i / (COLUMNS - 1))
                        + band.grid().ghosts())
                .distinct()
                .toArray();
        values = new double[BINS * rows.length];
    }

    private static int nearestNode(Mesh mesh, double x) {
        int cell = mesh.cellAt(x);
        return x - mesh.node(cell) > mesh.width(cell) / 2 ? cell + 1 : cell;
    }

    public static Field field(Band band, Spectrum spectrum, int point) {
        LocalDensityOfStates ldos = new LocalDensityOfStates(band);
        for (Side side : Side.values()) {
            ldos.inject(side, spectrum.domain(side, band.shownCeiling()));
        }
        for (NarrowState state : spectrum.trapped()) {
            for (int column = 0; column < ldos.rows.length; column++) {
                ldos.values[ldos.bin(state.place()) * ldos.rows.length + column] +=
                        Trapping.captured(state) * state.shape()[ldos.rows[column]] / ldos.binWidth;
            }
        }
        return new Field(
                "ldos",
                "1/(eV nm)",
                point,
                Column.real(
                        "energy_eV",
                        "eV",
                        IntStream.range(0, BINS)
                                .mapToDouble(bin -> ldos.bottom + (bin + 0.5) * ldos.binWidth)
                                .toArray()),
                Column.real(
                        "x_nm",
                        "nm",
                        Arrays.stream(ldos.rows)
                                .mapToDouble(row ->
                                        band.grid().mesh().node(band.grid().node(row)))
                                .toArray()),
                Series.of(ldos.values));
    }

    private int bin(double energy) {
        return Math.max(0, Math.min(BINS - 1, (int) ((energy - bottom) / binWidth)));
    }

    private void inject(Side side, Domain domain) {
        double edge = band.edge(side);
        List<Domain.Peak> sharper = domain.peaks().stream()
                .map(peak -> new Domain.Peak(peak.centre(), peak.halfWidth() / 2))
                .toList();
        Domain fine = new Domain(0, domain.to(), domain.edges(), sharper, domain.gaps(), domain.stride() / 10);
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(fine.cuts(2.5)),
                        IntStream.range(1, BINS)
                                .mapToDouble(bin -> Math.sqrt(Math.max(0, bottom + bin * binWidth - edge))))
                .sorted()
                .toArray();
        int[] pieces = IntStream.range(1, cuts.length)
                .filter(i -> cuts[i] > cuts[i - 1] && !domain.omits((cuts[i - 1] + cuts[i]) / 2))
                .toArray();
        double[] energies = new double[pieces.length * RULE.size()];
        double[] weights = new double[energies.length];
        for (int i = 0; i < energies.length; i++) {
            int piece = pieces[i / RULE.size()];
            double width = cuts[piece] - cuts[piece - 1];
            double u = cuts[piece - 1] + width * RULE.node(i % RULE.size());
            energies[i] = Spectrum.energy(edge, u);
            weights[i] = RULE.weight(i % RULE.size()) * width * u / (2 * Math.PI * Constants.KINETIC * binWidth);
        }
        // Batches are summed in order afterwards, so that the threads cannot change the rounding.
        Map<Integer, double[]> sums = Collections.synchronizedMap(new TreeMap<>());
        band.scatter(
                side,
                energies,
                (waves, first, count) -> sums.put(
                        first,
                        binned(
                                side,
                                waves,
                                Arrays.copyOfRange(energies, first, first + count),
                                Arrays.copyOfRange(weights, first, first + count))));
        sums.forEach((first, sum) -> {
            int offset = bin(energies[first]) * rows.length;
            for (int i = 0; i < sum.length; i++) {
                values[offset + i] += sum[i];
            }
        });
    }

    /** One batch's share of the bins from its first energy to its last. */
    private double[] binned(Side side, Waves waves, double[] energies, double[] weights) {
        int count = energies.length;
        int lowest = bin(energies[0]);
        int[] offsets = new int[count];
        for (int lane = 0; lane < count; lane++) {
            weights[lane] /= waves.leftSpeed()[lane];
            offsets[lane] = (bin(energies[lane]) - lowest) * rows.length;
        }
        double[][] intensity = Band.intensities(waves, weights, count);
        double[] sum = new double[offsets[count - 1] + rows.length];
        for (int column = 0; column < rows.length; column++) {
            double[] row = intensity[side == Side.LEFT ? rows[column] : intensity.length - 1 - rows[column]];
            for (int lane = 0; lane < count; lane++) {
                sum[offsets[lane] + column] += row[lane];
            }
        }
        return sum;
    }
}
