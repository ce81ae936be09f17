package org.inflow.device.analysis;

import java.util.List;
import java.util.Optional;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;

/** The n for which a metal's forward current goes as exp(V/nkT)·(1 - exp(-V/kT)) from ⅛ to ⅜ of its barrier. */
record Ideality(double thermal) implements Analysis {
    @Override
    public Summary ofSweep(SolvedSweep sweep) {
        Scalars scalars = new Scalars();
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
                    .ifPresent(ideality -> scalars.put("ideality", ideality, Scalars.DEVICE));
        }
        return scalars.with(List.of(), List.of());
    }

    private Optional<Uncertain> oneWay(SolvedSweep sweep, double bias) {
        return sweep.further()
                .at(Series.of(), bias)
                .map(found -> Uncertain.relative(found.current() / -Math.expm1(-bias / thermal), found.error()));
    }
}
