package org.inflow.variation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.device.Device;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Value;

/**
 * A deck's stack before any profile file cuts it up.
 *
 * @param tables for each layer, the table that gives it, such as {@code layer.2.layer.1}. Repeats share theirs
 */
record GrownLayers(Device device, List<String> tables) {
    private static final String PROFILE = "profile.";

    /** In nm, for a layer whose material is not known: that of GaAs. */
    private static final double USUAL_MONOLAYER = 0.283;

    static GrownLayers of(Deck deck, Decks decks, Catalog catalog) {
        Deck plain = deck;
        for (String key : deck.entries().keySet()) {
            plain = key.startsWith(PROFILE) ? plain.without(key) : plain;
        }
        return new GrownLayers(decks.resolve(plain, catalog).device(), tables(deck, "", decks));
    }

    static boolean hasProfile(Deck deck) {
        return deck.entries().keySet().stream().anyMatch(key -> key.startsWith(PROFILE));
    }

    private static List<String> tables(Deck deck, String group, Decks decks) {
        List<String> tables = new ArrayList<>();
        for (int number = 1; deck.entries().containsKey(group + "layer." + number); number++) {
            String table = group + "layer." + number;
            List<String> members = tables(deck, table + ".", decks);
            Deck.Entry repeat = deck.entries().get(table + ".repeat");
            int count = repeat == null ? 1 : (int) number(repeat, Dimension.NUMBER, decks);
            Collections.nCopies(count, members.isEmpty() ? List.of(table) : members)
                    .forEach(tables::addAll);
        }
        return tables;
    }

    /** A number as written, with or without its unit. */
    static double number(Deck.Entry entry, Dimension dimension, Decks decks) {
        return entry.value() instanceof Value.Text text
                ? decks.quantity(text.text(), dimension, entry.origin())
                : ((Value.Real) entry.value()).number();
    }

    /** One monolayer in nm, of the layer whose thickness has this key. */
    static double monolayer(Deck deck, String key, Decks decks, Catalog catalog) {
        try {
            return decks.number(decks.assign(deck, key + "=1 ML", TiedKeys.ORIGIN), key, catalog)
                    .orElse(USUAL_MONOLAYER);
        } catch (InputException e) {
            return USUAL_MONOLAYER;
        }
    }

    /** Where a position lies in the same layers with other thicknesses. */
    double moved(double position, GrownLayers other) {
        double[] before = device.faces();
        double[] after = other.device.faces();
        int layer = 0;
        while (layer < before.length - 2 && position >= before[layer + 1]) {
            layer++;
        }
        double share = (position - before[layer]) / (before[layer + 1] - before[layer]);
        return share == 1 ? after[layer + 1] : after[layer] + share * (after[layer + 1] - after[layer]);
    }
}
