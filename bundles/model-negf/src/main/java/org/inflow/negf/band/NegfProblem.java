package org.inflow.negf.band;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inflow.api.SolveException;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Profile;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.green.Reservoir;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.scattering.Scattering;
import org.inflow.api.transport.End;
import org.inflow.device.mesh.Meshing;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Donors;
import org.inflow.device.physics.Ends;
import org.inflow.device.transport.DeviceProblem;

/**
 * A plan for the model, with its services chosen and checked.
 *
 * @param quadrature the run credits it once it is asked for, since equilibrium needs none
 * @param mechanisms those that scatter in the wells; none if there is no well
 */
public record NegfProblem(
        DeviceProblem common,
        GreenScheme scheme,
        Reservoir reservoir,
        Supplier<Quadrature> quadrature,
        List<Scattering> mechanisms,
        ActiveRegion active,
        Meshing meshing) {
    /** The tightest tolerances that the cubature can meet. Rates have kinks, which make it converge more slowly. */
    private static final double TIGHTEST = 1e-6;

    private static final double TIGHTEST_SCATTERED = 1e-5;

    /** One device between two contacts. */
    public static NegfProblem of(Plan plan, Run run) {
        ActiveRegion active = active(plan);
        NegfProblem problem = of(plan, run, active, mechanisms(plan, run, active));
        Workload.require(problem);
        return problem;
    }

    /** A stack that is solved in parts, as it is described and not solved. */
    public static NegfProblem divided(Plan plan, Run run) {
        return Ends.of(plan).isAtRest() ? resting(plan, run) : of(plan, run, active(plan), List.of());
    }

    /** A stack with one Fermi level. Its active region is the end that a metal would be at. */
    public static NegfProblem resting(Plan plan, Run run) {
        int end =
                Ends.of(plan).first() == End.METAL ? 0 : plan.device().layers().size();
        return of(plan, run, new ActiveRegion(end, end, List.of()), List.of());
    }

    private static NegfProblem of(Plan plan, Run run, ActiveRegion active, List<Scattering> mechanisms) {
        GreenScheme scheme = run.choose(GreenScheme.class, plan, Keys.SCHEME, "magnus4");
        Ends ends = Ends.of(plan);
        Plan named = plan.with(Keys.SCHEME, scheme.name())
                .with(Keys.BOUNDARY, plan.find(Keys.BOUNDARY).orElse("relaxing"));
        run.catalog()
                .require(Reservoir.class, named.get(Keys.BOUNDARY), Keys.BOUNDARY.key(), plan.origin(Keys.BOUNDARY));
        Reservoir reservoir = ends.isAtRest() ? new Lossless() : run.choose(Reservoir.class, named, Keys.BOUNDARY);
        Quadrature installed = run.catalog()
                .require(
                        Quadrature.class,
                        plan.get(Keys.QUADRATURE),
                        Keys.QUADRATURE.key(),
                        plan.origin(Keys.QUADRATURE));
        Quadrature configured = (Quadrature) installed.configured(plan);
        Supplier<Quadrature> quadrature = () -> {
            run.use(installed);
            return configured;
        };
        if (!scheme.description().needs().isEmpty()) {
            throw plan.refuse(
                    Keys.SCHEME, scheme.label() + " needs a uniform mesh or one mass, and negf offers neither");
        }
        double tolerance = Math.max(plan.get(Keys.TOLERANCE), mechanisms.isEmpty() ? TIGHTEST : TIGHTEST_SCATTERED);
        DeviceProblem common = DeviceProblem.of(
                named.with(Keys.TOLERANCE, tolerance),
                run,
                Contacts.of(plan, alpha(plan), ends, Donors.of(plan, active)));
        common.resonanceWindow();
        if (!ends.isAtRest()
                && !common.contacts().isEmpty()
                && plan.get(Keys.BIAS).stream().anyMatch(bias -> bias != 0)) {
            run.use(installed);
        }
        Meshing meshing = new Meshing(
                common.plan(),
                new Meshing.Needs(scheme.label(), scheme.order(), false, 0),
                ends.isAtRest() ? new EquilibriumCells(common) : new GradedCells(common, active, !mechanisms.isEmpty()),
                common.prescribed(1).orElse(Profile.constant(0)));
        return new NegfProblem(common, scheme, reservoir, quadrature, mechanisms, active, meshing);
    }

    private static Profile alpha(Plan plan) {
        if (plan.get(NegfKeys.BANDS).equals("parabolic")) {
            return Profile.constant(0);
        }
        List<Grade> grades = plan.layerValues(LayerProperties.NONPARABOLICITY).stream()
                .map(Optional::orElseThrow)
                .toList();
        return new Profile(plan.device().faces(), grades, 0);
    }

    private static ActiveRegion active(Plan plan) {
        if (!plan.has(NegfKeys.ACTIVE)) {
            return ActiveRegion.of(plan.device());
        }
        Series ends = plan.get(NegfKeys.ACTIVE);
        int layers = plan.device().layers().size();
        if (ends.size() != 2
                || ends.stream().anyMatch(layer -> layer != Math.rint(layer))
                || ends.get(0) > ends.get(1)
                || ends.get(1) > layers) {
            throw plan.refuse(
                    NegfKeys.ACTIVE,
                    "[first, last] is expected, two layer numbers from 1 to " + layers
                            + " as `inflow check` lists them");
        }
        return ActiveRegion.of(plan.device(), (int) ends.get(0) - 1, (int) ends.get(1));
    }

    private static List<Scattering> mechanisms(Plan plan, Run run, ActiveRegion active) {
        List<Integer> layers = active.wellLayers(plan.device());
        Parameter<List<String>> key = NegfKeys.SCATTERING;
        List<Scattering> chosen = NegfKeys.mechanisms(plan).stream()
                .flatMap(name -> name.equals(NegfKeys.DEFAULT)
                        ? run.catalog().all(Scattering.class).stream()
                                .filter(mechanism -> mechanism.isDefault()
                                        && mechanism.objection(plan, layers).isEmpty())
                        : Stream.of(run.catalog().require(Scattering.class, name, key.key(), plan.origin(key))))
                .distinct()
                .toList();
        for (Scattering mechanism : chosen) {
            mechanism.objection(plan, layers).ifPresent(cause -> {
                throw plan.refuse(key, mechanism.name() + " cannot be used: " + cause);
            });
        }
        return layers.isEmpty()
                ? List.of()
                : chosen.stream()
                        .map(mechanism -> (Scattering) run.use(mechanism).configured(plan))
                        .toList();
    }

    /** The relative accuracy of the integrals. */
    public double accuracy() {
        return common.tolerance() / 2.5;
    }

    /** One for each well, if anything scatters. */
    public int probes() {
        return mechanisms.isEmpty() ? 0 : active.wells().size();
    }

    /** Whether only E - ck²/m matters, so that the integral over k is the supply function. */
    public boolean hasOneParabola() {
        return mechanisms.isEmpty()
                && common.device().mass().isConstant()
                && common.contacts().alpha().max() == 0;
    }

    public String label() {
        return scheme.label() + " with " + reservoir.label();
    }

    public SolveException notFinite(String what) {
        return new SolveException(label() + " gave a " + what + " that is NaN or infinite");
    }
}
