package org.inflow.analyses;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Table;

/**
 * What is kept of the admittance at one bias.
 *
 * @param conductance dJ/dV in S/cm²
 * @param admittances in S/cm², at the frequencies asked for
 * @param maxFrequency in Hz, as {@link Gain#maxFrequency} gives it; NaN without a resistance
 * @param limit the frequency in Hz at which the method ends
 */
record FrequencyResponse(
        double bias, double conductance, List<Complex> admittances, double maxFrequency, double limit) {
    static final String ADMITTANCE = "admittance";
    static final String RESPONSE = "response";

    static FrequencyResponse of(Plan plan, double bias, Admittance admittance) {
        DoubleFunction<Complex> at = frequency -> {
            Admittance.Value value = admittance.at(frequency);
            return new Complex(value.conductance(), value.susceptance());
        };
        return new FrequencyResponse(
                bias,
                admittance.at(0).conductance(),
                plan.get(Keys.FREQUENCIES).stream().mapToObj(at).toList(),
                Circuit.of(plan)
                        .filter(outer -> outer.resistance() > 0)
                        .map(outer -> Gain.maxFrequency(outer, at))
                        .orElse(Double.NaN),
                admittance.limit());
    }

    /** Of a bias that is solved only now. */
    static FrequencyResponse of(Solution solution) {
        return of(
                solution.setup().plan(), solution.bias(), solution.admittance().orElseThrow());
    }

    /** From the rows that a point has stored, if it converged. */
    static Optional<FrequencyResponse> stored(SolvedBias point) {
        return point.table(RESPONSE).map(row -> of(row, point.table(ADMITTANCE).orElseThrow()));
    }

    private static FrequencyResponse of(Table response, Table admittance) {
        double limit = response.column("limit_Hz").get(0);
        return new FrequencyResponse(
                response.column("bias_V").get(0),
                response.column("conductance_S_cm2").get(0),
                IntStream.range(0, admittance.rows())
                        .mapToObj(row -> new Complex(
                                admittance.column("conductance_S_cm2").get(row),
                                2
                                        * Math.PI
                                        * admittance.column("frequency_Hz").get(row)
                                        * admittance.column("capacitance_F_cm2").get(row)))
                        .toList(),
                response.column("max_frequency_Hz").get(0),
                Double.isNaN(limit) ? Double.POSITIVE_INFINITY : limit);
    }

    /** dJ/dV in S/cm² as a point has stored it; NaN if it has none. */
    static double conductance(SolvedBias point) {
        return point.table(RESPONSE)
                .map(row -> row.column("conductance_S_cm2").get(0))
                .orElse(Double.NaN);
    }

    /** The relative error of a conductance, for a stack with wells or without. */
    static double error(boolean wells) {
        return wells ? 0.02 : 0.001;
    }
}
