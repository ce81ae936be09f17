package org.inflow.negf.band;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Reservoirs;

/** Where a stack is divided into parts in series. */
public final class Division {
    /** A stretch within these factors of the least reservoir is doubtful either way. */
    private static final double LARGE_WELL = 0.5;

    private static final double SMALL_RESERVOIR = 1.1;

    /** The largest varactors have a dozen barriers, and each part takes as long as a diode. */
    private static final int MOST_PARTS = 200;

    private final Plan plan;
    private final List<Reservoirs.Stretch> candidates;
    private final List<Reservoirs.Stretch> chosen;

    public Division(Plan plan) {
        this.plan = plan;
        if (plan.has(NegfKeys.ACTIVE) && plan.has(NegfKeys.RESERVOIRS)) {
            throw plan.refuse(
                    NegfKeys.RESERVOIRS,
                    "give either this or " + NegfKeys.ACTIVE + ", which makes the stack one device");
        }
        candidates =
                plan.has(NegfKeys.ACTIVE) && !plan.has(Keys.METAL_BARRIER) ? List.of() : Reservoirs.candidates(plan);
        chosen = plan.find(NegfKeys.RESERVOIRS)
                .map(layers -> layers.stream()
                        .sorted()
                        .mapToObj(this::holding)
                        .distinct()
                        .toList())
                .orElseGet(() -> candidates.stream()
                        .filter(stretch -> stretch.size() >= 1)
                        .toList());
        if (parts() > MOST_PARTS) {
            throw plan.refuse(
                    NegfKeys.RESERVOIRS,
                    "the stack has " + parts() + " parts in series, and the limit is " + MOST_PARTS
                            + ". Like parts share the bias equally, so solve a few of them");
        }
    }

    private Reservoirs.Stretch holding(double layer) {
        return candidates.stream()
                .filter(stretch -> layer == Math.rint(layer) && layer > stretch.first() && layer <= stretch.end())
                .findFirst()
                .orElseThrow(() -> plan.refuse(
                        NegfKeys.RESERVOIRS,
                        "layer " + Numbers.exact(layer) + " is no doped layer between two barriers. "
                                + (candidates.isEmpty() ? "This stack has none" : "These are: " + layers(candidates))));
    }

    private static List<Integer> layers(List<Reservoirs.Stretch> stretches) {
        return stretches.stream().map(stretch -> stretch.first() + 1).toList();
    }

    public boolean hasCandidates() {
        return !candidates.isEmpty();
    }

    public boolean divides() {
        return !chosen.isEmpty();
    }

    /** The setting that chooses these reservoirs. */
    public String naming() {
        return naming(chosen);
    }

    static String naming(List<Reservoirs.Stretch> stretches) {
        return NegfKeys.RESERVOIRS + " = " + layers(stretches);
    }

    public int parts() {
        return chosen.size() + 1;
    }

    /** A part's first layer, counted from 0. It includes the reservoirs on both its sides. */
    public int first(int part) {
        return part == 0 ? 0 : chosen.get(part - 1).first();
    }

    public int end(int part) {
        return part == chosen.size()
                ? plan.device().layers().size()
                : chosen.get(part).end();
    }

    /** The warning for a doped layer that is neither clearly a well nor clearly a reservoir. */
    public Optional<String> doubt() {
        List<Reservoirs.Stretch> large = candidates.stream()
                .filter(stretch -> stretch.size() > LARGE_WELL)
                .toList();
        return large.stream()
                .filter(stretch -> stretch.size() < SMALL_RESERVOIR && !plan.has(NegfKeys.RESERVOIRS))
                .findFirst()
                .map(stretch -> "Layer " + (stretch.first() + 1) + " is taken as a "
                        + (stretch.size() < 1
                                ? "well, but is nearly thick and doped enough to be a reservoir"
                                : "reservoir, but is nearly thin enough to be a well")
                        + ", and the current can jump between the two. Set " + naming(large)
                        + " to solve parts in series, or "
                        + (plan.has(Keys.METAL_BARRIER)
                                ? NegfKeys.RESERVOIRS + " = []"
                                : NegfKeys.naming(ActiveRegion.of(plan.device())))
                        + " to solve one device.");
    }
}
