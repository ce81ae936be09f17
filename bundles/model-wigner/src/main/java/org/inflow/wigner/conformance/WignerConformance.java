package org.inflow.wigner.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.WignerBoundary;
import org.inflow.api.wigner.WignerScheme;
import org.inflow.wigner.Methods;
import org.inflow.wigner.march.Distribution;
import org.osgi.service.component.annotations.Component;

/** Holds Wigner schemes and boundaries to problems with known answers. */
@Component(service = Service.class)
public final class WignerConformance implements Conformance {
    private static final double ROUNDING = 1e-10;
    private static final double ORDER_SLACK = 0.3;
    private static final double[] SUPPLY = {0.1, 0.4, 0.7, 1, 0.5, 0.2};

    @Override
    public Description description() {
        return Description.of("wigner", "Checks Wigner schemes and boundaries against analytic solutions");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        Plan plan = Plan.withoutDevice("plugin verify");
        if (service instanceof WignerScheme scheme) {
            Methods methods =
                    new Methods(scheme, run.choose(WignerBoundary.class, plan, Keys.BOUNDARY, "inflow"), plan, run);
            return List.of(freeFlight(methods), order(methods));
        }
        if (service instanceof WignerBoundary boundary) {
            Methods methods =
                    new Methods(run.choose(WignerScheme.class, plan, Keys.SCHEME, "gauss4"), boundary, plan, run);
            return List.of(equilibrium(methods), linearity(methods), passivity(boundary, plan));
        }
        return List.of();
    }

    private static Distribution solve(Methods methods, double strength, int cells, double[] supply) {
        return methods.solve(new Rotation(strength), Mesh.uniform(0, 1, cells), supply, fraction -> {});
    }

    private static Finding freeFlight(Methods methods) {
        return exact("free flight keeps f", largestError(solve(methods, 0, 21, SUPPLY), x -> SUPPLY));
    }

    private static Finding order(Methods methods) {
        int claimed = methods.scheme().order();
        // High orders reach rounding error on fine meshes, and low ones need them.
        int cells = claimed <= 3 ? 800 : claimed == 4 ? 100 : methods.needsUniformMesh() ? 60 : 12;
        Rotation problem = new Rotation(1);
        DoubleFunction<double[]> exact = x -> problem.solution(SUPPLY, x);
        double coarse = largestError(solve(methods, 1, cells, SUPPLY), exact);
        double fine = largestError(solve(methods, 1, 2 * cells, SUPPLY), exact);
        double measured = Math.log(coarse / fine) / Math.log(2);
        return new Finding(
                "order of convergence",
                Math.abs(measured - claimed) < ORDER_SLACK || fine < 1e-13,
                "measured " + Numbers.rounded(measured, 3) + " from " + cells + " to " + 2 * cells + " cells, claimed "
                        + claimed);
    }

    private static Finding equilibrium(Methods methods) {
        double[] even = {0.2, 0.5, 1, 1, 0.5, 0.2};
        return exact("equal reservoirs fill a free channel", largestError(solve(methods, 0, 20, even), x -> even));
    }

    private static Finding linearity(Methods methods) {
        Distribution once = solve(methods, 1, 20, SUPPLY);
        Distribution twice =
                solve(methods, 1, 20, Arrays.stream(SUPPLY).map(f -> 2 * f).toArray());
        return exact(
                "twice the supply gives twice the distribution",
                largestError(
                        twice, x -> Arrays.stream(once.at(x)).map(f -> 2 * f).toArray()));
    }

    private static Finding passivity(WignerBoundary boundary, Plan plan) {
        Series speeds = Series.of(0.5, 1.5, 2.5);
        double largest = 0;
        for (boolean left : new boolean[] {true, false}) {
            List<Series> reflection = boundary.inject(
                            new WignerBoundary.End(left, speeds, speeds, Series.of(1, 1, 1)), plan)
                    .reflection();
            for (int j = 0; j < speeds.size(); j++) {
                double flux = 0;
                for (int i = 0; i < reflection.size(); i++) {
                    flux += speeds.get(i) * reflection.get(i).get(j);
                }
                largest = Math.max(largest, flux / speeds.get(j));
            }
        }
        return new Finding(
                "no more flux returns than leaves",
                largest <= 1 + ROUNDING,
                "the largest share is " + Numbers.brief(largest) + ", allowed 1");
    }

    private static Finding exact(String check, double error) {
        return new Finding(
                check, error < ROUNDING, "error " + Numbers.rounded(error, 2) + ", allowed " + Numbers.brief(ROUNDING));
    }

    private static double largestError(Distribution found, DoubleFunction<double[]> exact) {
        double largest = 0;
        for (int node = 0; node < found.mesh().size(); node++) {
            double[] wanted = exact.apply(found.mesh().node(node));
            for (int mode = 0; mode < wanted.length; mode++) {
                largest = Math.max(largest, Math.abs(found.node(node)[mode] - wanted[mode]));
            }
        }
        return largest;
    }
}
