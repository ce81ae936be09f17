package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.End;
import org.inflow.api.transport.Setup;
import org.osgi.service.component.annotations.Component;

/** The free electrons under a gate or in an isolated stack, and the gate voltage at which they run out. */
@Component(service = Service.class)
public final class SheetDensity implements Analysis {
    static final String TABLE = "sheet_density";
    static final String TOTAL = "sheet_density_cm2";

    /** In cm⁻²: a channel that holds fewer is not yet turned on. */
    private static final double LEAST_SHEET = 5e10;

    /** A band edge this many eV above the lowest keeps a channel's electrons out. */
    private static final double BARRIER = 0.1;

    /** In nm⁻³: the doping of a contact, 1e17 cm⁻³. */
    private static final double HEAVY = 1e-4;

    @Override
    public Description description() {
        return Description.of("sheet-density", "The electrons under a gate, and its threshold");
    }

    @Override
    public int rank() {
        return 11;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.isAtRest()
                && setup.fermiLevel().isPresent()
                && (!setup.carriesCurrent() || hasChannel(setup.plan().device()));
    }

    @Override
    public List<String> tables() {
        return List.of(TABLE);
    }

    @Override
    public List<Table> atBias(Solution solution) {
        return List.of(row(solution));
    }

    /** A plain Schottky diode has no sheet to speak of. */
    private static boolean hasChannel(Device device) {
        return device.bandEdge().max() - device.bandEdge().min() >= BARRIER;
    }

    private static Table row(Solution solution) {
        Device device = solution.setup().plan().device();
        // Distances from the far end. In a doped contact only the electrons beyond its donors count.
        double contactEnd = 0;
        double heavyEnd = 0;
        for (Layer layer : solution.setup().dopedEnd()) {
            contactEnd += layer.thickness();
            heavyEnd = layer.doping().at(0.5) >= HEAVY ? contactEnd : heavyEnd;
        }
        // What spills from a heavily doped layer into a lighter one is no part of a channel.
        double countedFrom = heavyEnd > 0 && heavyEnd < contactEnd ? (heavyEnd + contactEnd) / 2 : 0;
        LayerRule rule = new LayerRule(device, solution.mesh());
        double[] density = solution.density(rule.positions);
        double[] bound = solution.boundDensity(rule.positions);
        Profile doping = device.doping();
        Profile edge = device.bandEdge();
        double high = edge.min() + BARRIER;
        double length = device.length();
        double total = 0;
        double inBarriers = 0;
        double inBuffer = 0;
        for (int i = 0; i < density.length; i++) {
            double x = rule.positions[i];
            double depth = solution.setup().first() == End.METAL ? length - x : x;
            double own = depth < countedFrom ? density[i] : depth < contactEnd ? doping.at(x) - bound[i] : 0;
            double sheet = Constants.PER_CM2 * rule.weights[i] * Math.max(0, density[i] - own);
            total += sheet;
            inBuffer += Constants.PER_CM2 * rule.weights[i] * density[i] - sheet;
            inBarriers += edge.at(x) >= high ? sheet : 0;
        }
        return Table.of(
                TABLE,
                Column.real(TOTAL, "cm^-2", total),
                Column.real("in_barriers_cm2", "cm^-2", inBarriers),
                Column.real("in_buffer_cm2", "cm^-2", inBuffer));
    }

    @Override
    public void ofSweep(BiasSweep sweep, Report report) {
        Setup setup = sweep.setup();
        List<SolvedBias> solved =
                sweep.points().stream().filter(SolvedBias::converged).toList();
        solved.stream()
                .filter(point -> point.bias() == 0)
                .findFirst()
                .ifPresent(point -> put(
                        report,
                        TOTAL,
                        Uncertain.relative(sheet(point), setup.plan().get(Keys.TOLERANCE)),
                        Report.DEVICE));
        if (setup.hasMetal()
                && solved.stream().mapToDouble(SolvedBias::bias).distinct().count() > 1) {
            Optional<Uncertain> threshold = Threshold.of(
                    bias -> sweep.solve(Series.of(), bias)
                            .map(found ->
                                    Uncertain.relative(row(found).column(TOTAL).get(0), found.error())),
                    setup.plan().get(Keys.METAL_BARRIER));
            threshold.ifPresent(found -> put(report, "threshold_V", found, Report.DEVICE));
            if (threshold.isEmpty()
                    && !setup.carriesCurrent()
                    && solved.stream().anyMatch(point -> sheet(point) > LEAST_SHEET)) {
                report.warning(
                        "There is no threshold_V: no gate voltage below metal.barrier was found at which the channel turns on.");
            }
        }
    }

    private static double sheet(SolvedBias point) {
        return point.table(TABLE).orElseThrow().column(TOTAL).get(0);
    }
}
