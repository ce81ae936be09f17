package org.inflow.reproduce;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;

/** Figs. 7 to 12 of the TBC paper: RTD A in a linear drop, and the self-consistent RTD B. */
final class Diodes {
    private static final int CELLS = 270;
    private static final double[] SHOWN = {0.1, 0.26, 0.28};

    /** The first resonance lies below this energy at every bias shown, and the second above it. */
    private static final double BETWEEN_RESONANCES = 0.2;

    private Diodes() {}

    static void reproduce(Reproduction reproduction) {
        Method.OPTIMAL.forEach(method -> rtdA(reproduction, method));
        List<Result> results = Method.OPTIMAL.stream()
                .map(method -> rtdB(reproduction, method))
                .toList();
        double gap = Readings.gap(Readings.iv(results.get(0))[1], Readings.iv(results.get(1))[1]);
        reproduction.claim(
                "TBC Fig. 8",
                "both boundaries give one curve (1%)",
                "match",
                "within " + Readings.percent(gap),
                gap < 0.01);
        for (int m = 0; m < results.size(); m++) {
            well(reproduction, Method.OPTIMAL.get(m), results.get(m));
        }
        for (int m = 0; m < results.size(); m++) {
            transmission(reproduction, Method.OPTIMAL.get(m), results.get(m));
        }
        reproduction.knownDifference(
                "the TBC paper rounds m0 and ε0 to two or three digits and cuts its integrals at 0.8 eV. Inflow uses"
                        + " CODATA 2022 and derives the cut from the tolerance, so orders agree to a few hundredths, not to every digit");
        reproduction.knownDifference(
                "the TBC paper demands E ≥ max(V(0), V(L)). Inflow lets each contact inject from its own band edge,"
                        + " without which the contacts are not neutral");
    }

    private static Plan plan(String title) {
        Layer contact = layer(50, 0, 1e18);
        Layer spacer = layer(10, 0, 5e15);
        Layer barrier = layer(5, 0.3, 5e15);
        return Plan.of(new Device(List.of(contact, spacer, barrier, layer(5, 0, 5e15), barrier, spacer, contact), 0.2))
                .with(Keys.TITLE, title)
                .with(Keys.FERMI_LEVEL, 0.0427)
                .with(Keys.BIAS, Readings.steps(20, 0.4));
    }

    private static Layer layer(double thickness, double bandEdge, double doping) {
        return Layer.flat(thickness, bandEdge, doping / Constants.PER_CM3, 0.067, 11.44);
    }

    private static void rtdA(Reproduction reproduction, Method method) {
        Plan plan = plan("RTD A")
                .with(Keys.POISSON, "ramp")
                .with(Parameter.series("solver.ramp", Dimension.LENGTH, ""), Series.of(50, 85))
                .with(Keys.ENERGIES, Series.of(0.1));
        for (int cells : new int[] {CELLS / 2, 2 * CELLS / 3, CELLS}) {
            Result result = reproduction.solve(method.on(plan, cells));
            reproduction.curve(
                    method.in("tbc-fig7"),
                    "TBC Fig. 7: current of RTD A, " + method.label(),
                    "Δx = " + Numbers.brief(135.0 / cells) + " nm",
                    Readings.iv(result));
            if (cells == CELLS) {
                peak(reproduction, "TBC Fig. 7", method, 0.18, result);
            }
        }
    }

    private static Result rtdB(Reproduction reproduction, Method method) {
        Result result = reproduction.solve(method.on(plan("RTD B"), CELLS));
        reproduction.curve("tbc-fig8", "TBC Fig. 8: current of RTD B", method.label(), Readings.iv(result));
        peak(reproduction, "TBC Fig. 8", method, 0.26, result);
        return result;
    }

    /** A result has a peak only if the current falls after it, so this checks the negative resistance too. */
    private static void peak(Reproduction reproduction, String source, Method method, double published, Result result) {
        reproduction.number(
                source,
                method.label() + " peaks at this bias in V, then falls",
                published,
                result.scalars().getOrDefault("peak_bias_V", Double.NaN),
                0.01);
    }

    private static void well(Reproduction reproduction, Method method, Result result) {
        double[] middle = new double[SHOWN.length];
        for (int i = 0; i < SHOWN.length; i++) {
            Column[] profile = Readings.profile(result, SHOWN[i]);
            reproduction.curve(
                    "tbc-fig" + (9 + i),
                    "TBC Fig. " + (9 + i) + ": RTD B at " + Numbers.brief(SHOWN[i]) + " V",
                    method.label(),
                    profile);
            middle[i] = profile[2].get(CELLS / 2);
        }
        reproduction.claim(
                "TBC Figs. 9-11",
                method.label() + " well is fullest at 0.26 V",
                "fullest",
                list(middle) + " cm^-3",
                middle[1] > Math.max(middle[0], middle[2]));
    }

    private static void transmission(Reproduction reproduction, Method method, Result result) {
        double[] biases = {0, 0.1, 0.2};
        double[] energies = new double[biases.length];
        double[] heights = new double[biases.length];
        for (int i = 0; i < biases.length; i++) {
            Column energy = Readings.at(result, biases[i], "transmission", "energy_eV");
            Column transmission = Readings.at(result, biases[i], "transmission", "transmission");
            reproduction.curve(
                    method.in("tbc-fig12"),
                    "TBC Fig. 12: transmission of RTD B, " + method.label(),
                    Numbers.brief(biases[i]) + " V",
                    energy,
                    transmission);
            double edge =
                    Readings.at(result, biases[i], "profile", "potential_eV").get(0);
            int peak = IntStream.range(0, energy.size())
                    .filter(row -> energy.get(row) < edge + BETWEEN_RESONANCES)
                    .boxed()
                    .max(Comparator.comparingDouble(transmission::get))
                    .orElseThrow();
            energies[i] = energy.get(peak);
            heights[i] = transmission.get(peak);
        }
        reproduction.claim(
                "TBC Fig. 12",
                method.label() + " first peak moves down with bias",
                "down",
                list(energies) + " eV",
                energies[0] > energies[1] && energies[1] > energies[2]);
        reproduction.claim(
                "TBC Fig. 12",
                method.label() + " first peak gets lower",
                "lower",
                list(heights),
                heights[0] > heights[1] && heights[1] > heights[2]);
    }

    private static String list(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Numbers.rounded(value, 2))
                .collect(Collectors.joining(", "));
    }
}
