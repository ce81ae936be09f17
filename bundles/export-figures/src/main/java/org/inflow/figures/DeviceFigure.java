package org.inflow.figures;

import java.util.List;
import java.util.ArrayList;
import java.util.Set;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.result.IvTable;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.Figure;
import org.osgi.service.component.annotations.Component;
/** The plots of the tables that the models give. */
@Component(service = Service.class)
public final class DeviceFigure implements Figure {
    /** Some are only marks on other plots, and some have no use for a plot. */
    private static final Set<String> TABLES = Set.of(
            IvTable.NAME, "layers", "current_spectrum", "wells", "parts", "contacts", "peaks", "resonances", "bound_states",
            "transmission", "convergence", "wavefunction", "distribution", "propagator", "profile_mesh", "scalar_errors");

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
        return TABLES.contains(table.name()) || DeviceCharts.isProfile(table) || WidthCharts.isWidths(table);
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
}
