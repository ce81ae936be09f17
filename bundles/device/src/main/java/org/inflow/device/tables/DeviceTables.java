package org.inflow.device.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.device.physics.Contacts;
import org.inflow.numerics.Vectors;

/** The tables that every model of a layered device reports. */
public final class DeviceTables {
    private DeviceTables() {}

    /** One bias point's rows: the bias first, and last the point's index, since a sweep can revisit a bias. */
    public static Table atBias(String name, int point, double bias, Column... columns) {
        int rows = columns[0].size();
        int[] index = new int[rows];
        Arrays.fill(index, point);
        List<Column> all = new ArrayList<>();
        all.add(Column.repeated("bias_V", "V", bias, rows));
        all.addAll(List.of(columns));
        all.add(Column.integer("point", index));
        return new Table(name, all);
    }

    /** The same for rows that a service has given. */
    public static Table atBias(Table rows, int point, double bias) {
        if (rows.find("bias_V").isPresent() || rows.find("point").isPresent()) {
            throw new SolveException("the table " + rows.name() + " must leave the columns bias_V and point to Inflow");
        }
        return atBias(rows.name(), point, bias, rows.columns().toArray(Column[]::new));
    }

    /** A table with more columns at its end. */
    public static Table widened(Table table, List<Column> more) {
        return new Table(
                table.name(),
                Stream.concat(table.columns().stream(), more.stream()).toList());
    }

    /**
     * One row of {@code iv}.
     *
     * @param current in A/cm²
     * @param error the estimated relative error of the current; NaN if there is no estimate
     */
    public static Table iv(
            double bias, double current, int iterations, boolean converged, double error, double residual) {
        return Table.of(
                "iv",
                Column.real("bias_V", "V", bias),
                Column.real("current_A_cm2", "A/cm^2", current),
                Column.integer("iterations", iterations),
                Column.integer("converged", converged ? 1 : 0),
                Column.real("error_estimate", "", error),
                Column.real("residual_eV", "eV", residual));
    }

    /** Densities are given in nm⁻³. */
    public static Table profile(
            int point, double bias, double[] positions, double[] potential, double[] density, double[] doping) {
        return atBias(
                "profile",
                point,
                bias,
                Column.real("x_nm", "nm", positions),
                Column.real("potential_eV", "eV", potential),
                Column.real("density_cm3", "cm^-3", Vectors.scaled(Constants.PER_CM3, density)),
                Column.real("doping_cm3", "cm^-3", Vectors.scaled(Constants.PER_CM3, doping)));
    }

    public static Table contacts(int point, double bias, Contacts contacts) {
        Grade levels = contacts.isEmpty() ? Grade.flat(Double.NaN) : contacts.fermiLevels(bias);
        return atBias(
                "contacts",
                point,
                bias,
                Column.real("fermi_left_eV", "eV", levels.left()),
                Column.real("fermi_right_eV", "eV", levels.right()));
    }

    public static Table convergence(int point, double bias, Series history) {
        return atBias(
                "convergence",
                point,
                bias,
                Column.integer(
                        "iteration", IntStream.rangeClosed(1, history.size()).toArray()),
                Column.real("residual_eV", "eV", history.toArray()));
    }

    /** The stack; a graded layer shows the values at its middle. */
    public static Table layers(Plan plan) {
        Device device = plan.device();
        double[] sheets = new double[device.layers().size()];
        List<Optional<Grade>> charges = plan.layerValues(LayerProperties.SHEET_CHARGE);
        for (int i = 0; i < charges.size(); i++) {
            sheets[i] = charges.get(i).map(Grade::left).orElse(0.0);
        }
        List<Layer> layers = device.layers();
        Function<ToDoubleFunction<Layer>, double[]> each =
                property -> layers.stream().mapToDouble(property).toArray();
        return Table.of(
                "layers",
                Column.integer("layer", IntStream.rangeClosed(1, layers.size()).toArray()),
                Column.text("material", layers.stream().map(Layer::material).toList()),
                Column.real("start_nm", "nm", Arrays.copyOf(device.faces(), layers.size())),
                Column.real("thickness_nm", "nm", each.apply(Layer::thickness)),
                Column.real(
                        "band_edge_eV",
                        "eV",
                        each.apply(layer -> layer.bandEdge().at(0.5))),
                Column.real(
                        "doping_cm3",
                        "cm^-3",
                        each.apply(layer -> layer.doping().at(0.5) * Constants.PER_CM3)),
                Column.real("mass", "m0", each.apply(layer -> layer.mass().at(0.5))),
                Column.real(
                        "permittivity",
                        "",
                        each.apply(layer -> layer.permittivity().at(0.5))),
                Column.real("sheet_charge_cm2", "cm^-2", sheets));
    }

    /** The positions that the plan asks for, if it does; it is refused if one lies outside the device. */
    public static Optional<double[]> positions(Plan plan) {
        double length = plan.device().length();
        return plan.find(Keys.POSITIONS).map(series -> {
            series.stream()
                    .filter(x -> x < -1e-9 || x > length + 1e-9)
                    .findFirst()
                    .ifPresent(x -> {
                        throw plan.refuse(
                                Keys.POSITIONS,
                                Numbers.exact(x) + " nm is outside the device, which runs from 0 to "
                                        + Numbers.exact(length) + " nm");
                    });
            return series.toArray();
        });
    }
}
