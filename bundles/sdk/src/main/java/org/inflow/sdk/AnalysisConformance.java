package org.inflow.sdk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.Report;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.osgi.service.component.annotations.Component;

/** Tries an analysis on a diode, a Schottky diode and a gate. Each on which it adds nothing is passed over. */
@Component(service = Service.class)
public final class AnalysisConformance implements Conformance {
    private static final String ERRORS = "scalar_errors";

    /** Two sweeps of one range, with other steps and in the other order. */
    private static final Series RISING = Series.of(0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3);

    private static final Series FALLING = Series.of(0.3, 0.2, 0.1, 0);

    @Override
    public Description description() {
        return Description.of("analyses", "Whether an analysis leaves the solution alone, and keeps to its errors");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof Analysis analysis)) {
            return List.of();
        }
        Run alone = TrialDevices.alone(service, run);
        List<Finding> findings = new ArrayList<>();
        Map<String, Plan> devices = new TreeMap<>(Map.of(
                "a diode",
                TrialDevices.diode(),
                "a Schottky diode",
                TrialDevices.schottky(),
                "a gate",
                TrialDevices.gate()));
        devices.values().removeIf(plan -> !TrialDevices.isInstalled(plan, run));
        devices.forEach((name, plain) -> {
            Plan plan = TrialDevices.switchedOn(plain, service).with(Keys.BIAS, RISING);
            Result with = alone.solve(plan);
            Result without = TrialDevices.without(service, run).solve(plan);
            if (with.tables().size() == without.tables().size()
                    && with.scalars().size() == without.scalars().size()) {
                return;
            }
            Result falling = alone.solve(plan.with(Keys.BIAS, FALLING));
            findings.add(new Finding(
                    "leaves the current of " + name + " alone",
                    with.table(IvTable.NAME).equals(without.table(IvTable.NAME)),
                    "it adds " + String.join(", ", added(with, without))));
            List<String> moved = moved(with.table(ERRORS), falling.table(ERRORS));
            findings.add(new Finding(
                    "its scalars keep to their errors",
                    moved.isEmpty(),
                    moved.isEmpty() ? "with other steps, in the other order" : String.join(", ", moved) + " moved"));
            if (findings.size() == 2) {
                findings.add(Findings.threadSafety(task -> {
                    Result result = alone.solve(plan.with(Keys.BIAS, Series.of(0.05 * (task + 1))));
                    return analysis.tables().stream().map(result::find).toList();
                }));
            }
        });
        return findings;
    }

    private static List<String> added(Result with, Result without) {
        return Stream.concat(
                        with.tables().stream()
                                .map(Table::name)
                                .filter(name -> without.find(name).isEmpty()),
                        with.scalars().keySet().stream()
                                .filter(name -> !without.scalars().containsKey(name)))
                .toList();
    }

    /** The scalars that claim to hold for the same, and differ by more than their errors. */
    private static List<String> moved(Table one, Table other) {
        return IntStream.range(0, one.rows())
                .filter(row -> {
                    int same = other.column("scalar")
                            .texts()
                            .indexOf(one.column("scalar").texts().get(row));
                    String holdsFor = one.column("holds_for").texts().get(row);
                    return same >= 0
                            && !holdsFor.equals(Report.RUN)
                            && holdsFor.equals(other.column("holds_for").texts().get(same))
                            && !(Math.abs(one.column("value").get(row)
                                            - other.column("value").get(same))
                                    <= one.column("error").get(row)
                                            + other.column("error").get(same));
                })
                .mapToObj(one.column("scalar").texts()::get)
                .toList();
    }
}
