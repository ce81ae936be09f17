package org.inflow.sweep;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Origin;
import org.inflow.api.Spelling;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.engine.Toolset;

/**
 * One varied key.
 *
 * @param values as {@code --set} takes them: bare numbers in {@code unit}, or words
 */
record Axis(String key, String unit, boolean numeric, List<String> values) {
    private static final Origin ORIGIN = Origin.of("--vary");

    /** Reads {@code KEY=start:stop:step} or {@code KEY=a,b,c}. */
    static Axis parse(String text, Toolset tools) {
        String[] halves = text.split("=", 2);
        if (halves.length < 2 || halves[1].isBlank()) {
            throw new InputException(ORIGIN, "expected KEY=start:stop:step or KEY=a,b,c, not '" + text + "'");
        }
        String key = halves[0].strip();
        String list = halves[1].strip().replaceAll("^\\[|]$", "");
        Parameter<?> parameter = parameter(key, tools);
        return switch (parameter.form()) {
            case QUANTITY, INTEGER -> {
                DoubleStream numbers = Arrays.stream(list.split(",", -1))
                        .map(Axis::unquoted)
                        .flatMapToDouble(item -> item.contains(":")
                                ? tools.decks().series(item, parameter.dimension(), ORIGIN).stream()
                                : DoubleStream.of(tools.decks().quantity(item, parameter.dimension(), ORIGIN)));
                yield new Axis(
                        key,
                        parameter.dimension().unit(),
                        true,
                        numbers.limit(Design.MOST_DEVICES + 1L)
                                .mapToObj(Numbers::exact)
                                .toList());
            }
            case NAME, TEXT, FLAG ->
                new Axis(
                        key,
                        "",
                        false,
                        Arrays.stream(list.split(",", -1)).map(Axis::unquoted).toList());
            case SERIES, ROWS, NAMES ->
                throw new InputException(ORIGIN, key + " is a list itself, and cannot be varied");
        };
    }

    private static String unquoted(String item) {
        return item.strip().replaceAll("^[\"']|[\"']$", "");
    }

    private static Parameter<?> parameter(String key, Toolset tools) {
        Map<String, Parameter<?>> known = new LinkedHashMap<>();
        Matcher layer = Pattern.compile("(layer\\.\\d+\\.)+|defaults\\.").matcher(key);
        if (layer.lookingAt()) {
            tools.decks().layerKeys(tools).forEach(parameter -> known.put(layer.group() + parameter.key(), parameter));
        } else {
            Keys.all().forEach(parameter -> known.put(parameter.key(), parameter));
            tools.services()
                    .forEach(service -> service.description()
                            .parameters()
                            .forEach(parameter -> known.put(parameter.key(), parameter)));
        }
        return Optional.ofNullable(known.get(key))
                .orElseThrow(() ->
                        new InputException(ORIGIN, "unknown key " + key + ". " + Spelling.advice(key, known.keySet())));
    }

    /** The form that {@link #parse} reads back, with every value spelt out. */
    String text() {
        return key + "=" + String.join(",", values);
    }
}
