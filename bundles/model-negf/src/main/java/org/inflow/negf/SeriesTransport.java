package org.inflow.negf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.Part;
import org.inflow.device.transport.Transport;
import org.inflow.negf.band.Division;
import org.inflow.negf.band.NegfKeys;
import org.inflow.negf.band.NegfProblem;

/** A stack that reservoirs divide into parts in series, each an ordinary device. */
final class SeriesTransport extends NegfTransport {
    /** A part's mesh is sized for this many times an equal share of the bias, unless it can switch and take nearly all. */
    private static final double UNEQUAL = 1.3;

    private final Division division;
    private final List<Part> parts;

    SeriesTransport(Plan plan, Run run, Division division) {
        super(NegfProblem.divided(plan, run), plan.get(Keys.TOLERANCE));
        this.division = division;
        double[] faces = plan.device().faces();
        boolean metalFirst = problem.common().contacts().first().isMetal();
        parts = IntStream.range(0, division.parts())
                .mapToObj(part -> {
                    boolean metal = plan.has(Keys.METAL_BARRIER) && part == (metalFirst ? 0 : division.parts() - 1);
                    Plan own = Part.plan(
                                    metal
                                            ? plan
                                            : plan.without(Keys.METAL_BARRIER).without(Keys.METAL_SIDE),
                                    division.first(part),
                                    division.end(part))
                            .without(NegfKeys.RESERVOIRS)
                            .without(NegfKeys.ACTIVE);
                    int sign = metalFirst && part > 0 ? -1 : 1;

                    double share = ActiveRegion.of(own.device()).wells().isEmpty() && !plan.has(Keys.METAL_BARRIER)
                            ? UNEQUAL / division.parts()
                            : 1;
                    // The other parts take what a forward bias has beyond the metal's barrier.
                    Series biases = Series.of(plan.get(Keys.BIAS).stream()
                            .map(bias -> metal ? Math.min(bias, own.get(Keys.METAL_BARRIER) / 2) : sign * share * bias)
                            .toArray());
                    Plan biased = own.with(Keys.BIAS, biases);
                    return new Part(
                            metal
                                    ? EquilibriumStack.of(biased, run)
                                    : new NegfTransport(NegfProblem.of(biased, run), Double.POSITIVE_INFINITY),
                            faces[division.first(part)],
                            sign);
                })
                .toList();
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public HeapUse heapUse(long nodes, long positions) {
        return new HeapUse(
                parts.stream()
                        .map(Part::transport)
                        .mapToDouble(
                                part -> part.heapUse(part.meshes().cells(1), 0).workingBytes())
                        .sum(),
                parts.size());
    }

    @Override
    List<String> stackWarnings() {
        List<String> warnings = new ArrayList<>();
        division.doubt().ifPresent(warnings::add);
        for (int part = 0; part < parts.size(); part++) {
            Transport own = parts.get(part).transport();
            if (!own.problem().contacts().isAtRest()
                    && own.active().rival(own.problem().device(), false).isPresent()) {
                warnings.add("In part " + (part + 1) + ", a layer is close to counting as a barrier or a well, so the"
                        + " current can jump between slightly different stacks.");
            }
        }
        if (problem().plan().has(NegfKeys.ACTIVE)) {
            warnings.add(NegfKeys.ACTIVE + " is ignored: it needs two contacts.");
        }
        Stream.of(Keys.ENERGIES, Keys.RESONANCES)
                .filter(problem().plan()::has)
                .forEach(key ->
                        warnings.add(key + " is ignored: parts in series have no transmission in common. Solve one"
                                + " part alone, at its bias in parts.csv."));
        return warnings;
    }

    @Override
    public List<String> tables() {
        return List.of("parts");
    }
}
