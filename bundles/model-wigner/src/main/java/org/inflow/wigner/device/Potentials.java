package org.inflow.wigner.device;

import java.util.Optional;
import java.util.function.Function;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Poisson;
import org.inflow.api.method.PrescribedPotential;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.numerics.Contacts;
import org.inflow.numerics.Continuation;
import org.inflow.numerics.Coupling;
import org.inflow.numerics.PoissonEquation;
import org.inflow.wigner.Methods;

/** Finds the potential at each bias, through the plan's Poisson service. */
final class Potentials {
    /** The model is good to about a per cent, so iterating to the tolerance that Schrödinger meets would waste solves. */
    private static final double LOOSER = 100;

    /** A potential, and the iteration that led to it if there was one. */
    record Found(Landscape landscape, Optional<Continuation.Arrival> arrival) {}

    private final Methods methods;
    private final Contacts contacts;
    private final Mesh mesh;
    private final Poisson poisson;

    Potentials(Methods methods, Contacts contacts, Mesh mesh) {
        this.methods = methods;
        this.contacts = contacts;
        this.mesh = mesh;
        poisson = methods.run().choose(Poisson.class, methods.plan(), Keys.POISSON);
        if (poisson instanceof PrescribedPotential prescribed) {
            // Asked now, so that a plan that lacks its keys is refused before any solve.
            prescribed.potential(methods.plan(), 0);
        } else if (!(poisson instanceof SelfConsistency)) {
            throw methods.plan().refuse(Keys.POISSON, poisson.label() + " neither prescribes a potential nor iterates");
        }
    }

    boolean iterates() {
        return poisson instanceof SelfConsistency;
    }

    /** @param density at the nodes, in a given potential */
    Found at(double bias, Series state, Function<Landscape, double[]> density) {
        Plan plan = methods.plan();
        Device device = plan.device();
        if (poisson instanceof PrescribedPotential prescribed) {
            return new Found(
                    new Landscape(device.bandEdge(), prescribed.potential(plan, bias), bias), Optional.empty());
        }
        Coupling coupling = new Coupling(
                new PoissonEquation(
                        plan, contacts, mesh, Math.min(4, methods.scheme().order()), 0),
                (potential, at, accuracy) -> density.apply(Landscape.of(device, mesh, potential, at)),
                (SelfConsistency) poisson,
                plan.with(Keys.TOLERANCE, Math.min(0.1, LOOSER * plan.get(Keys.TOLERANCE))),
                methods.run());
        Continuation.Arrival arrival = new Continuation(coupling).advance(state, bias);
        return new Found(
                Landscape.of(device, mesh, arrival.iterate().potential().toArray(), bias), Optional.of(arrival));
    }
}
