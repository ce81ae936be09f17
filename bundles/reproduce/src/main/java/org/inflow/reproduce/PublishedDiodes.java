package org.inflow.reproduce;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inflow.api.result.Result;
import org.inflow.numerics.Fall;
import org.inflow.variation.BiasCurves;

/**
 * Measured figures, and the stacks that stand for their diodes. No source gives a whole stack, so contacts, spacers and
 * most layers are assumed. Nothing here is fitted.
 */
final class PublishedDiodes {
    /** A deck. Its label names its curve. */
    record Stack(String label, String deck) {}

    /**
     * A measured number.
     *
     * @param stacks those that it takes to compute it, all with the same uncertain inputs
     * @param formula from their results, in that order; NaN if they do not show it
     */
    record Figure(String claim, double measured, List<Stack> stacks, ToDoubleFunction<List<Result>> formula) {}

    /** @param name what {@code --diode} takes */
    record Diode(String name, String source, List<Figure> figures) {}

    private static final String INGAAS = "In0.53Ga0.47As";
    private static final String ON_INP = "substrate = 'InP'";
    private static final String PEAK = "peak in kA/cm^2";

    private PublishedDiodes() {}

    static List<Diode> all() {
        return List.of(subwell(), algaas(), monolayers(), thinBarriers(), nitride());
    }

    static Diode subwell() {
        List<Stack> stack = List.of(subwell("10/4/4/4/10 ML", "0:1.6:0.04", 10, 4, 4, 4, 10));
        return new Diode(
                "subwell",
                "Abstract on growth interruption in InAs/InGaAs/AlAs diodes",
                List.of(
                        new Figure("subwell: peak-to-valley", 17, stack, results -> ratio(results.get(0))),
                        new Figure("subwell: " + PEAK, 3, stack, results -> peak(results.get(0)))));
    }

    private static Diode algaas() {
        return new Diode(
                "algaas",
                "Huang et al. 1987",
                List.of(algaas(30, 300, 2.2), algaas(30, 77, 7.0), algaas(42, 300, 3.9), algaas(42, 77, 14.3)));
    }

    private static Figure algaas(int aluminium, int temperature, double measured) {
        String label = aluminium + "% Al, " + temperature + " K";
        String barrier = layer("Al0." + aluminium + "GaAs", "5 nm", 0);
        String layers = between(
                layer("GaAs", "50 nm", 1e18), layer("GaAs", "7.5 nm", 0), barrier + layer("GaAs", "5 nm", 0) + barrier);
        return new Figure(
                "peak-to-valley, " + label,
                measured,
                List.of(stack(label, "temperature = " + temperature, "0:0.6:0.02", layers)),
                results -> ratio(results.get(0)));
    }

    private static Diode monolayers() {
        String biases = "0:0.36:0.015";
        Stack base = subwell("7/4/6/4/7 ML", biases, 7, 4, 6, 4, 7);
        return new Diode(
                "monolayers",
                "Moise et al.",
                List.of(
                        fall("each barrier", 56, base, subwell("thicker barriers", biases, 8, 4, 6, 4, 8)),
                        fall("InGaAs", 19, base, subwell("more InGaAs", biases, 7, 4, 6, 5, 7)),
                        fall("InAs", 18, base, subwell("more InAs", biases, 7, 4, 7, 4, 7))));
    }

    private static Figure fall(String layer, double measured, Stack base, Stack thicker) {
        return new Figure(
                "% fall in peak current for one more monolayer of " + layer,
                measured,
                List.of(base, thicker),
                results -> 100 * (1 - peak(results.get(1)) / peak(results.get(0))));
    }

    /** An AlAs/InGaAs/InAs/InGaAs/AlAs diode with so many monolayers in each. */
    private static Stack subwell(String label, String biases, int... monolayers) {
        List<String> materials = List.of("AlAs", INGAAS, "InAs", INGAAS, "AlAs");
        String active = IntStream.range(0, monolayers.length)
                .mapToObj(i -> layer(materials.get(i), monolayers[i] + " ML", 0))
                .collect(Collectors.joining());
        return stack(label, ON_INP, biases, between(layer(INGAAS, "50 nm", 1e18), layer(INGAAS, "2 nm", 0), active));
    }

    private static Diode thinBarriers() {
        String barrier = layer("AlAs", "1.1 nm", 0);
        String layers = between(
                layer(INGAAS, "40 nm", 3e18), layer(INGAAS, "2 nm", 0), barrier + layer(INGAAS, "4.5 nm", 0) + barrier);
        List<Stack> stack = List.of(stack("1.1 nm barriers", ON_INP, "0:1.2:0.05", layers));
        return new Diode(
                "thin-barriers",
                "Shimizu et al.",
                List.of(new Figure("InGaAs-AlAs " + PEAK, 680, stack, results -> peak(results.get(0)))));
    }

    private static Diode nitride() {
        return new Diode(
                "nitride",
                "Encomendero et al. 2016",
                IntStream.of(6, 7, 8).mapToObj(PublishedDiodes::nitride).toList());
    }

    private static Figure nitride(int monolayers) {
        String label = "barriers of " + monolayers + " ML";
        String barrier = layer("AlN", monolayers + " ML", 0);
        String layers = between(
                layer("GaN", "25 nm", 2e19), layer("GaN", "6 nm", 0), barrier + layer("GaN", "3 nm", 0) + barrier);
        return new Figure(
                "GaN-AlN " + PEAK + ", " + label,
                6.4,
                List.of(stack(label, "substrate = 'GaN'", "0:11:0.25", layers)),
                results -> mainPeak(results.get(0)));
    }

    /** In kA/cm². Only the first turn has been located between the biases. */
    private static double mainPeak(Result result) {
        double sampled = mainPeak(BiasCurves.of(result).get(BiasCurves.CURRENT).toArray());
        return sampled == result.scalars().getOrDefault("peak_current_A_cm2", Double.NaN)
                ? peak(result)
                : sampled / 1000;
    }

    /** The current from which the curve falls farthest, since a nitride's first turn can be a ripple. NaN if it never falls. */
    static double mainPeak(double[] currents) {
        Fall fall = Fall.deepest(currents, 0, currents.length - 1);
        return fall.isNone() ? Double.NaN : currents[fall.peak()];
    }

    private static double ratio(Result result) {
        return result.scalars().getOrDefault("located_peak_to_valley", Double.NaN);
    }

    private static double peak(Result result) {
        return result.scalars().getOrDefault("located_peak_current_A_cm2", Double.NaN) / 1000;
    }

    /** A percent is far finer than the stacks are known. */
    private static Stack stack(String label, String settings, String biases, String layers) {
        return new Stack(
                label,
                "model = 'negf'\nsolver.tolerance = 0.01\nstudy.ldos = false\nstudy.bias = '" + biases + "'\n"
                        + settings + "\n" + layers);
    }

    private static String layer(String material, String thickness, double doping) {
        return "[[layer]]\nmaterial = '" + material + "'\nthickness = '" + thickness + "'\ndoping = " + doping + "\n";
    }

    private static String between(String contact, String spacer, String active) {
        return contact + spacer + active + spacer + contact;
    }
}
