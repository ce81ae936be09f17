package org.inflow.variation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Origin;
import org.inflow.api.device.Device;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;

/**
 * A deck and its uncertain inputs, varied one at a time. Device 0 is the deck itself; devices 2i + 1 and 2i + 2 have input
 * i at its low and its high end, and the model's choices of device 0.
 */
public final class Spread {
    /** These name places in the stack, and must follow when a layer grows. */
    private static final List<String> POSITIONS = List.of("solver.ramp", Keys.POSITIONS.key());

    /** @param usual those of the inputs whose range the user did not give */
    private record Varied(List<Input> all, List<Input> usual) {}

    private final Deck base;
    private final Decks decks;
    private final Catalog catalog;
    private final Plan plan;
    private final Choices choices;
    private final List<Input> inputs;
    private final List<Input> usual;

    /** @param options each as {@code --vary} takes it */
    public Spread(Deck base, List<String> options, Decks decks, Catalog catalog) {
        this(base, decks, catalog, plan -> {
            VaryOptions varied =
                    new VaryOptions(new UsualInputs(base, decks, catalog, new Inspection(plan, catalog)), options);
            return new Varied(varied.inputs(), varied.unchanged());
        });
        if (inputs.isEmpty()) {
            throw new InputException(
                    Origin.of(base.source()), "nothing is left to vary; name a key with --vary KEY=LOW:HIGH");
        }
        // The user's own ranges come first, and a mistake in one is better found now.
        for (int device = 1; device <= 2 * (inputs.size() - usual.size()); device++) {
            decks.resolve(deck(device), catalog);
        }
    }

    private Spread(Deck base, Decks decks, Catalog catalog, Function<Plan, Varied> choose) {
        this.base = base;
        this.decks = decks;
        this.catalog = catalog;
        plan = decks.resolve(base, catalog);
        Varied varied = choose.apply(plan);
        inputs = varied.all();
        usual = varied.usual();
        choices = Choices.of(plan, catalog);
    }

    /** Some thicknesses alone, each a monolayer thinner and thicker. A layer of no more than that changes by half. */
    public static Spread ofMonolayers(Deck base, List<String> keys, Decks decks, Catalog catalog) {
        List<Input> inputs = new ArrayList<>();
        for (String key : keys) {
            double thickness = decks.number(base, key, catalog).orElseThrow();
            double monolayer = GrownLayers.monolayer(base, key, decks, catalog);
            double step = monolayer < thickness ? monolayer : thickness / 2;
            inputs.add(Input.of(List.of(key), Dimension.LENGTH.unit(), thickness)
                    .between(thickness - step, thickness + step));
        }
        return new Spread(base, decks, catalog, plan -> new Varied(inputs, List.of()));
    }

    /** Half the range of an input, in its unit. */
    public double step(int input) {
        return (inputs.get(input).high() - inputs.get(input).low()) / 2;
    }

    public int devices() {
        return 1 + 2 * inputs.size();
    }

    public Deck deck(int device) {
        if (device == 0) {
            return base;
        }
        Input input = inputs.get((device - 1) / 2);
        Deck deck = isHeld(device) ? choices.appliedTo(base, decks) : base;
        for (String assignment : input.assignments().apply(end(device))) {
            deck = decks.assign(deck, assignment, TiedKeys.ORIGIN);
        }
        boolean grows = input.keys().stream().anyMatch(key -> key.endsWith(".thickness"));
        return grows ? withPlacesKept(deck, input) : deck;
    }

    /** Whether a device is given the model's choices for the deck itself. */
    public boolean isHeld(int device) {
        return device > 0
                && !choices.assignments().isEmpty()
                && Choices.canHold(base, inputs.get((device - 1) / 2).keys());
    }

    private double end(int device) {
        Input input = inputs.get((device - 1) / 2);
        return device % 2 == 1 ? input.low() : input.high();
    }

    private Deck withPlacesKept(Deck varied, Input input) {
        GrownLayers before = GrownLayers.of(base, decks, catalog);
        Deck deck = varied;
        String last = before.tables().get(before.tables().size() - 1);
        if (GrownLayers.hasProfile(base) && !input.keys().contains(last + ".thickness")) {
            // A file that ends with the stack must still do so: past its end the contact would have no doping.
            Device grown = GrownLayers.of(deck, decks, catalog).device();
            double excess = (grown.length() - before.device().length()) / Collections.frequency(before.tables(), last);
            deck = decks.assign(
                    deck,
                    last + ".thickness=" + Numbers.rounded(grown.last().thickness() - excess, 14),
                    TiedKeys.ORIGIN);
        }
        GrownLayers after = GrownLayers.of(deck, decks, catalog);
        for (String key : POSITIONS) {
            Deck.Entry entry = plan.settings().entries().get(key);
            if (entry != null && entry.value() instanceof Value.Items list) {
                double[] moved = list.items().stream()
                        .mapToDouble(item -> before.moved(((Value.Real) item).number(), after))
                        .toArray();
                deck = deck.with(key, Value.Items.of(moved), entry.origin());
            }
        }
        return deck;
    }

    /** Such as {@code layer.4.thickness at 4.717 nm}. */
    public String label(int device) {
        if (device == 0) {
            return "the deck as given";
        }
        Input input = inputs.get((device - 1) / 2);
        return input.name() + " at " + input.show(end(device));
    }

    /** Each input and its range, exactly. */
    public List<String> ranges() {
        return inputs.stream()
                .map(input -> input.name() + "=" + Numbers.exact(input.low()) + ":" + Numbers.exact(input.high()))
                .toList();
    }

    List<Input> inputs() {
        return inputs;
    }

    Series biases() {
        return plan.get(Keys.BIAS);
    }

    /** Where the spread may not be what the user takes it for. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Input input : usual) {
            if (input.value() < input.low() || input.value() > input.high()) {
                warnings.add(input.name() + " is " + input.show(input.value()) + ", outside the range of "
                        + input.show(input.low()) + " to " + input.show(input.high())
                        + " over which it is varied. Give it another with --vary " + input.name() + "=LOW:HIGH.");
            }
        }
        if (GrownLayers.hasProfile(base)) {
            warnings.add("What comes from a [profile] file is not varied, and does not move with the layers."
                    + (base.entries().containsKey("profile.band_edge")
                            ? " The spread therefore leaves out thicknesses and band offsets."
                            : ""));
        }
        if (plan.has(Keys.FERMI_LEVEL)
                && inputs.stream().anyMatch(input -> input.name().matches(UsualInputs.DOPINGS))) {
            warnings.add("The deck fixes " + Keys.FERMI_LEVEL + ", so it does not follow the doping as it would in a"
                    + " grown contact. Leave the key out to see the dopings' whole effect.");
        }
        return warnings;
    }
}
