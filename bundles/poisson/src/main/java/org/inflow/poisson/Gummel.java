package org.inflow.poisson;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.plan.Plan;
import org.osgi.service.component.annotations.Component;

/** Algorithm 1 of Guo, Jiang, Lu and Yao: density and Poisson's equation in turn, with Gummel's predictor. */
@Component(service = Service.class)
public final class Gummel implements SelfConsistency {
    @Override
    public Description description() {
        return Description.of("gummel", "Self-consistent, by Gummel's iteration");
    }

    @Override
    public void iterate(Electrostatics problem, double[] guess, Plan plan) {
        double[] potential = guess;
        do {
            potential = problem.improve(potential, Electrostatics.Screening.BOLTZMANN);
        } while (!problem.finished());
    }
}
