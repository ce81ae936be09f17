package org.inflow.reproduce;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;

/**
 * Published diodes beside the model negf with its default settings. The abstracts give the measured figures but not the
 * whole stacks, so the stacks here are assumed, and nothing is fitted.
 */
final class Measurements {
    private static final String INGAAS = "In0.53Ga0.47As";

    private final Reproduction reproduction;
    private final Function<String, Plan> reader;

    /** @param reader from a deck's text to its plan */
    private Measurements(Reproduction reproduction, Function<String, Plan> reader) {
        this.reproduction = reproduction;
        this.reader = reader;
    }

    static List<Consumer<Reproduction>> parts(Function<String, Plan> reader) {
        Stream<Consumer<Measurements>> parts = Stream.of(
                all -> all.huang(30, 300, 2.2),
                all -> all.huang(30, 77, 7.0),
                all -> all.huang(42, 300, 3.9),
                all -> all.huang(42, 77, 14.3),
                Measurements::moise,
                Measurements::peaks);
        return parts.<Consumer<Reproduction>>map(
                        part -> reproduction -> part.accept(new Measurements(reproduction, reader)))
                .toList();
    }

    private static String layer(String material, String thickness, double doping) {
        return "[[layer]]\nmaterial = '" + material + "'\nthickness = '" + thickness + "'\ndoping = " + doping + "\n";
    }

    private static String symmetric(String contact, String spacer, String barrier, String well) {
        return contact + spacer + barrier + well + barrier + spacer + contact;
    }

    /** A percent is far finer than the stacks are known. */
    private Result solve(String figure, String label, String settings, String layers, String biases) {
        Result result = reproduction.solve(reader.apply(
                "model = 'negf'\ntitle = '" + label + "'\nsolver.tolerance = 0.01\nstudy.ldos = false\nstudy.bias = '"
                        + biases + "'\n" + settings + "\n" + layers));
        reproduction.curve(
                "measured-" + figure, "Assumed stacks: " + figure.replace('-', ' '), label, Readings.iv(result));
        return result;
    }

    private static double scalar(Result result, String name) {
        return result.scalars().getOrDefault(name, Double.NaN);
    }

    private void huang(int aluminium, int temperature, double measured) {
        String layers = symmetric(
                layer("GaAs", "50 nm", 1e18),
                layer("GaAs", "7.5 nm", 0),
                layer("Al0." + aluminium + "GaAs", "5 nm", 0),
                layer("GaAs", "5 nm", 0));
        String label = aluminium + "% Al, " + temperature + " K";
        String warm = "temperature = " + temperature;
        String figure = "algaas-" + temperature + "K";
        double coherent = scalar(
                solve(figure, label + ", coherent", warm + "\nnegf.scattering = []", layers, "0:0.6:0.02"),
                "located_peak_to_valley");
        double ratio = scalar(solve(figure, label, warm, layers, "0:0.6:0.02"), "located_peak_to_valley");
        reproduction.measured(
                "Huang et al. 1987",
                "peak-to-valley, " + label + " (" + Numbers.rounded(coherent, 2) + " without scattering)",
                measured,
                ratio);
    }

    private void moise() {
        double base = subwell("7/4/6/4/7 ML", 7, 4, 6, 4, 7);

        String source = "Moise et al.";
        String claim = "% fall in peak current for one more monolayer of ";
        reproduction.measured(
                source, claim + "each barrier", 56, 100 * (1 - subwell("thicker barriers", 8, 4, 6, 4, 8) / base));
        reproduction.measured(source, claim + "InGaAs", 19, 100 * (1 - subwell("more InGaAs", 7, 4, 6, 5, 7) / base));
        reproduction.measured(source, claim + "InAs", 18, 100 * (1 - subwell("more InAs", 7, 4, 7, 4, 7) / base));
    }

    /** The peak current of an AlAs/InGaAs/InAs/InGaAs/AlAs diode with so many monolayers in each. */
    private double subwell(String label, int... monolayers) {
        List<String> materials = List.of("AlAs", INGAAS, "InAs", INGAAS, "AlAs");
        String active = IntStream.range(0, monolayers.length)
                .mapToObj(i -> layer(materials.get(i), monolayers[i] + " ML", 0))
                .collect(Collectors.joining());
        String contact = layer(INGAAS, "50 nm", 1e18);
        String spacer = layer(INGAAS, "2 nm", 0);
        return scalar(
                solve("subwell", label, "substrate = 'InP'", contact + spacer + active + spacer + contact, "0:1:0.04"),
                "located_peak_current_A_cm2");
    }

    private void peaks() {
        peak(
                "Shimizu et al.",
                "InGaAs-AlAs",
                680,
                "substrate = 'InP'",
                "0:1.2:0.05",
                symmetric(
                        layer(INGAAS, "40 nm", 3e18),
                        layer(INGAAS, "2 nm", 0),
                        layer("AlAs", "1.2 nm", 0),
                        layer(INGAAS, "4.5 nm", 0)));
        peak(
                "An InAs/AlSb diode",
                "InAs-AlSb",
                170,
                "",
                "0:1.2:0.05",
                symmetric(
                        layer("InAs", "50 nm", 2e18),
                        layer("InAs", "5 nm", 0),
                        layer("AlSb", "1.5 nm", 0),
                        layer("InAs", "6.4 nm", 0)));
        peak(
                "Encomendero et al. 2016",
                "GaN-AlN",
                6.4,
                "substrate = 'GaN'",
                "0:8:0.25",
                symmetric(
                        layer("GaN", "25 nm", 2e19),
                        layer("GaN", "6 nm", 0),
                        layer("AlN", "2 nm", 0),
                        layer("GaN", "3 nm", 0)));
        reproduction.knownDifference(
                "the stacks of the measured diodes are assumed, so this shows plausibility and not agreement. Left out are"
                        + " tunnelling through the X valley, scattering across wells and by impurities, and holes. The nitride diode is a miss whose cause is not known");
    }

    private void peak(String source, String label, double measured, String settings, String biases, String layers) {
        Result result = solve(label, label, settings, layers, biases);
        double peak = scalar(result, "located_peak_current_A_cm2");
        double highest = result.table("iv").column("current_A_cm2").numbers().stream()
                .max()
                .orElseThrow();
        boolean found = !Double.isNaN(peak);
        reproduction.measured(
                source,
                label + " peak in kA/cm^2" + (found ? "" : " (none computed; the sweep's highest current)"),
                measured,
                (found ? peak : highest) / 1000);
    }
}
