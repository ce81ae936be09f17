package org.inflow.negf.green;

import static org.inflow.numerics.Fused.fma;

import java.util.Arrays;
import org.inflow.api.Constants;
import org.inflow.api.green.Cell;
import org.inflow.api.green.Lanes;
import org.inflow.api.green.Reservoir;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.numerics.band.Dispersion;
import org.jspecify.annotations.Nullable;

/** Fills a cell with the masses and kinetic energies of a batch. Each member has an energy E and a t = ck². */
final class Coefficients {
    final Lanes energy;
    final Lanes transverse;
    final Cell cell;

    private final int samples;
    private final Reservoir reservoir;
    private @Nullable MassLine line;
    private int count;
    private double lowest;
    private double highest;
    private double leastTransverse;
    private double mostTransverse;
    private double offAxis;

    Coefficients(int samples, int capacity, Reservoir reservoir) {
        this.samples = samples;
        this.reservoir = reservoir;
        energy = new Lanes(capacity);
        transverse = new Lanes(capacity);
        cell = new Cell(samples, capacity);
    }

    /**
     * Takes up the batch that has been written.
     *
     * @param line for complex energies. Without it only real parts are read, but for an even Im E that is added to K
     */
    void begin(int count, @Nullable MassLine line, double imaginary) {
        this.count = count;
        this.line = line;
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
        leastTransverse = Double.POSITIVE_INFINITY;
        mostTransverse = 0;
        offAxis = imaginary;
        for (int lane = 0; lane < count; lane++) {
            double e = energy.re()[lane];
            double t = line == null
                    ? transverse.re()[lane]
                    : Math.abs(transverse.re()[lane]) + Math.abs(transverse.im()[lane]);
            lowest = e < lowest ? e : lowest;
            highest = e > highest ? e : highest;
            leastTransverse = t < leastTransverse ? t : leastTransverse;
            mostTransverse = t > mostTransverse ? t : mostTransverse;
            offAxis = line == null ? offAxis : Math.max(offAxis, energy.im()[lane]);
        }
        for (int sample = 0; line == null && sample < samples; sample++) {
            Arrays.fill(cell.mass(sample).im(), 0, count, 0);
        }
    }

    void fill(Band band, int index, boolean relaxing) {
        double square = 0;
        for (int sample = 0; sample < samples; sample++) {
            Medium medium = band.sample(index * samples + sample);
            fill(medium, sample, relaxing);
            square = Math.max(square, largestProduct(medium));
        }
        double width = band.stack().mesh().width(index);
        cell.describe(width, square * width * width / Constants.KINETIC, line == null && !relaxing && offAxis == 0);
    }

    /** A bound of |mK| = |m(E - V + iΓ/2) - t| over the batch. */
    private double largestProduct(Medium medium) {
        double above = Math.max(0, highest - medium.edge());
        double below = Math.max(0, medium.edge() - lowest);
        if (line == null) {
            double heaviest = medium.massAt(highest);
            double open = heaviest * above - leastTransverse;
            double closed = Math.min(heaviest, medium.dispersion().mass()) * below + mostTransverse;
            return Math.max(open, closed) + heaviest * (offAxis + reservoir.broadening() / 2);
        }
        double heaviest = line.value(medium) + line.slope(medium) * (Math.max(0, highest - line.fermi()) + offAxis);
        return heaviest * (Math.max(above, below) + offAxis) + mostTransverse;
    }

    private void fill(Medium medium, int sample, boolean relaxing) {
        Lanes mass = cell.mass(sample);
        Lanes kinetic = cell.kinetic(sample);
        if (line != null) {
            complexLanes(
                    medium.edge(),
                    line.intercept(medium),
                    line.slope(medium),
                    energy.re(),
                    energy.im(),
                    transverse.re(),
                    transverse.im(),
                    mass.re(),
                    mass.im(),
                    kinetic.re(),
                    kinetic.im(),
                    count);
            return;
        }
        realLanes(
                medium.edge(),
                medium.dispersion().mass(),
                medium.dispersion().alpha(),
                energy.re(),
                transverse.re(),
                mass.re(),
                kinetic.re(),
                count);
        if (!relaxing) {
            Arrays.fill(kinetic.im(), 0, count, offAxis);
            return;
        }
        reservoir.broaden(kinetic, count);
        for (int lane = 0; offAxis > 0 && lane < count; lane++) {
            kinetic.im()[lane] += offAxis;
        }
    }

    /**
     * The ψ'/(mψ), looking inwards, of the wave that leaves through a lead or decays in it: √(-K/cm). The root is the one
     * that joins κ/m below the band edge with -ik/m above it through the upper half plane.
     */
    void lead(Medium medium, boolean relaxing, Lanes into) {
        fill(medium, 0, relaxing);
        Lanes mass = cell.mass(0);
        Lanes kinetic = cell.kinetic(0);
        for (int lane = 0; lane < count; lane++) {
            double m = mass.re()[lane];
            double mi = mass.im()[lane];
            double scale = -1 / (Constants.KINETIC * (m * m + mi * mi));
            double x = scale * (kinetic.re()[lane] * m + kinetic.im()[lane] * mi);
            double y = scale * (kinetic.im()[lane] * m - kinetic.re()[lane] * mi);
            double larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
            double smaller = y / (2 * larger + Double.MIN_NORMAL);
            into.re()[lane] = x > 0 ? larger : -smaller;
            into.im()[lane] = x > 0 ? smaller : -larger;
        }
    }

    private static void realLanes(
            double edge,
            double atEdge,
            double alpha,
            double[] energy,
            double[] transverse,
            double[] mass,
            double[] kinetic,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double above = energy[lane] - edge;
            double m = Dispersion.massAt(atEdge, alpha, above);
            mass[lane] = m;
            kinetic[lane] = above - transverse[lane] / m;
        }
    }

    private static void complexLanes(
            double edge,
            double intercept,
            double slope,
            double[] eRe,
            double[] eIm,
            double[] tRe,
            double[] tIm,
            double[] mRe,
            double[] mIm,
            double[] kRe,
            double[] kIm,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double e = eRe[lane];
            double ei = eIm[lane];
            double t = tRe[lane];
            double ti = tIm[lane];
            double m = fma(slope, e, intercept);
            double mi = slope * ei;
            double inverse = 1 / fma(m, m, mi * mi);
            mRe[lane] = m;
            mIm[lane] = mi;
            kRe[lane] = (e - edge) - fma(t, m, ti * mi) * inverse;
            kIm[lane] = fma(t * mi - ti * m, inverse, ei);
        }
    }
}
