package org.inflow.conduction.metal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.inflow.api.Constants;
import org.inflow.api.device.Grade;
import org.inflow.api.green.Cell;
import org.inflow.api.green.CellMatrix;
import org.inflow.api.green.Lanes;
import org.inflow.numerics.PhaseScan;
import org.inflow.numerics.band.Dispersion;

/**
 * The transmission from the contact into the metal, which is a gas of free electrons. The admittance Y = ψ'/(mψ) of the
 * outgoing wave is carried in from each end to one node, where T = 4 Im Y₁ Im Y₂/|Y₁ + Y₂|². For one thread.
 */
final class Crossing {
    private static final int CAPACITY = 128;

    /**
     * The cells across which waves are carried.
     *
     * @param samples the scheme's, cell after cell
     * @param relaxing the cells before this one belong to the reservoir
     * @param meeting the node at which the two waves meet, which is not in the reservoir
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Cells(double[] widths, Medium[] samples, int relaxing, int meeting, Medium contact, Medium metal) {}

    /** A wave at the meeting node. If it is followed, ψ there is exp(logSize - i·phase) of that at its own end. */
    static final class Wave {
        final double[] re = new double[CAPACITY];
        final double[] im = new double[CAPACITY];
        final double[] phase = new double[CAPACITY];
        final double[] logSize = new double[CAPACITY];

        /** ln(-Im Y), which holds where Im Y is too small for a double. */
        final double[] logFlux = new double[CAPACITY];
    }

    /** Reads one lane of the two waves. */
    interface Reader {
        void read(int index, int lane, Wave fromContact, Wave fromMetal);
    }

    private final Cells cells;
    private final Methods methods;
    private final int samples;
    private final Cell cell;
    private final CellMatrix matrix = CellMatrix.of(CAPACITY);
    private final Wave fromContact = new Wave();
    private final Wave fromMetal = new Wave();
    private final double[] energies = new double[CAPACITY];
    private final double[] psiRe = new double[CAPACITY];
    private final double[] psiIm = new double[CAPACITY];
    private Grade span = Grade.flat(0);
    private double transverse;
    private int count;

    Crossing(Cells cells, Methods methods) {
        this.cells = cells;
        this.methods = methods;
        samples = methods.scheme().samples().size();
        cell = new Cell(samples, CAPACITY);
    }

    double[] transmissions(double[] at, double t) {
        double[] found = new double[at.length];
        solve(
                at,
                t,
                false,
                (index, lane, one, other) ->
                        found[index] = 4 * one.im[lane] * other.im[lane] / square(one, other, lane));
        return found;
    }

    /** ln T at k = 0. */
    double[] logs(double[] at) {
        double[] found = new double[at.length];
        solve(
                at,
                0,
                true,
                (index, lane, one, other) -> found[index] =
                        Math.log(4 / square(one, other, lane)) + one.logFlux[lane] + other.logFlux[lane]);
        return found;
    }

    /** The resonances, as the zeros of the two waves' Wronskian ψ₁ψ₂(Y₁ + Y₂). */
    List<PhaseScan.Peak> peaks(double[] starts, double t) {
        PhaseScan.Amplitude wronskian =
                (lines, at, phases, logSizes) -> solve(at, t, true, (index, lane, one, other) -> {
                    phases[index] = one.phase[lane]
                            + other.phase[lane]
                            + Math.atan2(Math.abs(one.im[lane] + other.im[lane]), one.re[lane] + other.re[lane]);
                    logSizes[index] = one.logSize[lane] + other.logSize[lane] + Math.log(square(one, other, lane)) / 2;
                });
        return PhaseScan.peaks(
                        List.of(starts), wronskian, 1e-11, methods.scheme().label())
                .get(0);
    }

    /** ∫ T dE over a resonance too narrow to sample: 4π Im Y₁ Im Y₂/|Im(Y₁ + Y₂)·d Re(Y₁ + Y₂)/dE|. */
    double narrowArea(double energy, double t, double step) {
        double[] sums = new double[2];
        double[] fluxes = new double[2];
        solve(new double[] {energy - step, energy + step}, t, false, (index, lane, one, other) -> {
            sums[index] = one.re[lane] + other.re[lane];
            fluxes[index] =
                    one.im[lane] * other.im[lane] / (Math.abs(one.im[lane] + other.im[lane]) + Double.MIN_NORMAL);
        });
        return 4 * Math.PI * (fluxes[0] + fluxes[1]) * step / Math.abs(sums[1] - sums[0]);
    }

    private static double square(Wave one, Wave other, int lane) {
        double re = one.re[lane] + other.re[lane];
        double im = one.im[lane] + other.im[lane];
        return re * re + im * im + Double.MIN_NORMAL;
    }

    private void solve(double[] at, double t, boolean followed, Reader reader) {
        transverse = t;
        for (int first = 0; first < at.length; first += CAPACITY) {
            count = Math.min(CAPACITY, at.length - first);
            System.arraycopy(at, first, energies, 0, count);
            DoubleSummaryStatistics range = Arrays.stream(energies, 0, count).summaryStatistics();
            span = new Grade(range.getMin(), range.getMax());
            start(cells.contact(), true, fromContact);
            for (int index = 0; index < cells.meeting(); index++) {
                cross(index, true, fromContact, followed);
            }
            start(cells.metal(), false, fromMetal);
            for (int index = cells.widths().length - 1; index >= cells.meeting(); index--) {
                cross(index, false, fromMetal, followed);
            }
            for (int lane = 0; lane < count; lane++) {
                reader.read(first + lane, lane, fromContact, fromMetal);
            }
        }
    }

