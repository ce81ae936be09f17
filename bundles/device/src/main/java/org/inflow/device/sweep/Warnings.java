package org.inflow.device.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.transport.End;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.XValley;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;
import org.inflow.device.transport.Warning;

/** The warnings of a sweep, each said once, with its remedy. */
final class Warnings {
    /** The measures of one bias. */
    record Measured(double bias, Map<String, Double> measures) {
        double of(Warning warning) {
            return measures.getOrDefault(warning.measure(), 0.0);
        }
    }

    /** Where two parts' screening tails overlap by less than this, they add without changing each other. */
    private static final double DEPLETED = 0.2;

    private Warnings() {}

    static List<String> on(Transport transport, List<Measured> points) {
        DeviceProblem problem = transport.problem();
        List<String> warnings = new ArrayList<>();
        boolean contacted = !problem.contacts().isAtRest();
        if (problem.contacts().isEmpty() && problem.contacts().ends().isIsolated()) {
            warnings.add(
                    "A prescribed potential does not fix the Fermi level, so the subbands are empty. Give fermi_level to fill them.");
        } else if (problem.contacts().isEmpty() && contacted) {
            warnings.add(
                    "The first layer is undoped and no fermi_level is given, so there are no electrons: current and density are zero. Dope the contacts to see them.");
        }
        if (contacted && ActiveRegion.endsInBarrier(problem.device())) {
            warnings.add("The stack " + Contacts.OUTER_LAYERS);
        }
        problem.xValley()
                .ofThickness()
                .filter(text -> transport.carriesCurrent())
                .ifPresent(warnings::add);
        Stream.concat(common(transport).stream(), transport.warnings().stream())
                .forEach(warning -> word(warning, points).ifPresent(warnings::add));
        points.stream()
                .flatMap(point -> point.measures().keySet().stream())
                .filter(measure -> measure.startsWith(Validity.WORDED))
                .distinct()
                .map(measure -> new Warning(
                        measure,
                        0,
                        (worst, where) ->
                                "A" + where.substring(1) + ": " + measure.substring(Validity.WORDED.length())))
                .forEach(warning -> word(warning, points).ifPresent(warnings::add));
        Device device = problem.device();
        if (contacted
                && problem.isSelfConsistent()
                && Math.min(
                                device.first().doping().left(),
                                device.last().doping().right())
                        <= 0) {
            warnings.add(
                    "An end of the device is undoped, so it cannot screen, and the results depend on its length. Add a doped contact layer there.");
        }
        return warnings;
    }

    private static List<Warning> common(Transport transport) {
        Meshes meshes = transport.meshes();
        String abrupt = meshes.losesOrder()
                ? " A uniform mesh loses its order at abrupt interfaces: set smoothing, or use the default scheme."
                : "";
        return List.of(
                new Warning(
                        Validity.ERROR,
                        transport.problem().tolerance(),
                        (worst, where) -> meshes.isAutomatic()
                                ? "The tolerance is not met " + where + ": current or density may be off by "
                                        + Warning.percent(worst) + ". Loosen solver.tolerance." + abrupt
                                : "The mesh is too coarse for solver.tolerance " + where
                                        + ": current or density may be off by " + Warning.percent(worst)
                                        + ". Refine it, or remove solver.spacing and solver.cells to have it chosen."
                                        + abrupt),
                new Warning(
                        Warning.UNSCREENED,
                        Contacts.UNSCREENED,
                        (worst, where) -> "A contact is too short to screen the device " + where
                                + ": at its end the density differs from the doping by " + Warning.percent(worst)
                                + thicken(transport)),
                new Warning(
                        Validity.DEPLETED,
                        DEPLETED,
                        (worst, where) -> "A reservoir between two parts is nowhere neutral " + where
                                + ": at best its density differs from its doping by " + Warning.percent(worst)
                                + ". The parts then act on each other, which is left out. Make it thicker or more doped."),
                new Warning(Validity.X_REACH, 0, (worst, where) -> XValley.ofBias(where)));
    }

    private static String thicken(Transport transport) {
        if (!transport.problem().contacts().hasMetal()) {
            return ". Make the first and last layers thicker or more doped.";
        }
        return transport.carriesCurrent()
                        && transport.problem().contacts().ends().has(End.CONTACT)
                ? ". Make it thicker or more doped."
                : ". That suits a transistor's buffer: the sheet density holds for this thickness, and no current is"
                        + " computed. For a diode, make it thicker or more doped.";
    }

    private static Optional<String> word(Warning warning, List<Measured> points) {
        List<Measured> over = points.stream()
                .filter(point -> point.of(warning) > warning.limit())
                .toList();
        if (over.isEmpty()) {
            return Optional.empty();
        }
        String where = Numbers.atBiases(over.stream().mapToDouble(Measured::bias));
        double worst =
                over.stream().mapToDouble(point -> point.of(warning)).max().orElseThrow();
        return Optional.of(warning.wording().of(worst, where));
    }
}
