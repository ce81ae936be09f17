package org.inflow.schrodinger;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.osgi.service.component.annotations.Component;

/** Ballistic transport by scattering states, with the electrostatics that the plan chooses. */
@Component(service = Service.class)
public final class Schrodinger implements Model {

    static final Parameter<Series> WAVEFUNCTIONS = Parameter.series(
                    "study.wavefunctions", Dimension.ENERGY, "Energies at which to write ψ, injected from the left")
            .within(-100, 100);
    static final Parameter<Boolean> LDOS =
            Parameter.flag("study.ldos", "Compute the local density of states; by default for up to 101 biases");
    static final Parameter<Double> MAX_WIDTH = Parameter.quantity(
                    "study.max_width", Dimension.ENERGY, "The widest pole that counts as a resonance")
            .within(1e-9, 10)
            .orElse(0.1);

    @Override
    public Description description() {
        return Description.of(
                "schrodinger",
                "Ballistic Schrödinger-Poisson transport with transparent boundaries",
                WAVEFUNCTIONS,
                LDOS,
                MAX_WIDTH);
    }

    @Override
    public Calculation prepare(Plan plan, Run run) {
        return new BiasSweep(new Problem(plan, run));
    }
}
