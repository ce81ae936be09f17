package org.inflow.numerics;

/** A change of variable x(s) that makes the integrand smooth on one side of an anchor. */
record Substitution(Shape shape, double anchor, double scale) {
    enum Shape {
        /** x = s. */
        NONE,
        /** x = anchor + scale·sinh s turns a Lorentzian of that half-width into 1/cosh s. */
        PEAK,
        /** x = anchor + scale·(cosh s - 1) removes a square root, and grades towards it too. */
        EDGE
    }

    static final Substitution NONE = new Substitution(Shape.NONE, 0, 1);

    double abscissa(double s) {
        return switch (shape) {
            case NONE -> s;
            case PEAK -> anchor + scale * sinh(s);
            case EDGE -> anchor + 2 * scale * Math.pow(Math.sinh(s / 2), 2);
        };
    }

    /** dx/ds, where x is the abscissa of s. */
    double slope(double x, double s) {
        return switch (shape) {
            case NONE -> 1;
            case PEAK -> Math.sqrt(scale * scale + (x - anchor) * (x - anchor));
            case EDGE -> scale * Math.sinh(s);
        };
    }

    double variable(double x) {
        return switch (shape) {
            case NONE -> x;
            case PEAK -> asinh((x - anchor) / scale);
            case EDGE -> 2 * asinh(Math.sqrt((x - anchor) / (2 * scale)));
        };
    }

    /** Math.sinh is not an intrinsic, and takes ten times as long. Near zero only the absolute error matters here. */
    private static double sinh(double s) {
        double grown = Math.exp(s);
        return (grown - 1 / grown) / 2;
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
