package org.inflow.variation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.Spelling;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Series;

/** Changes a spread's usual inputs as {@code --vary} asks. */
final class VaryOptions {
    private static final int MOST_INPUTS = 500;
    private static final String NONE = "none";
    private static final Pattern MONOLAYERS = Pattern.compile("(?i) ?ML\\b");

    /** Names for several inputs at once, and the inputs that each matches. */
    private static final Map<String, String> FAMILIES = Map.of(
            "thickness",
            ".*\\.thickness",
            "doping",
            UsualInputs.DOPINGS,
            UsualInputs.OFFSETS,
            UsualInputs.OFFSETS + "\\..*");

    private final UsualInputs usual;
    private final List<Input> kept;
    private final List<Input> asked = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();

    VaryOptions(UsualInputs usual, List<String> options) {
        this.usual = usual;
        kept = new ArrayList<>(usual.all());
        List<String> names = kept.stream().map(Input::name).toList();
        // Reading an option can resolve the deck, so they are counted first.
        requireFew(options.stream()
                .filter(option -> !option.matches("(?i).*= *" + NONE + " *"))
                .count());
        for (String option : options) {
            String[] halves = option.split("=", 2);
            if (halves.length < 2 || halves[1].isBlank()) {
                throw refuse("expected KEY=LOW:HIGH, KEY=10% or KEY=none, not '" + option + "'");
            }
            apply(halves[0].strip().toLowerCase(Locale.ROOT), halves[1].strip(), names);
        }
        requireFew((long) asked.size() + kept.size());
        kept.replaceAll(usual::completed);
    }

    private void requireFew(long inputs) {
        if (inputs > MOST_INPUTS) {
            throw new InputException(
                    Origin.of(usual.deck().source()),
                    inputs + " uncertain inputs are more than the limit of " + MOST_INPUTS
                            + "; leave some out, as with --vary thickness=none or --vary doping=none");
        }
    }

    /** Those that the user named come first. */
    List<Input> inputs() {
        List<Input> all = new ArrayList<>(asked);
        all.addAll(kept);
        return all;
    }

    List<Input> unchanged() {
        return kept;
    }

    private void apply(String name, String range, List<String> usualNames) {
        List<String> keys = List.of(name.split(" *, *", -1));
        keys.forEach(key -> {
            if (!seen.add(key)) {
                throw refuse(key + " is varied twice; give it one range");
            }
        });
        boolean none = range.equalsIgnoreCase(NONE);
        if (!none && !FAMILIES.containsKey(name) && !name.startsWith(UsualInputs.OFFSETS)) {
            asked.add(input(name, range));
            kept.removeIf(input -> keys.contains(input.name()));
            return;
        }
        for (String key : keys) {
            String pattern = FAMILIES.getOrDefault(key, Pattern.quote(key));
            if (usualNames.stream().noneMatch(known -> known.matches(pattern))) {
                throw refuse("this deck has no uncertain input " + key + ". " + Spelling.advice(key, usualNames));
            }
            if (!none && !range.endsWith(Input.PERCENT)) {
                throw refuse(key + " stands for several values, so give its range in percent, as in " + key + "=10%");
            }
            for (Input input : List.copyOf(kept)) {
                if (input.name().matches(pattern)) {
                    kept.remove(input);
                    if (!none) {
                        Series ends = percents(range);
                        kept.add(input.byPercent(ends.get(0), ends.get(1)));
                    }
                }
            }
        }
    }

    private Input input(String name, String range) {
        TiedKeys tied = TiedKeys.parse(name, usual.decks(), usual.catalog());
        Parameter<?> parameter = tied.parameter();
        if (parameter.form() != Parameter.Form.QUANTITY) {
            throw refuse(name + " cannot vary continuously; try its values with sweep");
        }
        if (usual.inspection().ignores(parameter)) {
            throw refuse(name + " has no effect: nothing that this deck uses reads it");
        }
        List<Input> own = tied.keys().stream().map(usual::ofKey).toList();
        if (range.endsWith(Input.PERCENT)) {
            for (Input one : own) {
                if (!one.unit().equals(Input.PERCENT) && !(Math.abs(one.value()) > 0)) {
                    throw refuse(one.name() + " has no value of which to take a percentage; give LOW:HIGH");
                }
            }
            Series ends = percents(range);
            return Input.tied(own).byPercent(ends.get(0), ends.get(1));
        }
        String unit = parameter.dimension().unit();
        for (Input one : own) {
            if (!one.unit().equals(unit)) {
                throw refuse(one.name() + " is graded or a dose, so give its range in percent, as in " + one.name()
                        + "=10%");
            }
        }
        boolean alike = own.stream().map(Input::value).distinct().count() == 1;
        Input input = Input.of(tied.keys(), unit, alike ? own.get(0).value() : Double.NaN);
        Matcher monolayers = MONOLAYERS.matcher(range);
        if (name.endsWith(".thickness") && monolayers.find()) {
            Series counts = Range.ends(monolayers.replaceAll(""), Dimension.NUMBER, usual.decks(), TiedKeys.ORIGIN);
            double height = GrownLayers.monolayer(usual.deck(), tied.keys().get(0), usual.decks(), usual.catalog());
            return input.between(counts.get(0) * height, counts.get(1) * height);
        }
        Range ends = Range.parse(name + "=" + range, usual.decks(), usual.catalog());
        return input.between(ends.low(), ends.high());
    }

    /** Reads {@code 10%} or {@code -10%:20%}. */
    private Series percents(String range) {
        String bare = range.replace(Input.PERCENT, "").strip();
        if (!bare.contains(":") && !(usual.decks().quantity(bare, Dimension.NUMBER, TiedKeys.ORIGIN) > 0)) {
            throw refuse("expected a positive percentage, or two ends as in -10%:20%, not '" + range + "'");
        }
        Series ends = Range.ends(
                bare.contains(":") ? bare : "-" + bare + ":" + bare, Dimension.NUMBER, usual.decks(), TiedKeys.ORIGIN);
        if (ends.get(0) <= -100) {
            throw refuse(
                    "nothing can fall by 100% or more, as in '" + range + "'; write the two ends, as in -50%:100%");
        }
        return ends;
    }

    private static InputException refuse(String cause) {
        return new InputException(TiedKeys.ORIGIN, cause);
    }
}
