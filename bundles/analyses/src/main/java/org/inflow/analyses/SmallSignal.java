package org.inflow.analyses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** Conductance and capacitance at each bias; no table if neither is known anywhere. */
@Component(service = Service.class)
public final class SmallSignal implements Analysis {
    private static final String TABLE = "small_signal";

    @Override
    public Description description() {
        return Description.of("small-signal", "Conductance and quasi-static capacitance");
    }

    @Override
    public int rank() {
        return 60;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return true;
    }

    @Override
    public List<String> tables() {
        return List.of(TABLE);
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        double[] conductances = sweep.conductances();
        double[] capacitances = sweep.capacitances();
        if (Stream.of(conductances, capacitances)
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isNaN)) {
            return;
        }
        int[] branchNumbers = new int[conductances.length];
        // Backwards, so that a point on two branches keeps the number of the first.
        for (int number = sweep.branches().size(); number > 0; number--) {
            for (int point : sweep.branches().get(number - 1).visited().toArray()) {
                branchNumbers[point] = number;
            }
        }
        List<Column> columns = new ArrayList<>(List.of(
                Column.real(
                        "bias_V",
                        "V",
                        sweep.points().stream().mapToDouble(SolvedBias::bias).toArray()),
                Column.real("conductance_S_cm2", "S/cm^2", conductances),
                Column.real("capacitance_F_cm2", "F/cm^2", capacitances),
                Column.integer("branch", branchNumbers)));
        sweep.circuit().ifPresent(outer -> {
            columns.add(Column.real("conductance_S", "S", Vectors.scaled(outer.area(), conductances)));
            columns.add(Column.real("capacitance_F", "F", Vectors.scaled(outer.area(), capacitances)));
        });
        report.table(new Table(TABLE, columns));
    }
}
