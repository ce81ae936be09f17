package org.inflow.schrodinger;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inflow.api.Need;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.device.Device;
import org.inflow.api.device.Profile;
import org.inflow.api.method.Poisson;
import org.inflow.api.method.PrescribedPotential;
import org.inflow.api.method.Quadrature;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.numerics.Contacts;

/** A plan with its services chosen and checked, and its meshes, each with half the spacing of the one before. */
final class Problem {
    final Plan plan;
    final Run run;
    final Device device;
    final Contacts contacts;
    final WaveMethod method;
    final Quadrature quadrature;
    final Poisson poisson;
    final double tolerance;
    final Meshing meshing;

    private final List<Grid> grids = new ArrayList<>();

    Problem(Plan plan, Run run) {
        this.plan = plan;
        this.run = run;
        device = plan.device();
        method = WaveMethod.choose(plan, run);
        quadrature = run.choose(Quadrature.class, plan, Keys.QUADRATURE);
        poisson = run.choose(Poisson.class, plan, Keys.POISSON);
        tolerance = plan.get(Keys.TOLERANCE);
        contacts = isSelfConsistent() ? Contacts.of(plan).requireElectrons(plan) : Contacts.of(plan);
        if (method.needs(Need.CONSTANT_MASS) && !device.mass().isConstant()) {
            throw plan.refuse(
                    Keys.SCHEME,
                    method.scheme().label() + " assumes one mass, but here it runs from "
                            + Numbers.brief(device.mass().min()) + " to "
                            + Numbers.brief(device.mass().max()) + ". The default scheme allows any");
        }
        EnergyScale scale = EnergyScale.of(plan, contacts);
        meshing = new Meshing(plan, method, scale, prescribed(1).orElse(Profile.constant(0)));
        scale.refuseUnresolved(plan, method, meshing.mesh(0));
    }

    boolean isSelfConsistent() {
        return poisson instanceof SelfConsistency;
    }

    Optional<Profile> prescribed(double bias) {
        return poisson instanceof PrescribedPotential fixed
                ? Optional.of(fixed.potential(plan, bias))
                : Optional.empty();
    }

    /** The relative accuracy of integrals over energy, well below the tolerance so that the mesh may use the rest. */
    double accuracy() {
        return Math.max(1e-13, Math.min(1e-5, tolerance / 100));
    }

    Grid grid(int level) {
        while (grids.size() <= level) {
            grids.add(new Grid(this, grids.size()));
        }
        return grids.get(level);
    }

    SolveException notFinite(String what) {
        return new SolveException(
                method.label() + " and " + quadrature.label() + " gave a " + what + " that is NaN or infinite");
    }
}
