package org.inflow.schrodinger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.inflow.api.Numbers;
import org.inflow.numerics.Contacts;

/** The warnings of a sweep, each said once, with its remedy. */
final class Advice {
    /** The measures of one bias. */
    record Finding(double bias, Map<String, Double> measures) {}

    /** A sheet density, in nm⁻², that bends the band by about a meV over ten nanometres. */
    private static final double NOTABLE_SHEET = 5e-5;

    private static final String LESS_NOTCH =
            "Lower the field with a longer collector spacer or less bias, dope the emitter more, or use the Wigner model with scattering.";
    private static final String LESS_BOUND =
            "Raise the well above the contacts' band edge, or use the Wigner model with scattering.";

    private final List<Finding> points;
    private final List<String> warnings = new ArrayList<>();

    private Advice(List<Finding> points) {
        this.points = points;
    }

    static List<String> on(Problem problem, List<Finding> points) {
        Advice advice = new Advice(points);
        if (problem.contacts.isEmpty()) {
            advice.warnings.add(
                    "The first layer is undoped and no fermi_level is given, so there are no electrons: current and density are zero. Dope the contacts to see them.");
        }
        String abrupt = problem.meshing.order() < problem.method.order()
                ? " A uniform mesh loses its order at abrupt interfaces: set smoothing, or use the default scheme."
                : "";
        advice.warn(
                Diagnosis.ERROR,
                problem.tolerance,
                (worst, where) -> problem.meshing.isAutomatic()
                        ? "The tolerance is not met " + where + ": current or density may be off by " + percent(worst)
                                + ". Loosen solver.tolerance." + abrupt
                        : "The mesh is too coarse for solver.tolerance " + where + ": current or density may be off by "
                                + percent(worst)
                                + ". Refine it, or remove solver.spacing and solver.cells to have it chosen." + abrupt);
        advice.warn(
                Diagnosis.UNSCREENED,
                Contacts.UNSCREENED,
                (worst, where) -> "A contact is too short to screen the device " + where
                        + ": at its end the density differs from the doping by " + percent(worst)
                        + ". Make the first and last layers thicker or more doped.");
        advice.warn(
                Diagnosis.EMPTY_BOUND,
                NOTABLE_SHEET,
                (worst, where) -> "A bound state should hold electrons " + where
                        + ". No ballistic electron reaches it, so up to " + sheet(worst)
                        + " are missing. " + LESS_BOUND);
        advice.warn(
                Diagnosis.EMPTY_NOTCH,
                NOTABLE_SHEET,
                (worst, where) -> "A state in the emitter notch lies below the emitter's band edge " + where
                        + ". Only scattering would fill it, so up to " + sheet(worst)
                        + " are missing. " + LESS_NOTCH);
        advice.warn(
                Diagnosis.COLLAPSED_BY_NOTCH,
                0,
                (worst, where) -> "The emitter's accumulation layer needs states that only scattering fills " + where
                        + ", so in the ballistic model the bias drops in the contact instead. " + LESS_NOTCH);
        advice.warn(
                Diagnosis.COLLAPSED_BY_BOUND,
                0,
                (worst, where) -> "The device needs the charge of bound states " + where
                        + ", and no ballistic electron reaches them, so the band sags in a contact instead. "
                        + LESS_BOUND);
        if (problem.isSelfConsistent()
                && problem.device.first().doping().left()
                                * problem.device.last().doping().right()
                        == 0) {
            advice.warnings.add(
                    "An end of the device is undoped, so it cannot screen, and the results depend on its length. Add a doped contact layer there.");
        }
        return advice.warnings;
    }

    private void warn(String measure, double limit, BiFunction<Double, String, String> wording) {
        List<Finding> over = points.stream()
                .filter(point -> point.measures().getOrDefault(measure, 0.0) > limit)
                .toList();
        if (over.isEmpty()) {
            return;
        }
        double[] biases = over.stream().mapToDouble(Finding::bias).sorted().toArray();
        String where = biases.length == 1
                ? "at " + Numbers.rounded(biases[0], 6) + " V"
                : "at " + biases.length + " biases from " + Numbers.rounded(biases[0], 6) + " to "
                        + Numbers.rounded(biases[biases.length - 1], 6) + " V";
        warnings.add(wording.apply(
                over.stream()
                        .mapToDouble(point -> point.measures().getOrDefault(measure, 0.0))
                        .max()
                        .orElseThrow(),
                where));
    }

    private static String percent(double fraction) {
        return Numbers.rounded(100 * fraction, 2) + "%";
    }

    private static String sheet(double perNm2) {
        return Numbers.rounded(perNm2 * 1e14, 2) + " electrons per cm^2";
    }
}
