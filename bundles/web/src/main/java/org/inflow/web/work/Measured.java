package org.inflow.web.work;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.inflow.api.InputException;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.engine.Toolset;
import org.inflow.plot.IvFile;
import org.inflow.web.deck.DeckFiles;
import org.inflow.web.deck.Draft;

/** The measured file of a draft. Its fields have the names of the options that {@code fit} takes. */
public record Measured(Draft draft, DeckFiles files, Spreadsheets sheets) {
    /**
     * What the page says of the file.
     *
     * @param problem why it cannot be drawn; empty if it can
     */
    public record Reading(String taken, int points, List<String> warnings, String problem) {}

    private static final String REVERSE = "--reverse";

    String name() {
        return draft.field("--measured");
    }

    Path file() {
        return files.uploaded(name());
    }

    private Measurement read() {
        return sheets.measurement(file(), name(), IvFile.choice(draft::field));
    }

    public Reading reading(Toolset tools) {
        Measurement measurement;
        try {
            measurement = read();
        } catch (InputException e) {
            return new Reading("", 0, List.of(), String.valueOf(e.getMessage()));
        }
        boolean drawn = measurement.dimension() == Dimension.CURRENT_DENSITY
                || area(tools).isPresent();
        return new Reading(
                measurement.taken(),
                measurement.voltage().size(),
                measurement.warnings(),
                drawn ? "" : "The file gives a current. Give the diode's area, to draw it beside a current density.");
    }

    /** Empty if there is no file, or it cannot be drawn yet. */
    Optional<IvFile> curve(Toolset tools) {
        try {
            return name().isEmpty() ? Optional.empty() : Optional.of(turned(IvFile.of(read(), area(tools))));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private IvFile turned(IvFile curve) {
        return draft.field(REVERSE).isEmpty()
                ? curve
                : new IvFile(negated(curve.bias()), negated(curve.current()), curve.converged());
    }

    private static Series negated(Series values) {
        return Series.of(values.stream().map(value -> -value).toArray());
    }

    private OptionalDouble area(Toolset tools) {
        try {
            Deck deck = draft.source().deck();
            return tools.decks().number(deck, Keys.AREA.key(), tools).stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(area -> area > 0)
                    .findFirst();
        } catch (InputException e) {
            return OptionalDouble.empty();
        }
    }

    /** For {@code fit}, in a folder that holds the file. */
    List<String> options() {
        List<String> words = new ArrayList<>(List.of("--measured=" + name()));
        IvFile.NAMES.stream()
                .filter(option -> !draft.field(option).isEmpty())
                .forEach(option -> words.add(option + "=" + draft.field(option)));
        words.addAll(draft.field(REVERSE).isEmpty() ? List.of() : List.of(REVERSE));
        return words;
    }
}
