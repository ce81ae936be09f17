package org.inflow.device.terminals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.numerics.Vectors;

/**
 * What lies between the layers and the terminals.
 *
 * @param area in cm²
 * @param resistance in Ω: the series resistance, plus the contact resistivity over the area
 */
public record Circuit(double area, double resistance) {
    /** The plan's circuit, if it gives an area. A resistance without one is refused. */
    public static Optional<Circuit> of(Plan plan) {
        for (Parameter<Double> key : List.of(Keys.SERIES_RESISTANCE, Keys.CONTACT_RESISTIVITY)) {
            if (plan.has(key) && !plan.has(Keys.AREA)) {
                throw plan.refuse(key, "it needs the diode's area; add a line such as area = \"4 um^2\"");
            }
        }
        return plan.find(Keys.AREA)
                .map(area -> new Circuit(
                        area,
                        plan.find(Keys.SERIES_RESISTANCE).orElse(0.0)
                                + plan.find(Keys.CONTACT_RESISTIVITY).orElse(0.0) / area));
    }

    /** A table of bias and current density, with the current and the terminal voltage, bias + IR, added at its end. */
    public Table atTerminals(Table curve) {
        double[] currents =
                Vectors.scaled(area, curve.column("current_A_cm2").numbers().toArray());
        List<Column> columns = new ArrayList<>(curve.columns());
        columns.add(Column.real("current_A", "A", currents));
        columns.add(Column.real(
                "terminal_V", "V", Vectors.add(curve.column("bias_V").numbers().toArray(), resistance, currents)));
        return new Table(curve.name(), columns);
    }

    /**
     * The frequency in Hz above which the terminals show no negative resistance, for a conductance -G in parallel with
     * C: Re(R + 1/(iωC - G)) = 0 gives ω = √(G/R - G²)/C. That is greatest at RG = ½, and a fall has every slope up to
     * its steepest.
     *
     * @param steepest G in S/cm², positive
     * @param capacitance C in F/cm²
     */
    public double cutoff(double steepest, double capacitance) {
        double conductance = Math.min(steepest, 0.5 / (resistance * area));
        double square = conductance / (resistance * area) - conductance * conductance;
        return Math.sqrt(square) / (2 * Math.PI * capacitance);
    }

    /**
     * The highest frequency in Hz at which Re(1/Y) + R is negative, up to 30 THz; 0 if there is none.
     *
     * @param admittance from a frequency in Hz to Y in S/cm²
     */
    public double maxFrequency(DoubleFunction<Complex> admittance) {
        UnivariateFunction loss =
                frequency -> admittance.apply(frequency).reciprocal().getReal() + resistance * area;
        // Steps of a tenth do not pass over a band of gain.
        for (double above = 3e13, below = above / 1.1; above > 1e3; above = below, below /= above > 1e9 ? 1.1 : 4) {
            if (loss.value(below) < 0) {
                return loss.value(above) < 0 ? above : new BrentSolver(1e-9, 0, 0).solve(200, loss, below, above);
            }
        }
        return 0;
    }
}
