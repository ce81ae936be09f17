package org.inflow.device.response;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.device.physics.Contacts;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.numerics.band.Dispersion;

/**
 * The delay of electrons that cross the collector: ∫ w'(x)·(exp(-jωt(x)) - 1) dx, where w is the share of a change of bias
 * that has dropped by x. The steady state has the ballistic flight already, so t is what a slower velocity adds to it.
 */
final class Transit {
    /**
     * A stretch of the collector, in the order of the flight.
     *
     * @param share of the change of bias that drops across it
     * @param delay that it adds, in fs
     */
    record Stretch(double share, double delay) {}

    /** From cm/s to nm/fs. */
    private static final double VELOCITY = 1e-8;

    private final List<Stretch> stretches;

    Transit(List<Stretch> stretches) {
        this.stretches = stretches;
    }

    /**
     * @param from where the collector begins, in nm
     * @param potential at the nodes, and {@code response} its change for a volt while the wells' charge is held
     */
    static Transit of(
            DeviceProblem problem, Mesh mesh, double from, double bias, double[] potential, double[] response) {
        Contacts contacts = problem.contacts();
        Profile edge = problem.device().bandEdge();
        Profile mass = problem.device().mass();
        int emitter = bias < 0 ? mesh.cells() : 0;
        double energy = Math.max(
                contacts.highestFermi(bias), edge.at(mesh.node(emitter)) + potential[emitter] + contacts.thermal());
        double slowness = 1 / (VELOCITY * problem.plan().get(Keys.COLLECTOR_VELOCITY));
        // Within kT of equilibrium as many electrons cross each way, and neither side is the collector.
        double directed = Math.min(1, Math.abs(bias) / contacts.thermal());
        List<Stretch> stretches = new ArrayList<>();
        for (int step = 0; step < mesh.cells(); step++) {
            int cell = bias < 0 ? mesh.cells() - 1 - step : step;
            double middle = mesh.node(cell) + mesh.width(cell) / 2;
            if (bias < 0 ? middle < from : middle > from) {
                Dispersion law =
                        new Dispersion(mass.at(middle), contacts.alpha().at(middle));
                double kinetic = energy - edge.at(middle) - (potential[cell] + potential[cell + 1]) / 2;
                double delay = kinetic > 0 ? mesh.width(cell) * Math.max(0, slowness - 1 / law.velocity(kinetic)) : 0;
                stretches.add(new Stretch(directed * (response[cell] - response[cell + 1]), delay));
            }
        }
        return new Transit(stretches);
    }

    /** At an ω in 1/fs. Across a stretch w and t are straight lines. */
    Complex at(double omega) {
        double re = 0;
        double im = 0;
        double time = 0;
        for (Stretch stretch : stretches) {
            double half = omega * stretch.delay() / 2;
            double mean = half == 0 ? 1 : Math.sin(half) / half;
            re += stretch.share() * (mean * Math.cos(omega * time + half) - 1);
            im -= stretch.share() * mean * Math.sin(omega * time + half);
            time += stretch.delay();
        }
        return new Complex(re, im);
    }
}
