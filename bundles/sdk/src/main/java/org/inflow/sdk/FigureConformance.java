package org.inflow.sdk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Figure;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Failures;
import org.osgi.service.component.annotations.Component;

/** Asks a figure about solved devices, and about results that lack what it may count on. */
@Component(service = Service.class)
public final class FigureConformance implements Conformance {
    /** Stand-ins for the plots to which a figure is likeliest to add. */
    private static final List<Chart> HOSTS = Stream.of("iv", "bands")
            .map(name -> Chart.of(name, name, Axis.of("", false), Axis.of("", false), List.of()))
            .toList();

    @Override
    public Description description() {
        return Description.of("figures", "Whether a figure takes any result, and names its plots well");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof Figure figure)) {
            return List.of();
        }
        // At one bias, a result is also that of its only point.
        List<Result> solved = Stream.of(TrialDevices.diode(), TrialDevices.gate())
                .filter(plan -> TrialDevices.isInstalled(plan, run))
                .map((Plan plan) -> TrialDevices.alone(service, run).solve(plan.with(Keys.BIAS, Series.of(0.1))))
                .toList();
        List<Finding> findings = new ArrayList<>(List.of(
                takes("solved devices", figure, solved),
                takes(
                        "a run without tables",
                        figure,
                        List.of(new Result(
                                "", "", List.of(), List.of(), Map.of(), List.of(), List.of(), List.of(), 0))),
                takes(
                        "tables without rows",
                        figure,
                        solved.stream().map(FigureConformance::emptied).toList())));
        if (findings.stream().allMatch(Finding::passed) && !solved.isEmpty()) {
            findings.add(Findings.threadSafety(task -> answers(figure, solved.get(task % solved.size()))));
        }
        return findings;
    }

    private static Finding takes(String what, Figure figure, List<Result> results) {
        try {
            for (Result result : results) {
                answers(figure, result);
                for (List<Chart> charts : List.of(figure.ofRun(result), figure.ofPoint(result))) {
                    List<String> names = charts.stream().map(Chart::name).toList();
                    if (!names.stream().allMatch(name -> name.matches("[\\w-]+"))
                            || Set.copyOf(names).size() < names.size()) {
                        return new Finding(
                                "takes " + what, false, "its plots need plain names that differ, unlike " + names);
                    }
                }
            }
            return new Finding("takes " + what, true, results.size() + " tried");
        } catch (RuntimeException e) {
            return new Finding("takes " + what, false, Failures.describe(e));
        }
    }

    private static List<?> answers(Figure figure, Result result) {
        return List.of(
                result.tables().stream().map(figure::claims).toList(),
                List.copyOf(figure.ofRun(result)),
                List.copyOf(figure.ofPoint(result)),
                HOSTS.stream()
                        .map(host -> List.copyOf(figure.over(host, result)))
                        .toList(),
                figure.focus(result),
                figure.headline(result));
    }

    /** As at a bias for which an analysis gave no rows. */
    private static Result emptied(Result result) {
        List<Table> tables =
                result.tables().stream().map(table -> table.select()).toList();
        return new Result("", "", tables, List.of(), result.scalars(), List.of(), List.of(), List.of(), 0);
    }
}
