package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.transport.Setup;
import org.osgi.service.component.annotations.Component;

/**
 * The highest frequency at which the terminals have gain, the bias that gives it, and the power on the way there.
 */
@Component(service = Service.class)
public final class FrequencyLimit implements Analysis {
    /** The relative error of the highest frequency, and that where it rises steeply just before a jump. */
    private static final double ERROR = 0.03;

    private static final double ERROR_AT_JUMP = 0.15;

    @Override
    public Description description() {
        return Description.of("frequency-limit", "The highest frequency of gain, and the power");
    }

    @Override
    public int rank() {
        return 81;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.plan().has(Keys.FREQUENCIES) && setup.plan().has(Keys.AREA);
    }

    @Override
    public List<String> tables() {
        return List.of(OutputPower.TABLE);
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        if (sweep.responses().isEmpty()) {
            return;
        }
        boolean wells = solved.setup().wells() > 0;
        Circuit circuit = sweep.circuit().orElseThrow();
        List<FrequencyResponse> all = new ArrayList<>(sweep.responses());
        List<String> warnings = new ArrayList<>();
        List<FallSearch> searches = circuit.resistance() > 0 ? FallSearch.of(solved) : List.of();
        for (FallSearch search : searches) {
            all.addAll(search.responses());
            search.jump()
                    .ifPresent(
                            jump -> warnings.add(
                                    "The current jumps at " + Numbers.rounded(jump, 4)
                                            + " V instead of falling, so max_frequency_Hz is that of the stable parts of the fall beside it."));
        }
        OutputPower power = new OutputPower(sweep, circuit, all);
        if (circuit.resistance() > 0) {
            FrequencyResponse best = Collections.max(all, Comparator.comparingDouble(FrequencyResponse::maxFrequency));
            double error = warnings.isEmpty() ? ERROR : ERROR_AT_JUMP;
            // Steps that pass over a whole fall show no sign of it.
            String holdsFor = wells && searches.isEmpty() ? Report.RUN : sweep.range();
            put(report, "max_frequency_Hz", Uncertain.relative(best.maxFrequency(), error), holdsFor);
            if (best.maxFrequency() > 0) {
                put(report, "max_frequency_bias_V", new Uncertain(best.bias(), spread(all, best, error)), holdsFor);
            } else if (wells && searches.isEmpty() && all.size() > 1) {
                warnings.add(
                        "max_frequency_Hz is 0 because the current falls at none of these biases. If the diode has a"
                                + " fall, extend study.bias to it, or take smaller steps.");
            }
            DoubleSummaryStatistics swept =
                    all.stream().mapToDouble(FrequencyResponse::bias).summaryStatistics();
            all.stream()
                    .filter(end -> all.size() > 1 && end.maxFrequency() > 0)
                    .filter(end -> end.bias() == swept.getMin() || end.bias() == swept.getMax())
                    .findFirst()
                    .ifPresent(end ->
                            warnings.add("There is gain at an end of the sweep, " + Numbers.rounded(end.bias(), 4)
                                    + " V, so max_frequency_Hz may be higher beyond it. Extend study.bias."));
            if (best.maxFrequency() > best.limit()) {
                warnings.add(AdmittanceTables.beyond("max_frequency_Hz is", best));
            }
        }
        power.table(report).ifPresent(report::table);
        warnings.forEach(report::warning);
    }

    /** In V: the distance to the furthest bias that could be the best, or to the nearest if none could. */
    private static double spread(List<FrequencyResponse> all, FrequencyResponse best, double error) {
        ToDoubleFunction<FrequencyResponse> distance = other -> Math.abs(other.bias() - best.bias());
        return all.stream()
                        .filter(other -> other.maxFrequency() >= (1 - 2 * error) * best.maxFrequency())
                        .mapToDouble(distance)
                        .max()
                        .orElseThrow()
                + all.stream()
                        .mapToDouble(distance)
                        .filter(apart -> apart > 0)
                        .min()
                        .orElse(0);
    }
}
