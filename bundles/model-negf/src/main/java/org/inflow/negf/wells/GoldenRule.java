package org.inflow.negf.wells;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.scattering.Level;
import org.inflow.device.transport.Warning;

/** Says where the golden-rule rates do not hold: in a well without a level, and for a level as wide as the spacing. */
public final class GoldenRule {
    private static final String EMPTY = "empty_well";
    private static final String BROAD = "broad_level";

    /** Levels of this width over their spacing overlap. */
    private static final double WIDEST = 0.5;

    /** Only electrons above a level scatter into it, so it matters if they carry this share of the current. */
    private static final double MATTERS = 0.1;

    private GoldenRule() {}

    /** @param shareAbove from a total energy to the share of the current that flows above it */
    public static Map<String, Double> measures(Probes probes, DoubleUnaryOperator shareAbove) {
        double empty = IntStream.range(0, probes.size())
                .filter(well -> !probes.all().get(well).holdsLevel())
                .map(well -> well + 1)
                .max()
                .orElse(0);
        double broadest = probes.all().stream()
                .flatMapToDouble(probe -> probe.levels().stream()
                        .mapToDouble(Level::energy)
                        .filter(energy -> shareAbove.applyAsDouble(energy) >= MATTERS)
                        .map(energy -> probe.width(energy) / probe.spacing(energy)))
                .max()
                .orElse(0);
        return probes.size() == 0 ? Map.of() : Map.of(EMPTY, empty, BROAD, broadest);
    }

    public static List<Warning> warnings() {
        return List.of(
                new Warning(
                        EMPTY,
                        0,
                        (well, where) -> "Well " + (int) well + " holds no level below its barriers " + where
                                + ", so nothing scatters in it and the current there is the coherent one."),
                new Warning(
                        BROAD,
                        WIDEST,
                        (worst, where) -> "Scattering makes a level that carries current about as wide as the spacing"
                                + " of the levels " + where + " (up to " + Numbers.rounded(worst, 2)
                                + " times). The golden rule fails there, so the current is rough. widths.csv shows"
                                + " the mechanism, and negf.scattering = [] gives the coherent current to compare."));
    }
}
