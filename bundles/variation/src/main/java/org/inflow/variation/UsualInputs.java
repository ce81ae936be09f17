package org.inflow.variation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Value;

/** What a grower or a model cannot pin down in a deck. */
record UsualInputs(Deck deck, Decks decks, Catalog catalog, Inspection inspection) {
    static final String OFFSETS = "band_offsets";
    static final String DOPINGS = "(layer|defaults)\\.(.*\\.)?(doping|acceptors|delta_doping)";

    private static final double DOPING_PERCENT = 20;
    private static final double OFFSET_PERCENT = 5;

    /** In eV. Two spellings of one material can differ by round-off, which is no offset. */
    private static final double LEAST_OFFSET = 1e-9;

    List<Input> all() {
        List<Input> inputs = new ArrayList<>();
        // A band edge from a file stays where it is, whatever the layers beneath it do.
        if (deck.entries().containsKey("layer.1") && !deck.entries().containsKey("profile.band_edge")) {
            GrownLayers grown = GrownLayers.of(deck, decks, catalog);
            inputs.addAll(thicknesses(grown));
            inputs.addAll(offsets(grown, "above", 1));
            inputs.addAll(offsets(grown, "below", -1));
        }
        deck.entries().keySet().stream()
                .filter(key -> key.matches(DOPINGS))
                .map(this::ofKey)
                .filter(input -> input.value() != 0 || input.unit().equals(Input.PERCENT))
                .forEach(input -> inputs.add(input.byPercent(-DOPING_PERCENT, DOPING_PERCENT)));
        if (deck.entries().containsKey(Keys.METAL_BARRIER.key())) {
            // It depends on how the surface was prepared. No reservoir or well scatters there, so their keys are left
            // out.
            Input barrier = ofKey(Keys.METAL_BARRIER.key());
            inputs.add(barrier.byPercent(-OFFSET_PERCENT, OFFSET_PERCENT));
            return inputs;
        }
        for (Parameter<?> key : inspection.parameters()) {
            key.plausible().ifPresent(ends -> inputs.add(ofKey(key.key()).between(ends.get(0), ends.get(1))));
        }
        return inputs;
    }

    /** The repeats of a layer change together, as they do when a growth rate is off. {@link #completed} gives the ranges. */
    private List<Input> thicknesses(GrownLayers grown) {
        double[] faces = grown.device().faces();
        Map<String, Input> inputs = new LinkedHashMap<>();
        IntStream.range(0, faces.length - 1)
                .filter(layer -> inspection.isActive(faces[layer], faces[layer + 1]))
                .forEach(layer -> inputs.computeIfAbsent(
                        grown.tables().get(layer) + ".thickness",
                        key -> Input.of(
                                List.of(key),
                                Dimension.LENGTH.unit(),
                                grown.device().layers().get(layer).thickness())));
        return List.copyOf(inputs.values());
    }

    /** Gives a thickness without a range a monolayer either way. That resolves the whole deck, so count the inputs first. */
    Input completed(Input input) {
        if (!input.name().endsWith(".thickness") || input.low() < input.high()) {
            return input;
        }
        // A layer cannot lose more than it has, and a negligible one must stay negligible.
        double step = Math.min(GrownLayers.monolayer(deck, input.name(), decks, catalog), input.value() / 2);
        return input.between(input.value() - step, input.value() + step);
    }

    /** Edges above and below the first layer's vary apart, since a higher barrier and a deeper well partly cancel. */
    private static List<Input> offsets(GrownLayers grown, String side, int sign) {
        List<Layer> layers = grown.device().layers();
        double zero = layers.get(0).bandEdge().left();
        DoubleUnaryOperator offset = edge -> sign * (edge - zero) > LEAST_OFFSET ? edge - zero : 0;
        Map<String, Grade> edges = new LinkedHashMap<>();
        for (int i = 0; i < layers.size(); i++) {
            Grade edge = layers.get(i).bandEdge();
            if (offset.applyAsDouble(edge.left()) != 0 || offset.applyAsDouble(edge.right()) != 0) {
                edges.put(grown.tables().get(i) + ".band_edge", edge);
            }
        }
        Input input = Input.relative(OFFSETS + "." + side, factor -> {
            DoubleUnaryOperator scaled = edge -> edge + (factor - 1) * offset.applyAsDouble(edge);
            List<String> assignments = new ArrayList<>();
            edges.forEach((key, edge) -> assignments.add(Input.assignment(
                    key, new Grade(scaled.applyAsDouble(edge.left()), scaled.applyAsDouble(edge.right())))));
            return assignments;
        });
        return edges.isEmpty() ? List.of() : List.of(input.byPercent(-OFFSET_PERCENT, OFFSET_PERCENT));
    }

    /** A key as the deck has it: one value, a grade, or a doping given as a dose. */
    Input ofKey(String key) {
        Dimension dimension = decks.parameter(key, catalog, TiedKeys.ORIGIN).dimension();
        Deck.Entry entry = deck.entries().get(key);
        if (entry != null && entry.value() instanceof Value.Items list) {
            double[] faces = list.items().stream()
                    .mapToDouble(face -> GrownLayers.number(new Deck.Entry(face, entry.origin()), dimension, decks))
                    .toArray();
            return Input.relative(
                    key, factor -> List.of(Input.assignment(key, new Grade(factor * faces[0], factor * faces[1]))));
        }
        if (entry != null && key.matches(DOPINGS)) {
            try {
                return Input.of(List.of(key), dimension.unit(), GrownLayers.number(entry, dimension, decks));
            } catch (InputException e) {
                Dimension dose = Dimension.SHEET_DENSITY;
                return Input.of(List.of(key), dose.unit(), GrownLayers.number(entry, dose, decks));
            }
        }
        return Input.of(
                List.of(key), dimension.unit(), decks.number(deck, key, catalog).orElse(Double.NaN));
    }
}
