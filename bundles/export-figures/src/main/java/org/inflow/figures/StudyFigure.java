package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Figure;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.osgi.service.component.annotations.Component;

/** The plots of the commands that take several solves. */
@Component(service = Service.class)
public final class StudyFigure implements Figure {
    @Override
    public Description description() {
        return Description.of("studies", "Overlays, fits, searches, spreads, design sweeps and traces");
    }

    @Override
    public int rank() {
        return 30;
    }

    @Override
    public boolean claims(Table table) {
        return Set.of("overlay", "sweep", "claims").contains(table.name())
                || DesignCharts.TABLES.contains(table.name())
                || SpreadCharts.TABLES.contains(table.name())
                || TraceCharts.isTrace(table);
    }

    @Override
    public List<Chart> ofRun(Result result) {
        List<Chart> charts = new ArrayList<>();
        result.find("overlay").flatMap(IvCharts::overlay).ifPresent(charts::add);
        charts.addAll(DesignCharts.of(result));
        charts.addAll(SpreadCharts.of(result));
        result.find("sweep").map(SweepCharts::of).ifPresent(charts::addAll);
        result.find("trace").filter(TraceCharts::isTrace).map(TraceCharts::of).ifPresent(charts::addAll);
        return charts.stream().map(chart -> chart.at(600)).toList();
    }
}
