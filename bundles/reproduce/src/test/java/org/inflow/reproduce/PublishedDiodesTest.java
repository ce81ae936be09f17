package org.inflow.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.inflow.analyses.BuiltInAnalyses;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.boundary.relaxing.RelaxingReservoir;
import org.inflow.deck.TomlDecks;
import org.inflow.materials.ZincBlende;
import org.inflow.negf.Negf;
import org.inflow.poisson.Anderson;
import org.inflow.quadrature.Resonant;
import org.inflow.scattering.AcousticPhonons;
import org.inflow.scattering.AlloyDisorder;
import org.inflow.scattering.PolarOpticalPhonons;
import org.inflow.scattering.Roughness;
import org.inflow.scheme.magnus.Magnus4;
import org.inflow.variation.Spread;
import org.junit.jupiter.api.Test;

class PublishedDiodesTest {
    private final Decks decks = new TomlDecks();
    private final Run run = Run.of(BuiltInAnalyses.and(
            new Negf(),
            new Magnus4(),
            new RelaxingReservoir(),
            new PolarOpticalPhonons(),
            new Roughness(),
            new AlloyDisorder(),
            new AcousticPhonons(),
            new Resonant(),
            new Anderson(),
            new ZincBlende()));
    private final PublishedDiodes.Figure ratio =
            PublishedDiodes.subwell().figures().get(0);

    /** The measured ratio is 17. */
    @Test
    void theSubwellDiodeHasARatioBetweenTenAndThirty() {
        Plan plan = decks.resolve(decks.parse(ratio.stacks().get(0).deck(), "subwell"), run.catalog());

        Result result =
                run.solve(plan.without(Keys.TOLERANCE).with(Keys.BIAS, Series.of(0.36, 0.4, 0.44, 0.8, 1, 1.2)));

        assertThat(result.failures()).isEmpty();
        assertThat(ratio.formula().applyAsDouble(List.of(result))).isBetween(10.0, 30.0);
    }

    @Test
    void itsSpreadVariesRoughnessAndReservoirsAndHoldsTheActiveRegion() {
        Spread spread =
                new Spread(decks.parse(ratio.stacks().get(0).deck(), "subwell"), List.of(), decks, run.catalog());

        assertThat(spread.ranges()).hasSize(11).contains("roughness.height=0.1:0.28", "negf.relaxation_time=50:200");
        assertThat(decks.print(spread.deck(1))).contains("active = [3, 7]");
    }

    @Test
    void aRippleIsNotTakenForThePeak() {
        assertThat(PublishedDiodes.mainPeak(new double[] {0, 2, 1, 50, 30, 90})).isEqualTo(50);
        assertThat(PublishedDiodes.mainPeak(new double[] {0, 1, 2})).isNaN();
    }
}
