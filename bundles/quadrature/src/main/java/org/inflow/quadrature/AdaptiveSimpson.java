package org.inflow.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Workers;
import org.inflow.numerics.Piece;
import org.osgi.service.component.annotations.Component;

/**
 * Simpson's rule on each half of a panel, checked against Simpson's rule on the whole and extrapolated. It starts from
 * the domain's cuts, so that a resonance cannot fall between its samples.
 */
@Component(service = Service.class)
public final class AdaptiveSimpson implements Quadrature {
    private static final EmbeddedRule RULE = new EmbeddedRule(
            new double[] {0, 0.25, 0.5, 0.75, 1},
            new double[] {7 / 90.0, 32 / 90.0, 12 / 90.0, 32 / 90.0, 7 / 90.0},
            new double[] {-1 / 180.0, 4 / 180.0, -6 / 180.0, 4 / 180.0, -1 / 180.0});

    /** Equally spaced samples alias an oscillation more easily than the stride allows for. */
    private static final int PIECES_PER_STRIDE = 8;

    @Override
    public Description description() {
        return Description.of("adaptive-simpson", "Adaptive Simpson rule on the vector integrand");
    }

    @Override
    public Integral integrate(Integrand integrand, Domain domain, Accuracy accuracy, Workers workers) {
        double[] cuts = new Domain(
                        domain.from(),
                        domain.to(),
                        domain.edges(),
                        domain.peaks(),
                        domain.gaps(),
                        domain.stride() / PIECES_PER_STRIDE)
                .cuts(2);
        List<Panel> panels = new ArrayList<>();
        for (int i = 1; i < cuts.length; i++) {
            if (!domain.omits((cuts[i - 1] + cuts[i]) / 2)) {
                panels.add(new Panel(Piece.plain(cuts[i - 1], cuts[i])));
            }
        }
        return Bisection.integrate(RULE, panels, integrand, accuracy, workers);
    }
}
