package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inflow.api.device.Device;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.device.physics.Ends;
import org.inflow.device.physics.FarEnd;
import org.inflow.device.physics.Outline;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;

/** The free electrons under a gate or in an isolated stack, and the gate voltage at which they run out. */
final class SheetDensity implements Analysis {
    static final String TABLE = "sheet_density";
    static final String TOTAL = "sheet_density_cm2";

    /** In cm⁻²: a channel that holds fewer is not yet turned on. */
    private static final double LEAST_SHEET = 5e10;

    private final Device device;
    private final Ends ends;

    private final boolean conducts;

    /** Distances from the far end, in nm. In a doped contact only the electrons beyond its donors count. */
    private final double countedFrom;

    private final double contactEnd;

    SheetDensity(Transport transport) {
        device = transport.problem().device();
        ends = transport.problem().contacts().ends();
        conducts = transport.carriesCurrent();
        FarEnd far = FarEnd.of(device, ends);
        contactEnd = far.thickness();
        double heavyEnd = far.heavyDepth();
        // What spills from a heavily doped layer into a lighter one is no part of a channel.
        countedFrom = heavyEnd > 0 && heavyEnd < contactEnd ? (heavyEnd + contactEnd) / 2 : 0;
    }

    /** A plain Schottky diode has no sheet to speak of. */
    static boolean suits(Transport transport) {
        DeviceProblem problem = transport.problem();
        return !problem.contacts().isEmpty()
                && (!transport.carriesCurrent()
                        || FarEnd.of(problem.device(), problem.contacts().ends())
                                .hasChannel());
    }

    @Override
    public List<String> tables() {
        return List.of(TABLE);
    }

    @Override
    public List<Table> atBias(BiasSolution solution) {
        return List.of(row(solution));
    }

    private Table row(BiasSolution solution) {
        LayerRule rule = new LayerRule(device, solution.mesh());
        double[] density = solution.flow().densityAt(rule.positions);
        double[] bound = solution.flow().boundAt(rule.positions);
        Profile doping = device.doping();
        Profile edge = device.bandEdge();
        double high = edge.min() + Outline.BARRIER_HEIGHT;
        double length = device.length();
        double total = 0;
        double inBarriers = 0;
        double inBuffer = 0;
        for (int i = 0; i < density.length; i++) {
            double x = rule.positions[i];
            double depth = ends == Ends.METAL_FIRST ? length - x : x;
            double own = depth < countedFrom ? density[i] : depth < contactEnd ? doping.at(x) - bound[i] : 0;
            double sheet = SheetCharge.PER_CM2 * rule.weights[i] * Math.max(0, density[i] - own);
            total += sheet;
            inBuffer += SheetCharge.PER_CM2 * rule.weights[i] * density[i] - sheet;
            inBarriers += edge.at(x) >= high ? sheet : 0;
        }
        return DeviceTables.atBias(
                TABLE,
                solution.point(),
                solution.bias(),
                Column.real(TOTAL, "cm^-2", total),
                Column.real("in_barriers_cm2", "cm^-2", inBarriers),
                Column.real("in_buffer_cm2", "cm^-2", inBuffer));
    }

    @Override
    public Summary ofSweep(SolvedSweep sweep) {
        List<SolvedBias> solved =
                sweep.points().stream().filter(SolvedBias::converged).toList();
        Scalars scalars = new Scalars();
        List<String> warnings = new ArrayList<>();
        solved.stream()
                .filter(point -> point.bias() == 0)
                .findFirst()
                .ifPresent(point -> scalars.put(
                        TOTAL, Uncertain.relative(point.sheet(), sweep.plan().get(Keys.TOLERANCE)), Scalars.DEVICE));
        if (ends.hasMetal()
                && solved.stream().mapToDouble(SolvedBias::bias).distinct().count() > 1) {
            Optional<Uncertain> threshold = Threshold.of(
                    bias -> sweep.further()
                            .at(Series.of(), bias)
                            .map(found -> Uncertain.relative(
                                    row(found.solution()).column(TOTAL).get(0), found.error())),
                    sweep.plan().get(Keys.METAL_BARRIER));
            threshold.ifPresent(found -> scalars.put("threshold_V", found, Scalars.DEVICE));
            if (threshold.isEmpty() && !conducts && solved.stream().anyMatch(point -> point.sheet() > LEAST_SHEET)) {
                warnings.add(
                        "There is no threshold_V: no gate voltage below metal.barrier was found at which the channel turns on.");
            }
        }
        return scalars.with(List.of(), warnings);
    }
}