    /** Y = √(-K/cm) of the wave that leaves through a uniform medium, or decays in it. */
    private void start(Medium medium, boolean relaxing, Wave wave) {
        fill(0, medium, relaxing);
        for (int lane = 0; lane < count; lane++) {
            double scale = 1 / (Constants.KINETIC * cell.mass(0).re()[lane]);
            double x = -scale * cell.kinetic(0).re()[lane];
            double y = scale * cell.kinetic(0).im()[lane];
            double larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
            double smaller = y / (2 * larger + Double.MIN_NORMAL);
            wave.re[lane] = x > 0 ? larger : smaller;
            wave.im[lane] = x > 0 ? -smaller : -larger;
            wave.phase[lane] = 0;
            wave.logSize[lane] = 0;
            wave.logFlux[lane] = Math.log(-wave.im[lane] + 0.0);
        }
    }

    /** Sets a sample's masses and kinetic energies, and returns a bound of |mK|. */
    private double fill(int sample, Medium medium, boolean relaxing) {
        Lanes kinetic = cell.kinetic(sample);
        Dispersion law = medium.dispersion();
        kineticLanes(
                medium.edge(),
                law.mass(),
                law.alpha(),
                transverse,
                energies,
                cell.mass(sample).re(),
                kinetic.re(),
                count);
        double broadening = 0;
        if (relaxing && methods.reservoir().isPresent()) {
            methods.reservoir().get().broaden(kinetic, count);
            broadening = methods.reservoir().get().broadening();
        } else {
            Arrays.fill(kinetic.im(), 0, count, 0);
        }
        double heaviest = law.massAt(span.right() - medium.edge());
        double open = heaviest * (span.right() - medium.edge()) - transverse;
        double closed = Math.min(heaviest, law.mass()) * Math.max(0, medium.edge() - span.left()) + transverse;
        return Math.max(open, closed) + heaviest * broadening / 2;
    }

    private static void kineticLanes(
            double edge,
            double atEdge,
            double alpha,
            double t,
            double[] energy,
            double[] mass,
            double[] kinetic,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double m = Dispersion.massAt(atEdge, alpha, energy[lane] - edge);
            mass[lane] = m;
            kinetic[lane] = energy[lane] - edge - t / m;
        }
    }

    private void cross(int index, boolean rightwards, Wave wave, boolean followed) {
        boolean relaxing = index < cells.relaxing() && methods.reservoir().isPresent();
        double largest = 0;
        for (int sample = 0; sample < samples; sample++) {
            largest = Math.max(largest, fill(sample, cells.samples()[index * samples + sample], relaxing));
        }
        double width = cells.widths()[index];
        cell.describe(width, largest * width * width / Constants.KINETIC, !relaxing);
        methods.scheme().propagate(cell, matrix, count);
        // The inverse of a matrix of determinant 1, for the reversed derivative, is that with its diagonal swapped.
        Lanes a = rightwards ? matrix.a() : matrix.d();
        Lanes d = rightwards ? matrix.d() : matrix.a();
        affineLanes(a, matrix.b(), wave, psiRe, psiIm);
        affineLanes(matrix.c(), d, wave, wave.re, wave.im);
        divideLanes(wave.re, wave.im, psiRe, psiIm, count);
        for (int lane = 0; followed && lane < count; lane++) {
            double logSize = Math.log(psiRe[lane] * psiRe[lane] + psiIm[lane] * psiIm[lane] + Double.MIN_NORMAL) / 2;
            // An outgoing wave turns one way only, and by less than π in a cell.
            wave.phase[lane] += Math.atan2(Math.abs(psiIm[lane]), psiRe[lane]);
            wave.logSize[lane] += logSize;
            wave.logFlux[lane] = relaxing ? Math.log(Math.abs(wave.im[lane])) : wave.logFlux[lane] - 2 * logSize;
        }
    }

    /** constant + factor·Y. */
    private void affineLanes(Lanes constant, Lanes factor, Wave wave, double[] re, double[] im) {
        double[] cRe = constant.re();
        double[] cIm = constant.im();
        double[] fRe = factor.re();
        double[] fIm = factor.im();
        for (int lane = 0; lane < count; lane++) {
            double y = wave.re[lane];
            double yi = wave.im[lane];
            re[lane] = cRe[lane] + fRe[lane] * y - fIm[lane] * yi;
            im[lane] = cIm[lane] + fRe[lane] * yi + fIm[lane] * y;
        }
    }

    private static void divideLanes(double[] re, double[] im, double[] byRe, double[] byIm, int count) {
        for (int lane = 0; lane < count; lane++) {
            // The constant keeps a wave's node that falls exactly on the mesh from dividing by zero.
            double inverse = 1 / (byRe[lane] * byRe[lane] + byIm[lane] * byIm[lane] + 1e-100);
            double real = (re[lane] * byRe[lane] + im[lane] * byIm[lane]) * inverse;
            im[lane] = (im[lane] * byRe[lane] - re[lane] * byIm[lane]) * inverse;
            re[lane] = real;
        }
    }
}
