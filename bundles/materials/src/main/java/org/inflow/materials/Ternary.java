package org.inflow.materials;

/** Alloys: x·A + (1 - x)·B - x(1 - x)·bowing, with the bowings of Vurgaftman, Meyer and Ram-Mohan. */
enum Ternary {
    ALGAAS(Binary.ALAS, Binary.GAAS, -0.127, 1.310, 0, 0),
    INGAAS(Binary.INAS, Binary.GAAS, 0.477, 0, 0.0091, -0.38),
    INALAS(Binary.INAS, Binary.ALAS, 0.70, 0, 0.049, -0.64);

    final Binary first;
    final Binary second;
    private final double gapBowing;
    private final double gapBowingSlope;
    private final double massBowing;
    private final double valenceBowing;

    Ternary(
            Binary first,
            Binary second,
            double gapBowing,
            double gapBowingSlope,
            double massBowing,
            double valenceBowing) {
        this.first = first;
        this.second = second;
        this.gapBowing = gapBowing;
        this.gapBowingSlope = gapBowingSlope;
        this.massBowing = massBowing;
        this.valenceBowing = valenceBowing;
    }

    /** @param x the share of the first compound */
    double bandEdge(double x, double temperature) {
        return mix(
                x,
                first.bandEdge(temperature),
                second.bandEdge(temperature),
                gapBowing + gapBowingSlope * x + valenceBowing);
    }

    double mass(double x) {
        return mix(x, first.mass, second.mass, massBowing);
    }

    double permittivity(double x) {
        return mix(x, first.permittivity, second.permittivity, 0);
    }

    private static double mix(double x, double a, double b, double bowing) {
        return x * a + (1 - x) * b - x * (1 - x) * bowing;
    }
}
