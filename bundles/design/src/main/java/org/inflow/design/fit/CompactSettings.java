package org.inflow.design.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.variation.Range;
import org.inflow.variation.TiedKeys;

/**
 * The few keys of a deck that bear on a compact fit.
 *
 * @param ohms the ends of the series resistance, which are the same if it is held
 * @param temperature in K
 * @param area in cm²
 * @param netlist the settings of the SPICE exporter
 */
record CompactSettings(Optional<Series> ohms, double temperature, Optional<Double> area, Plan netlist) {

    static CompactSettings of(List<String> assignments, List<String> varied, Decks decks, Catalog catalog) {
        Origin origin = Origin.of("--set");
        Deck deck = Plan.withoutDevice("--set").settings();
        for (String assignment : assignments) {
            if (!assignment.matches("(?s)\\s*(series_resistance|temperature|area|spice\\.\\w+)\\s*=.*")) {
                throw new InputException(
                        origin,
                        "a compact fit takes series_resistance, temperature, area or spice.name as KEY=VALUE, not '"
                                + assignment + "'");
            }
            deck = decks.assign(deck, assignment, origin);
        }
        Plan settings = decks.resolve(deck, catalog);
        List<Range> ranges =
                varied.stream().map(text -> Range.parse(text, decks, catalog)).toList();
        if (ranges.size() > 1
                || !ranges.stream().allMatch(range -> range.name().equals(Keys.SERIES_RESISTANCE.key()))) {
            throw new InputException(
                    TiedKeys.ORIGIN,
                    "a compact fit varies its own parameters, and takes only series_resistance=LOW:HIGH, once");
        }
        return new CompactSettings(
                ranges.stream()
                        .findFirst()
                        .map(range -> Series.of(range.low(), range.high()))
                        .or(() -> settings.find(Keys.SERIES_RESISTANCE).map(held -> Series.of(held, held))),
                settings.get(Keys.TEMPERATURE),
                settings.find(Keys.AREA),
                settings.without(Keys.SERIES_RESISTANCE)
                        .without(Keys.TEMPERATURE)
                        .without(Keys.AREA));
    }

    /** A netlist needs a current, not a density. */
    Measurement inAmperes(Measurement file, Consumer<String> warn) {
        if (file.dimension() == Dimension.CURRENT) {
            area.ifPresent(unused -> warn.accept("--set area has no effect: the file gives the current itself"));
            return file;
        }
        double factor = area.orElseThrow(() -> new InputException(
                file.origin(),
                "a compact model of a current density needs the diode's area, as in --set 'area=4 um^2'"));
        return Screening.changed(
                file,
                Dimension.CURRENT,
                file.voltage()::get,
                row -> factor * file.current().get(row));
    }
}
