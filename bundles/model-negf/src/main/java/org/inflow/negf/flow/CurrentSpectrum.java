package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.Gap;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.SpectralValues;
import org.inflow.negf.spectral.Terminals;
import org.inflow.negf.spectral.Transmissions;
import org.inflow.numerics.GradedGrid;
import org.inflow.numerics.Vectors;

/**
 * The current at the emitter for each total energy, with the integral over k done by the plan's quadrature.
 *
 * @param energies in eV
 * @param total in A/(cm² eV), like the part that is {@code coherent}
 */
public record CurrentSpectrum(Series energies, Series total, Series coherent) {
    public static final int ROWS = 41;

    /** It is for figures. On the graded range a rule's estimate is about a hundred times its error. */
    private static final double ACCURACY = 0.5;

    /** The spacing in eV of the grading, far from all features. */
    private static final double STRIDE = 0.2;

    /** @param mean the current over the range of energies, in A/(cm² eV): smaller values have an absolute error */
    static CurrentSpectrum of(RealAxis axis, Region region, Occupations levels, double from, double to, double mean) {
        double[] energies = IntStream.range(0, ROWS)
                .mapToDouble(i -> from + (to - from) * i / (ROWS - 1))
                .toArray();
        Rows rows = new Rows(axis, region, levels, energies);
        double[] scale = new double[rows.size()];
        Arrays.fill(scale, Math.abs(mean));
        Quadrature.Integral integral = axis.band()
                .problem()
                .quadrature()
                .get()
                .integrate(
                        rows,
                        new Domain(0, 1, Series.of(), List.of(), List.of(), 0.5),
                        new Quadrature.Accuracy(ACCURACY, Series.of(scale)),
                        Workers.serial());
        double[] both = Vectors.add(rows.narrow(), 1, integral.values().toArray());
        return new CurrentSpectrum(
                Series.of(energies),
                Series.of(Arrays.copyOf(both, ROWS)),
                Series.of(Arrays.copyOfRange(both, ROWS, both.length)));
    }

    CurrentSpectrum scaled(double factor) {
        return new CurrentSpectrum(
                energies,
                Series.of(Vectors.scaled(factor, total.toArray())),
                Series.of(Vectors.scaled(factor, coherent.toArray())));
    }

    /**
     * The total current of every row, and then the coherent one, as one integrand over the fraction of the row's graded
     * range of k². So the rows share their batches.
     */
    private static final class Rows implements Integrand {
        private final RealAxis axis;
        private final List<Features> features;
        private final List<GradedGrid> grids;

        /** The factor on the emitter's transmission, as {@code [terminal][row]}. */
        private final double[][] factors;

        Rows(RealAxis axis, Region region, Occupations levels, double[] energies) {
            this.axis = axis;
            features = Features.of(
                    axis,
                    Arrays.stream(energies)
                            .mapToObj(energy -> Line.atEnergy(energy, region.mass(), region.supplied(energy)))
                            .toList());
            grids = features.stream()
                    .map(row -> new GradedGrid(row.line().from(), row.line().to(), STRIDE, 0, row.anchors(List.of())))
                    .toList();
            Filling filling = levels.at(energies);
            double factor = Nonequilibrium.TO_CURRENT * region.mass() / (2 * Math.PI * Constants.KINETIC);
            factors = IntStream.range(0, axis.terminals().count())
                    .mapToObj(terminal -> Vectors.scaled(factor, filling.difference(Terminals.EMITTER, terminal)))
                    .toArray(double[][]::new);
        }

        @Override
        public int size() {
            return 2 * ROWS;
        }

        @Override
        public int batch() {
            return axis.recursions().capacity();
        }

        @Override
        public double[][] evaluate(double[] fractions, int count, int worker) {
            double[] energies = new double[ROWS * count];
            double[] transverse = new double[energies.length];
            double[] weights = new double[energies.length];
            List<GradedGrid.Node[]> nodes = grids.stream()
                    .map(grid -> grid.atFractions(fractions, count))
                    .toList();
            for (int state = 0; state < energies.length; state++) {
                Features row = features.get(state / count);
                GradedGrid.Node node = nodes.get(state / count)[state % count];
                energies[state] = row.line().energy(node.place());
                transverse[state] = row.line().transverse(node.place());
                weights[state] = node.weight() * row.outsideGaps(node.place());
            }
            SpectralValues values = new Transmissions(axis).of(energies, transverse);
            double[][] terms = new double[size()][count];
            for (int state = 0; state < energies.length; state++) {
                int row = state / count;
                terms[row][state % count] = weights[state] * current(values, state, row, factors.length);
                terms[ROWS + row][state % count] = weights[state] * current(values, state, row, Terminals.FIRST_PROBE);
            }
            return terms;
        }

        /** What the narrow states add. */
        double[] narrow() {
            double[] sums = new double[size()];
            for (int row = 0; row < ROWS; row++) {
                List<Gap> states = features.get(row).gaps();
                SpectralValues values = Gap.values(axis.terminals(), states);
                for (int state = 0; state < states.size(); state++) {
                    sums[row] += states.get(state).weight() * current(values, state, row, factors.length);
                    sums[ROWS + row] += states.get(state).weight() * current(values, state, row, Terminals.FIRST_PROBE);
                }
            }
            return sums;
        }

        /** From the emitter to the terminals before {@code end}. */
        private double current(SpectralValues values, int state, int row, int end) {
            double sum = 0;
            for (int terminal = Terminals.COLLECTOR; terminal < end; terminal++) {
                sum += factors[terminal][row] * values.transmission(Terminals.EMITTER, terminal)[state];
            }
            return sum;
        }
    }
}
