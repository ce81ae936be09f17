package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.Optional;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Setup;
import org.osgi.service.component.annotations.Component;

/** The n for which a metal's forward current goes as exp(V/nkT)·(1 - exp(-V/kT)) from ⅛ to ⅜ of its barrier. */
@Component(service = Service.class)
public final class Ideality implements Analysis {
    @Override
    public Description description() {
        return Description.of("ideality", "The ideality factor of a diode with a metal");
    }

    @Override
    public int rank() {
        return 20;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.hasMetal() && setup.carriesCurrent();
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        double thermal = solved.setup().thermal();
        double barrier = sweep.plan().get(Keys.METAL_BARRIER);
        if (barrier > 0
                && sweep.points().stream()
                                .filter(point -> point.bias() > 0 && point.current() > 0)
                                .count()
                        > 1) {
            oneWay(sweep, 3 * barrier / 8)
                    .flatMap(high -> oneWay(sweep, barrier / 8).map(high::over))
                    .filter(ratio -> ratio.value() > 1 && Double.isFinite(ratio.value()))
                    .map(ratio -> Uncertain.relative(
                            barrier / 4 / thermal / Math.log(ratio.value()),
                            ratio.error() / ratio.value() / Math.log(ratio.value())))
                    .ifPresent(ideality -> put(report, "ideality", ideality, Report.DEVICE));
        }
    }

    private Optional<Uncertain> oneWay(SweptCurve sweep, double bias) {
        return sweep.further()
                .solve(Series.of(), bias)
                .map(found -> Uncertain.relative(
                        found.current()
                                / -Math.expm1(-bias / sweep.further().setup().thermal()),
                        found.error()));
    }
}
