package org.inflow.schrodinger.waves;

import java.util.List;
import org.inflow.api.Need;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.device.mesh.Meshing;
import org.inflow.device.mesh.WaveCells;
import org.inflow.device.physics.Contacts;
import org.inflow.device.transport.DeviceProblem;

/** A plan for the ballistic model, with its services chosen and checked. */
public record WaveProblem(DeviceProblem common, WaveMethod method, Quadrature quadrature, Meshing meshing) {
    public static final Parameter<Series> WAVEFUNCTIONS = Parameter.series(
                    "study.wavefunctions", Dimension.ENERGY, "Energies at which to write ψ, injected from the left")
            .within(-100, 100);

    public static WaveProblem of(Plan plan, Run run) {
        Profile mass = plan.device().mass();
        WaveMethod method = WaveMethod.choose(plan, run);
        Quadrature quadrature = run.choose(Quadrature.class, plan, Keys.QUADRATURE);
        DeviceProblem common = DeviceProblem.of(plan, run, Contacts.of(plan));
        if (method.needs(Need.CONSTANT_MASS) && !mass.isConstant()) {
            throw plan.refuse(
                    Keys.SCHEME,
                    method.scheme().label() + " assumes one mass, but here it runs from " + Numbers.brief(mass.min())
                            + " to " + Numbers.brief(mass.max()) + ". The default scheme allows any");
        }
        EnergyScale scale =
                EnergyScale.of(plan, common.contacts(), List.of(Keys.ENERGIES, Keys.RESONANCES, WAVEFUNCTIONS));
        Meshing meshing = new Meshing(
                plan,
                new Meshing.Needs(
                        method.scheme().label(), method.order(), method.needs(Need.UNIFORM_MESH), method.reach()),
                new WaveCells(scale, common.thermal()),
                common.prescribed(1).orElse(Profile.constant(0)));
        refuseUnresolved(plan, method, meshing.mesh(0), scale.ceiling() - scale.floor());
        common.resonanceWindow();
        return new WaveProblem(common, method, quadrature, meshing);
    }

    /** Refuses a mesh on which waves of the largest kinetic energy do not exist. */
    private static void refuseUnresolved(Plan plan, WaveMethod method, Mesh mesh, double kinetic) {
        double width = method.discretiser().on(mesh, plan.device().mass()).bandWidth();
        if (kinetic >= width) {
            double spacing = mesh.length() / mesh.cells();
            throw plan.refuse(
                    plan.has(Keys.CELLS) ? Keys.CELLS : Keys.SPACING,
                    "a spacing of " + Numbers.brief(spacing)
                            + " nm is too coarse for " + method.label() + ". It carries waves only while E - V < "
                            + Numbers.brief(width)
                            + " eV (for Numerov's stencil this is t > 2(E - V), with t = 6ħ²/mΔx²), and this deck reaches "
                            + Numbers.brief(kinetic) + " eV. Use a spacing well below "
                            + Numbers.rounded(spacing * Math.sqrt(width / kinetic), 2)
                            + " nm, or leave the mesh to Inflow");
        }
    }

    /** The relative accuracy of integrals over energy, well below the tolerance so that the mesh may use the rest. */
    public double accuracy() {
        return Math.max(1e-13, Math.min(1e-5, common.tolerance() / 100));
    }

    public SolveException notFinite(String what) {
        return new SolveException(
                method.label() + " and " + quadrature.label() + " gave a " + what + " that is NaN or infinite");
    }
}
