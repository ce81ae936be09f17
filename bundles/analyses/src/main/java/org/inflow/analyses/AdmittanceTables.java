package org.inflow.analyses;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.osgi.service.component.annotations.Component;

/** The admittance at each bias, with the wells' times, and where the method ends. */
@Component(service = Service.class)
public final class AdmittanceTables implements Analysis {
    private static final String GRID = "admittance_grid";

    /** Eight frequencies to a decade, from 1 GHz to 10 THz, for the circuit model and the figures. */
    private static final Series GRID_FREQUENCIES = Series.of(IntStream.rangeClosed(0, 32)
            .mapToDouble(step -> Math.pow(10, 9 + step / 8.0))
            .toArray());

    @Override
    public Description description() {
        return Description.of("admittance", "The admittance at each bias and frequency");
    }

    @Override
    public int rank() {
        return 80;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.plan().has(Keys.FREQUENCIES);
    }

    @Override
    public List<String> tables() {
        return List.of(FrequencyResponse.ADMITTANCE, GRID, FrequencyResponse.RESPONSE);
    }

    @Override
    public List<Table> atBias(Solution solution) {
        if (!solution.converged()) {
            return List.of();
        }
        Admittance admittance = solution.admittance().orElseThrow();
        Plan plan = solution.setup().plan();
        FrequencyResponse response = FrequencyResponse.of(plan, solution.bias(), admittance);
        return List.of(
                table(FrequencyResponse.ADMITTANCE, plan.get(Keys.FREQUENCIES), admittance),
                table(GRID, GRID_FREQUENCIES, admittance),
                Table.of(
                        FrequencyResponse.RESPONSE,
                        Column.real("lifetime_ps", "ps", admittance.lifetime() / 1000),
                        Column.real("response_time_ps", "ps", admittance.responseTime() / 1000),
                        Column.real("conductance_S_cm2", "S/cm^2", response.conductance()),
                        Column.real("max_frequency_Hz", "Hz", response.maxFrequency()),
                        Column.real(
                                "limit_Hz", "Hz", Double.isFinite(response.limit()) ? response.limit() : Double.NaN)));
    }

    private static Table table(String name, Series frequencies, Admittance admittance) {
        // C is a limit at zero frequency, which it has reached long before 1 Hz.
        double[] positive =
                frequencies.stream().map(frequency -> Math.max(1, frequency)).toArray();
        List<Admittance.Value> values =
                Arrays.stream(positive).mapToObj(admittance::at).toList();
        return Table.of(
                name,
                Column.real("frequency_Hz", "Hz", frequencies.toArray()),
                Column.real(
                        "conductance_S_cm2",
                        "S/cm^2",
                        values.stream()
                                .mapToDouble(Admittance.Value::conductance)
                                .toArray()),
                Column.real(
                        "capacitance_F_cm2",
                        "F/cm^2",
                        IntStream.range(0, positive.length)
                                .mapToDouble(i -> values.get(i).susceptance() / (2 * Math.PI * positive[i]))
                                .toArray()));
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        double highest = sweep.plan().get(Keys.FREQUENCIES).stream().max().orElse(0);
        sweep.responses().stream()
                .min(Comparator.comparingDouble(FrequencyResponse::limit))
                .filter(response -> response.limit() < highest)
                .map(response -> beyond("The admittance is", response))
                .ifPresent(report::warning);
    }

    /** @param what the subject of the warning, with its verb */
    static String beyond(String what, FrequencyResponse response) {
        return what + " rough above " + Numbers.rounded(response.limit() / 1e9, 2) + " GHz at "
                + Numbers.rounded(response.bias(), 4)
                + " V, where a photon has half of a level's width or spacing and coherent effects begin."
                + " limit_Hz in response.csv gives that frequency for each bias.";
    }
}
