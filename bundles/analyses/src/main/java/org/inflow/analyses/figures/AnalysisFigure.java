package org.inflow.analyses.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.Figure;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.osgi.service.component.annotations.Component;

/** One service for all these plots, so that a command which draws nothing loads one class. */
@Component(service = Service.class)
public final class AnalysisFigure implements Figure {
    private static final Set<String> TABLES =
            Set.of("extrema", "charges", "sheet_density", "small_signal", "subbands", "subband_waves", "dipoles");

    @Override
    public Description description() {
        return Description.of("analyses", "Charges, capacitance, subbands, admittance and detectors");
    }

    @Override
    public int rank() {
        return 20;
    }

    @Override
    public boolean claims(Table table) {
        return TABLES.contains(table.name()) || AdmittanceCharts.draws(table) || DetectorCharts.draws(table);
    }

    @Override
    public List<Chart> ofRun(Result result) {
        List<Chart> charts = new ArrayList<>();
        AgainstBias.of(result).ifPresent(sweep -> {
            charts.add(SheetDensityChart.of(sweep).at(200));
            if (!result.blocksCurrent()) {
                add(charts, CurrentCharts.of(sweep), Chart.MINOR + 300);
            }
            int place = CapacitanceCharts.isVaractor(result)
                    ? 0
                    : CapacitanceCharts.depletes(result) ? 300 : Chart.MINOR + 400;
            add(charts, CapacitanceCharts.of(sweep), place);
        });
        AdmittanceCharts admittance = new AdmittanceCharts(result);
        add(charts, DetectorCharts.of(result), DetectorCharts.lead(result) ? 400 : Chart.MINOR + 700);
        add(charts, admittance.overview(), 500);
        add(charts, SubbandCharts.againstBias(result), Chart.MINOR + 500);
        add(charts, admittance.supplement(), Chart.MINOR + 600);
        return charts;
    }

    @Override
    public List<Chart> ofPoint(Result point) {
        List<Chart> charts = new ArrayList<>();
        add(charts, SubbandCharts.closeUp(point), 200);
        add(charts, new AdmittanceCharts(point).spectra(), 500);
        return charts;
    }

    private static void add(List<Chart> charts, List<Chart> more, int place) {
        more.forEach(chart -> charts.add(chart.at(place)));
    }

    @Override
    public List<Curve> over(Chart chart, Result result) {
        return switch (chart.name()) {
            case "iv" -> CurrentCharts.turns(result);
            case "bands" -> SubbandCharts.levels(result);
            default -> List.of();
        };
    }

    /** A capacitor or a detector is shown at rest. */
    @Override
    public OptionalDouble focus(Result result) {
        return CapacitanceCharts.depletes(result) || DetectorCharts.lead(result)
                ? OptionalDouble.of(0)
                : OptionalDouble.empty();
    }

    @Override
    public Map<String, Double> headline(Result result) {
        return CapacitanceCharts.extremes(result);
    }
}
