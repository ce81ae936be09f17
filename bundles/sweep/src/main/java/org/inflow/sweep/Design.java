package org.inflow.sweep;

import java.util.List;
import java.util.Objects;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Deck;
import org.inflow.engine.Execution;
import org.inflow.engine.Toolset;

/** A deck and the axes along which it varies. Devices count from 0, and the last axis changes fastest. */
record Design(Deck base, List<Axis> axes) {
    static final int MOST_DEVICES = 1_000_000;

    /** A key that is wrong for this many devices in a row is taken to be wrong for all. */
    private static final int PROBES = 200;

    Design {
        double devices = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
        if (devices > MOST_DEVICES) {
            throw new InputException(
                    "--vary: " + Numbers.brief(devices) + " devices are more than the limit of " + MOST_DEVICES);
        }
        TiedKeys.requireDistinct(axes.stream().map(Axis::keys).toList());
    }

    int devices() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    }

    String value(int device, int axis) {
        List<String> values = axes.get(axis).values();
        return values.get(device / stride(axis) % values.size());
    }

    private int stride(int axis) {
        return axes.stream()
                .skip(axis + 1L)
                .mapToInt(later -> later.values().size())
                .reduce(1, (a, b) -> a * b);
    }

    Execution.Prepared prepare(int device, Toolset tools, Execution execution) {
        Deck deck = base;
        for (int axis = 0; axis < axes.size(); axis++) {
            deck = axes.get(axis).keys().assign(deck, value(device, axis), tools.decks());
        }
        return execution.prepare(tools.decks().resolve(deck, tools));
    }

    /**
     * Prepares one valid device, and beside it each choice of method, so that the execution knows all the code in use.
     *
     * @throws InputException if no device seems valid
     */
    Execution.Prepared sample(Toolset tools, Execution execution) {
        InputException first = null;
        int probes = Math.min(PROBES, devices());
        for (int probe = 0; probe < probes; probe++) {
            int device = (int) ((long) probe * devices() / probes);
            try {
                Execution.Prepared prepared = prepare(device, tools, execution);
                for (int axis = 0; axis < axes.size(); axis++) {
                    prepareChoices(device, axis, tools, execution);
                }
                return prepared;
            } catch (InputException e) {
                first = first == null ? e : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private void prepareChoices(int device, int axis, Toolset tools, Execution execution) {
        int choices = axes.get(axis).numeric() ? 0 : axes.get(axis).values().size();
        for (int choice = 0; choice < choices; choice++) {
            try {
                prepare(device + (choice - device / stride(axis) % choices) * stride(axis), tools, execution);
            } catch (InputException e) {
                // Its row will say so.
            }
        }
    }
}
