package org.inflow.api.plan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.inflow.api.Origin;

/**
 * A deck as written, not yet validated.
 *
 * @param source the file's name, for messages
 * @param entries by dotted key, in the order written. Repeated tables count from 1: {@code layer.4.thickness}
 */
public record Deck(String source, Map<String, Entry> entries) {
    /**
     * A value and where it was written.
     *
     * @param value as written: a quantity with a unit is still text
     * @param origin what an error in it points to
     */
    public record Entry(Value value, Origin origin) {}

    public Deck {
        entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    /** This deck with a key set. A key that it has keeps its place in the order. */
    public Deck with(String key, Value value, Origin origin) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.put(key, new Entry(value, origin));
        return new Deck(source, changed);
    }

    /** This deck without a key, whether or not it has it. */
    public Deck without(String key) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.remove(key);
        return new Deck(source, changed);
    }

    /** Where the key was written, or else the deck as a whole. */
    public Origin origin(String key) {
        Entry entry = entries.get(key);
        return entry == null ? Origin.of(source) : entry.origin();
    }
}
