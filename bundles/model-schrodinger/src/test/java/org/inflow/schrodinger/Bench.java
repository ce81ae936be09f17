package org.inflow.schrodinger;

import org.inflow.analyses.BuiltInAnalyses;
import org.inflow.api.Origin;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;
import org.inflow.boundary.transparent.AnalyticBoundary;
import org.inflow.boundary.transparent.CompactBoundary;
import org.inflow.boundary.transparent.DiscreteBoundary;
import org.inflow.deck.TomlDecks;
import org.inflow.materials.ZincBlende;
import org.inflow.poisson.Anderson;
import org.inflow.poisson.BandEdgesOnly;
import org.inflow.poisson.Gummel;
import org.inflow.poisson.Ramp;
import org.inflow.quadrature.AdaptiveSimpson;
import org.inflow.quadrature.Resonant;
import org.inflow.scheme.compact.AnyCompact;
import org.inflow.scheme.compact.Compact6;
import org.inflow.scheme.compact.Compact8;
import org.inflow.scheme.compact.Numerov;
import org.inflow.scheme.negf.TightBinding;
import org.inflow.scheme.transfer.Transfer;

/** The built-in services, wired by hand. */
final class Bench {
    static final Decks DECKS = new TomlDecks();
    static final Run RUN = Run.of(BuiltInAnalyses.and(
            new Schrodinger(),
            new Transfer(),
            new Numerov(),
            new Compact6(),
            new Compact8(),
            new AnyCompact(),
            new TightBinding(),
            new AnalyticBoundary(),
            new DiscreteBoundary(),
            new CompactBoundary(),
            new Resonant(),
            new AdaptiveSimpson(),
            new BandEdgesOnly(),
            new Ramp(),
            new Gummel(),
            new Anderson(),
            new ZincBlende()));

    private Bench() {}

    static Plan plan(String toml, String... assignments) {
        Deck deck = DECKS.parse(toml, "test.toml");
        for (String assignment : assignments) {
            deck = DECKS.assign(deck, assignment, Origin.of("--set"));
        }
        return DECKS.resolve(deck, RUN.catalog());
    }

    static Result solve(String toml, String... assignments) {
        return RUN.solve(plan(toml, assignments));
    }

    static double[] column(Result result, String table, String column) {
        return result.table(table).column(column).numbers().toArray();
    }

    static double[] currents(Result result) {
        return column(result, "iv", "current_A_cm2");
    }
}
