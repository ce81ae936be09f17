package org.inflow.wigner;

import java.util.Arrays;
import java.util.stream.Stream;
import org.inflow.analyses.BuiltInAnalyses;
import org.inflow.api.Service;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.boundary.inflow.InflowBoundary;
import org.inflow.poisson.Anderson;
import org.inflow.poisson.BandEdgesOnly;
import org.inflow.poisson.Ramp;
import org.inflow.quadrature.AdaptiveSimpson;
import org.inflow.quadrature.Resonant;
import org.inflow.scheme.wigner.Central;
import org.inflow.scheme.wigner.Gauss4;
import org.inflow.scheme.wigner.Upwind1;
import org.inflow.scheme.wigner.Upwind2;
import org.inflow.wigner.device.WignerModel;
import org.inflow.wigner.periodic.PeriodicKeys;
import org.inflow.wigner.periodic.PeriodicModel;

/** The services under test, and plans that several tests share. */
public final class Bench {
    private Bench() {}

    public static Run run(Service... more) {
        Stream<Service> own = Stream.of(
                new PeriodicModel(),
                new WignerModel(),
                new Ramp(),
                new BandEdgesOnly(),
                new Anderson(),
                new Resonant(),
                new AdaptiveSimpson(),
                new Upwind1(),
                new Upwind2(),
                new Central(),
                new Gauss4(),
                new InflowBoundary());
        return Run.of(BuiltInAnalyses.and(Stream.concat(own, Stream.of(more)).toArray(Service[]::new)));
    }

    /** The example of Li, Lu and Sun: V = 20(1 + cos 2πx), with mode 0 entering on the left. */
    public static Plan paper() {
        return Plan.withoutDevice("test")
                .with(Keys.MODEL, PeriodicModel.NAME)
                .with(PeriodicKeys.PERIOD, 1)
                .with(PeriodicKeys.COSINES, Series.of(20, 20))
                .with(PeriodicKeys.INFLOW, rows(new double[] {0, 1}));
    }

    public static Value rows(double[]... rows) {
        return new Value.Items(Arrays.stream(rows).<Value>map(Value.Items::of).toList());
    }

    public static double[] column(Result result, String table, String name) {
        return result.table(table).column(name).numbers().toArray();
    }
}
