package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.Figure;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.osgi.service.component.annotations.Component;

/** The plots of the tables that the models give. */
@Component(service = Service.class)
public final class DeviceFigure implements Figure {
    /** Some are only marks on other plots, and some have no use for a plot. */
    private static final Set<String> TABLES = Set.of(
            IvTable.NAME,
            "layers",
            "current_spectrum",
            "wells",
            "parts",
            "contacts",
            "peaks",
            "resonances",
            "bound_states",
            "transmission",
            "convergence",
            "wavefunction",
            "distribution",
            "propagator",
            "profile_mesh",
            "scalar_errors");

    private static final double NEGLIGIBLE = 1e-11;

    @Override
    public Description description() {
        return Description.of("device", "Current, bands, density, transmission and scattering");
    }

    @Override
    public int rank() {
        return 10;
    }

    @Override
    public boolean claims(Table table) {
        return TABLES.contains(table.name())
                || DeviceCharts.isProfile(table)
                || WidthCharts.isWidths(table)
                || isPeriodic(table);
    }

    @Override
    public List<Chart> ofRun(Result result) {
        List<Chart> charts = new ArrayList<>();
        result.iv().filter(iv -> iv.table().rows() > 1).ifPresent(iv -> {
            if (!result.blocksCurrent()) {
                IvCharts.of(result, iv).forEach(chart -> charts.add(chart.at(100)));
                new BiasCharts(result, iv).all().forEach(chart -> charts.add(chart.at(Chart.MINOR + 200)));
            }
            PartsChart.of(result).ifPresent(chart -> charts.add(chart.at(Chart.MINOR + 100)));
        });
        result.find("profile")
                .filter(DeviceFigure::isPeriodic)
                .map(DeviceFigure::periodic)
                .ifPresent(charts::addAll);
        WidthCharts.of(result).forEach(chart -> charts.add(chart.at(Chart.MINOR + 900)));
        return charts;
    }

    @Override
    public List<Chart> ofPoint(Result point) {
        return new DeviceCharts(point).all();
    }

    /** The close view of the subbands stands on the same band edge as the band diagram. */
    @Override
    public List<Curve> over(Chart chart, Result result) {
        return chart.name().equals("subbands") ? new DeviceCharts(result).edgeAndFermiLevels() : List.of();
    }

    private static boolean isPeriodic(Table table) {
        return table.name().equals("profile") && table.hasNumbers("x", "density", "current");
    }

    /** Without units, the density sets the scale on which a current is zero but for rounding. */
    private static List<Chart> periodic(Table profile) {
        double least = NEGLIGIBLE * Values.range(profile.column("density").numbers())[1];
        boolean zero = profile.column("current").numbers().stream().allMatch(current -> Math.abs(current) < least);
        return TableCharts.of(profile, Optional.empty()).stream()
                .map(chart -> zero && chart.name().equals("profile-current")
                        ? Chart.of(
                                chart.name(),
                                chart.title(),
                                chart.x(),
                                Axis.of(chart.y().label(), false).from(-1, 1),
                                List.of(new Curve(
                                        "",
                                        Curve.Style.LINE,
                                        Colour.BLUE,
                                        profile.column("x").numbers(),
                                        profile.column("current").numbers())))
                        : chart)
                .map(chart -> chart.at(100))
                .toList();
    }
}
