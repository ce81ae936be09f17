package org.inflow.device.transport;

import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.method.Poisson;
import org.inflow.api.method.PrescribedPotential;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.End;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Permittivity;
import org.inflow.device.physics.XValley;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Coupling;
import org.inflow.device.poisson.PoissonEquation;
import org.inflow.device.poisson.Stopping;

/** What every device model is given: a plan, its run, its contacts and its source of electrostatics. */
public record DeviceProblem(Plan plan, Run run, Contacts contacts, Poisson poisson, XValley xValley) {
    /** A picture for each of more biases than this would fill the heap, and nobody would look at them. */
    private static final int MOST_PICTURED_BIASES = 101;

    /** In nm⁻³: with this many acceptors, 1e17 cm⁻³, an end bends the band by more than its gap within some 100 nm. */
    private static final double P_CONTACT = 1e-4;

    /** Chooses the Poisson service, and refuses a plan that it cannot serve. */
    public static DeviceProblem of(Plan plan, Run run, Contacts contacts) {
        Poisson poisson = run.choose(Poisson.class, plan, Keys.POISSON);
        if (poisson instanceof PrescribedPotential prescribed) {
            // Asked now, so that a plan that lacks its keys is refused before any solve.
            prescribed.potential(plan, 0);
            if (contacts.hasMetal()) {
                throw plan.refuse(Keys.POISSON, "a metal acts through Poisson's equation. Remove this key");
            }
            // Only Poisson's equation can put the Fermi level where an isolated stack is neutral.
            boolean unknown = contacts.ends().isIsolated() && !plan.has(Keys.FERMI_LEVEL);
            return new DeviceProblem(plan, run, unknown ? contacts.emptied() : contacts, poisson, new XValley(plan));
        } else if (!(poisson instanceof SelfConsistency)) {
            throw plan.refuse(Keys.POISSON, poisson.label() + " neither prescribes a potential nor iterates");
        } else if (contacts.ends().isIsolated() && plan.get(Keys.BIAS).stream().anyMatch(bias -> bias != 0)) {
            throw plan.refuse(
                    Keys.BIAS,
                    "neither end is doped, so there is nothing to apply a bias to. Add a gate with metal.barrier, or"
                            + " prescribe a field with solver.poisson = \"ramp\"");
        } else if (!contacts.ends().has(End.PLATE)) {
            contacts.requireElectrons(plan);
        }
        for (int end : new int[] {0, plan.device().layers().size() - 1}) {
            if (!contacts.isAtRest() && plan.device().layers().get(end).doping().at(0.5) <= -P_CONTACT) {
                throw plan.refuse(
                        Keys.POISSON,
                        "layer " + (end + 1)
                                + " is a p-type contact, and no holes are modelled that could make it neutral."
                                + " End the stack with an n-type layer");
            }
        }
        return new DeviceProblem(plan, run, contacts, poisson, new XValley(plan));
    }

    public Device device() {
        return plan.device();
    }

    /** kT in eV. */
    public double thermal() {
        return contacts.thermal();
    }

    public double tolerance() {
        return plan.get(Keys.TOLERANCE);
    }

    public boolean isSelfConsistent() {
        return poisson instanceof SelfConsistency;
    }

    /** The electrostatic energy at a bias, unless it depends on the electrons. */
    public Optional<Profile> prescribed(double bias) {
        return poisson instanceof PrescribedPotential fixed
                ? Optional.of(fixed.potential(plan, bias))
                : Optional.empty();
    }

    /** Poisson's equation for a scheme of some order, whose densities come with 0 or 1 ghosts at each end. */
    public PoissonEquation equation(Mesh mesh, int order, int ghosts) {
        return new PoissonEquation(plan, contacts, mesh, order, ghosts);
    }

    /** Couples a charge to the equation. */
    public Coupling coupling(PoissonEquation equation, Charge charge, Stopping stopping) {
        return new Coupling(equation, charge, (SelfConsistency) poisson, stopping, plan, run);
    }

    /** Whether each bias gets the outputs that only figures need, such as the density of states. */
    public boolean wantsPictures() {
        return plan.find(DeviceKeys.LDOS).orElse(plan.get(Keys.BIAS).size() <= MOST_PICTURED_BIASES);
    }

    /** The window in which to list poles, if the plan asks for them; it is refused unless it rises. */
    public Optional<Series> resonanceWindow() {
        Optional<Series> window = plan.find(Keys.RESONANCES);
        if (window.filter(ends -> ends.size() != 2 || ends.get(0) >= ends.get(1))
                .isPresent()) {
            throw plan.refuse(Keys.RESONANCES, "a window [low, high] of rising energies is expected");
        }
        return window;
    }

    /**
     * The density in nm⁻³ below which an error no longer matters to Poisson's equation: spread over the whole length L,
     * n = 8εkT/(q²L²) bends the band by kT.
     */
    public double feltDensity() {
        double length = device().length();
        return 8
                * Permittivity.orTypical(device().permittivity().min())
                * thermal()
                / (Constants.COULOMB * length * length);
    }
}
