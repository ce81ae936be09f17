package org.inflow.device.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.inflow.api.Constants;

/**
 * Y(ω) of the layers with one side as their emitter, by charge control (Feiginov, Appl. Phys. Lett. 76, 2904, 2000). With q the charge by which
 * the wells lag their steady state for each volt, and time as exp(jωt):
 *
 * <pre>
 * (γ + jω(S + N_q))·q = -jω·N_V
 * Y = J_V + (J_q - γ_L)·q + jω(Q_V + Q_q·q) + (J_V + (J_q + γ_R)·q)·transit(ω)
 * </pre>
 *
 * For one well S is 1, and γ = γ_L + γ_R is one over the lifetime.
 */
final class OneWayAdmittance {
    /** From electrons per nm² to C/cm². */
    static final double COULOMBS = Constants.CHARGE * Constants.PER_CM2;

    static final double FEMTOSECOND = 1e-15;

    /**
     * How the self-consistent state answers a volt, or a unit of lagging charge in one well.
     *
     * @param left the current through the first barrier, in A/cm², and {@code injected} that through the one before the collector
     * @param plate Q, the charge before the first barrier, in C/cm²
     */
    record Change(double left, double injected, double plate) {}

    /**
     * @param escape γ in 1/fs, {@code shares} S, and {@code stored} S + N_q, as [well][lagging well]
     * @param gained N_V, in electrons per nm² and volt
     */
    record Wells(RealMatrix escape, RealMatrix shares, RealMatrix stored, RealVector gained) {}

    private final double current;
    private final Change volt;
    private final List<Change> lags;
    private final Optional<Wells> wells;
    private final Transit transit;
    private final double limit;

    /** @param limit the frequency in Hz at which the method ends */
    OneWayAdmittance(
            double current, Change volt, List<Change> lags, Optional<Wells> wells, Transit transit, double limit) {
        this.current = current;
        this.volt = volt;
        this.lags = lags;
        this.wells = wells;
        this.transit = transit;
        this.limit = limit;
    }

    /** In S/cm², at a frequency in Hz. */
    Complex at(double frequency) {
        Complex jOmega = new Complex(0, 2 * Math.PI * frequency);
        Complex through = jOmega.multiply(volt.plate()).add(volt.left());
        Complex injected = new Complex(volt.injected());
        Complex[] lag = lag(jOmega.multiply(FEMTOSECOND));
        for (int well = 0; well < lag.length; well++) {
            Change change = lags.get(well);
            through = through.add(
                    lag[well].multiply(jOmega.multiply(change.plate()).add(change.left())));
            injected = injected.add(lag[well].multiply(change.injected()));
        }
        return through.add(injected.multiply(transit.at(2 * Math.PI * frequency * FEMTOSECOND)));
    }

    private Complex[] lag(Complex jOmega) {
        int size = lags.size();
        Complex[][] matrix = new Complex[size][size];
        Complex[] right = new Complex[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = jOmega.multiply(wells.orElseThrow().stored().getEntry(i, j))
                        .add(wells.orElseThrow().escape().getEntry(i, j));
            }
            right[i] = jOmega.multiply(-wells.orElseThrow().gained().getEntry(i));
        }
        return size == 0
                ? right
                : new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix))
                        .getSolver()
                        .solve(new ArrayFieldVector<>(right))
                        .toArray();
    }

    /** The steady current in A/cm², on the coarse mesh. */
    double current() {
        return current;
    }

    /** τ in fs, of the slowest well if there are several; NaN without one. */
    double lifetime() {
        return wells.map(each -> slowest(each.escape(), each.shares())).orElse(Double.NaN);
    }

    /** τ_r, likewise. The Coulomb force makes it differ from the lifetime. */
    double responseTime() {
        return wells.map(each -> slowest(each.escape(), each.stored())).orElse(Double.NaN);
    }

    static double slowest(RealMatrix escape, RealMatrix stored) {
        RealMatrix times = new LUDecomposition(escape, 0).getSolver().solve(stored);
        return Arrays.stream(new EigenDecomposition(times).getRealEigenvalues())
                .reduce((one, other) -> Math.abs(one) > Math.abs(other) ? one : other)
                .orElseThrow();
    }

    /** The frequency in Hz whose quantum is half of a level's width, or of the level spacing; infinite without a well. */
    double limit() {
        return limit;
    }
}
