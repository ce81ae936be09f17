package org.inflow.itests.benchmark;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded random diode of the kinds that are grown: a GaAs, InGaAs or InAs host, two barriers of 1 to 10 nm or now and
 * then three, spacers of 0 to 20 nm, contacts of 1e17 to 2e19 cm⁻³, and 4 to 400 K.
 */
public final class GrownStack {

    private record Family(String host, List<String> barriers, double wellFrom, double wellTo) {}

    private static final List<Family> FAMILIES = List.of(
            new Family("GaAs", List.of("AlAs", "Al0.3Ga0.7As", "Al0.42Ga0.58As"), 4, 8),
            new Family("In0.53Ga0.47As", List.of("AlAs", "In0.52Al0.48As"), 4, 8),
            new Family("InAs", List.of("AlSb"), 6, 10));

    private final SplittableRandom random;

    private GrownStack(int seed) {
        random = new SplittableRandom(seed).split();
    }

    public static String deck(int seed) {
        return new GrownStack(seed).write();
    }

    private String write() {
        Family family = FAMILIES.get(random.nextInt(FAMILIES.size()));
        String barrier = "material = '"
                + family.barriers().get(random.nextInt(family.barriers().size())) + "'\n";
        StringBuilder deck =
                new StringBuilder("model = 'negf'\ntemperature = " + Math.round(logUniform(4, 400)) + "\n");
        deck.append(family.host().startsWith("In0") ? "substrate = 'InP'\n" : "");
        deck.append("[defaults]\nmaterial = '" + family.host() + "'\n");
        double doping = logUniform(1e17, 2e19);
        // Long enough to screen: a contact of 1e17 depletes over 100 nm.
        String contact = layer(20 + 60 * Math.sqrt(1e18 / doping)) + "doping = " + doping + "\n";
        deck.append(contact).append(spacer());
        int barriers = random.nextInt(5) == 0 ? 3 : 2;
        double typical = logUniform(1, 10);
        for (int i = 0; i < barriers; i++) {
            deck.append(i > 0 ? layer(random.nextDouble(family.wellFrom(), family.wellTo())) : "");
            deck.append(layer(Math.max(1, Math.min(10, typical * logUniform(0.8, 1.25)))))
                    .append(barrier);
        }
        return deck.append(spacer())
                .append(contact)
                .append("[study]\nldos = false\n")
                .toString();
    }

    private String spacer() {
        return random.nextInt(8) == 0 ? "" : layer(random.nextDouble(0.5, 20));
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static String layer(double thickness) {
        return "[[layer]]\nthickness = " + Math.round(100 * thickness) / 100.0 + "\n";
    }
}
