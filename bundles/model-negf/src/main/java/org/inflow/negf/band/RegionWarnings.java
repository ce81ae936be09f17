package org.inflow.negf.band;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Plan;
import org.inflow.api.scattering.Scattering;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.numerics.band.Dispersion;

/** Warnings about what the model decided from the stack, where another decision would change the current. */
public final class RegionWarnings {
    /** The 2∫κ dx of a barrier between two wells, about 5 nm of AlAs. Crossings have been too sharp from some 19 on. */
    private static final double SHARP_CROSSING = 14;

    private RegionWarnings() {}

    public static List<String> about(NegfProblem problem) {
        Plan plan = problem.common().plan();
        Device device = plan.device();
        ActiveRegion active = problem.active();
        List<String> warnings = new ArrayList<>();
        if (problem.mechanisms().isEmpty()
                && NegfKeys.mechanisms(plan).stream().anyMatch(name -> !name.equals(NegfKeys.DEFAULT))) {
            warnings.add(
                    NegfKeys.SCATTERING + " is ignored: scattering acts in wells, and the active region has none.");
        }
        ActiveRegion found = ActiveRegion.of(device);
        // Close to a threshold, the user has been asked to choose.
        if (Stream.concat(Stream.of(found), found.rival(device, false).stream())
                .allMatch(region -> region.barriers().stream()
                        .anyMatch(barrier -> barrier.end() <= active.first() || barrier.first() >= active.end()))) {
            warnings.add("A barrier lies outside " + NegfKeys.ACTIVE
                    + ", where electrons are held in equilibrium with a contact. No bias drives current through it.");
        }
        active.rival(device, plan.has(NegfKeys.ACTIVE))
                .flatMap(rival -> threshold(problem, rival))
                .ifPresent(warnings::add);
        if (problem.mechanisms().isEmpty() && !problem.hasOneParabola() && innerOpacity(problem) > SHARP_CROSSING) {
            warnings.add(
                    "Two wells are coupled so weakly that their levels can cross more sharply than the integral over k"
                            + " resolves, and the coherent current can then be too low. With scattering there is no such limit.");
        }
        new Division(plan)
                .doubt()
                .filter(doubt -> problem.common().isSelfConsistent())
                .ifPresent(warnings::add);
        if (NegfKeys.mechanisms(plan).contains(NegfKeys.DEFAULT)) {
            List<Integer> layers = active.wellLayers(device);
            problem.common().run().catalog().all(Scattering.class).stream()
                    .filter(Scattering::isDefault)
                    .forEach(mechanism -> dropped(mechanism, plan, layers).ifPresent(warnings::add));
        }
        return warnings;
    }

    /** The greatest of a barrier between two wells, for an electron at the lowest band edge. */
    private static double innerOpacity(NegfProblem problem) {
        Device device = problem.common().device();
        double[] faces = device.faces();
        double lowest = device.bandEdge().min();
        List<ActiveRegion.Barrier> barriers = problem.active().barriers();
        IntToDoubleFunction opacity = index -> {
            Layer layer = device.layers().get(index);
            Dispersion law = problem.common()
                    .contacts()
                    .gas(layer, (faces[index] + faces[index + 1]) / 2)
                    .dispersion();
            return 2
                    * layer.thickness()
                    * law.waveNumber(lowest - layer.bandEdge().at(0.5));
        };
        return IntStream.range(1, barriers.size() - 1)
                .mapToDouble(i -> IntStream.range(
                                barriers.get(i).first(), barriers.get(i).end())
                        .mapToDouble(opacity)
                        .sum())
                .max()
                .orElse(0);
    }

    private static Optional<String> threshold(NegfProblem problem, ActiveRegion rival) {
        ActiveRegion active = problem.active();
        if (rival.first() == active.first() && rival.end() == active.end()) {
            return Optional.of(
                            "A thin layer in the active region is close to counting as a barrier or a well. There are "
                                    + active.wells().size() + " wells, and a slightly different stack would have "
                                    + rival.wells().size() + ", so the scattered current can jump between such stacks.")
                    .filter(warning ->
                            !problem.mechanisms().isEmpty() || active.wells().isEmpty());
        }
        String choices = Stream.of(active, rival)
                .filter(region -> region.first() < region.end())
                .map(NegfKeys::naming)
                .collect(Collectors.joining(" or "));
        return Optional.of("The active region is " + words(active) + ", but a slightly different stack would have "
                + words(rival) + ", and the current can jump between the two."
                + (choices.isEmpty() ? "" : " Set " + choices + " to choose."));
    }

    private static String words(ActiveRegion region) {
        return switch (region.end() - region.first()) {
            case 0 -> "the interface after layer " + region.first();
            case 1 -> "layer " + region.end();
            default -> "layers " + (region.first() + 1) + " to " + region.end();
        };
    }

    /** A deck that gives no layer a mechanism's parameters does not expect it. One that gives some does. */
    private static Optional<String> dropped(Scattering mechanism, Plan plan, List<Integer> layers) {
        return mechanism
                .objection(plan, layers)
                .filter(cause -> layers.stream()
                        .anyMatch(layer ->
                                mechanism.objection(plan, List.of(layer)).isEmpty()))
                .map(cause -> "Scattering by " + mechanism.name() + " is left out: " + cause + ".");
    }
}
