package org.inflow.device.terminals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.device.terminals.SampledCurve.Extremum;
import org.inflow.numerics.Vectors;

/** What the points of a sweep show together: conductance, capacitance, and the figures that an oscillator depends on. */
public final class Terminals {
    private final List<Point> sweep;
    private final Optional<Circuit> circuit;
    private final List<Branch> branches;
    private final double[] currents;

    /** For each point: in S/cm² and F/cm², or NaN where it has no neighbour; and its branch, or 0. */
    private final double[] conductances;

    private final double[] capacitances;
    private final int[] branchNumbers;

    public Terminals(Plan plan, List<Point> sweep) {
        this.sweep = sweep;
        circuit = Circuit.of(plan);
        branches = Branch.of(sweep);
        currents = sweep.stream()
                .mapToDouble(
                        point -> point.tables().get(0).column("current_A_cm2").get(0))
                .toArray();
        conductances = new double[sweep.size()];
        Arrays.fill(conductances, Double.NaN);
        capacitances = conductances.clone();
        branchNumbers = new int[sweep.size()];

        // A few chosen positions do not show the field.
        String profile = plan.has(Keys.POSITIONS) ? "profile_mesh" : "profile";
        Optional<Capacitance> capacitance = column(0, profile, "x_nm")
                .map(nodes -> new Capacitance(plan.device().permittivity(), nodes));
        // Backwards, so that a point on two branches keeps the values of the first.
        for (int number = branches.size(); number > 0; number--) {
            Branch branch = branches.get(number - 1);
            for (int place = 0; place < branch.size(); place++) {
                int point = branch.point(place);
                branchNumbers[point] = number;
                if (branch.size() > 1) {
                    conductances[point] = branch.derivative(place, other -> new double[] {currents[other]})[0];
                }
                if (branch.size() > 1 && capacitance.isPresent()) {
                    capacitances[point] = capacitance
                            .get()
                            .of(branch.derivative(
                                    place,
                                    other -> column(other, profile, "potential_eV")
                                            .orElseThrow()));
                }
            }
        }
    }

    private Optional<double[]> column(int point, String table, String heading) {
        return sweep.get(point).tables().stream()
                .filter(found -> found.name().equals(table))
                .findFirst()
                .map(found -> found.column(heading).numbers().toArray());
    }

    /** The table {@code small_signal}, with a row for each point; none unless some two points are neighbours. */
    public Optional<Table> smallSignal() {
        if (Arrays.stream(conductances).allMatch(Double::isNaN)) {
            return Optional.empty();
        }
        List<Column> columns = new ArrayList<>(List.of(
                Column.real(
                        "bias_V", "V", sweep.stream().mapToDouble(Branch::bias).toArray()),
                Column.real("conductance_S_cm2", "S/cm^2", conductances),
                Column.real("capacitance_F_cm2", "F/cm^2", capacitances),
                Column.integer("branch", branchNumbers)));
        circuit.ifPresent(outer -> {
            columns.add(Column.real("conductance_S", "S", Vectors.scaled(outer.area(), conductances)));
            columns.add(Column.real("capacitance_F", "F", Vectors.scaled(outer.area(), capacitances)));
        });
        return Optional.of(new Table("small_signal", columns));
    }

    /** The located peak and valley, and what follows from them, given the figures of merit at the biases solved. */
    public Map<String, Double> scalars(Map<String, Double> sampled) {
        Map<String, Double> scalars = new LinkedHashMap<>();
        Optional<Extremum> peak = locate("peak", 1, sampled, scalars);
        Optional<Extremum> valley = locate("valley", -1, sampled, scalars);
        if (peak.isPresent() && valley.isPresent()) {
            double bias = valley.get().x();
            Branch branch = branchAt(sampled.getOrDefault("valley_bias_V", bias));
            addOscillator(peak.get(), valley.get(), branch.curve(capacitances).at(bias), scalars);
        }
        circuit.ifPresent(outer -> {
            scalars.put("area_cm2", outer.area());
            scalars.put("resistance_ohm", outer.resistance());
        });
        return scalars;
    }

    /** @param sign 1 for a maximum of the current's magnitude, and -1 for a minimum */
    private Optional<Extremum> locate(String name, int sign, Map<String, Double> sampled, Map<String, Double> scalars) {
        Double bias = sampled.get(name + "_bias_V");
        if (bias == null) {
            return Optional.empty();
        }
        Branch branch = branchAt(bias);
        double current = currents[branch.point(branch.place(bias))];
        Extremum found = branch.curve(currents).extremumNear(branch.place(bias), sign * Math.signum(current));
        // Steps so coarse that a parabola dips through zero say nothing between the points.
        found = found.y() * current > 0 ? found : new Extremum(bias, current);
        scalars.put("located_" + name + "_bias_V", found.x());
        scalars.put("located_" + name + "_current_A_cm2", found.y());
        return Optional.of(found);
    }

    /** The branch on which the sweep first came to a bias. */
    private Branch branchAt(double bias) {
        return branches.stream()
                .filter(branch -> branch.place(bias) >= 0)
                .findFirst()
                .orElseThrow();
    }

    /**
     * The cubic through peak and valley has the steepest slope -3ΔI/2ΔV, and gives a matched load at most 3ΔIΔV/16. A
     * resistance R narrows the range to ΔV - RΔI at the terminals.
     */
    private void addOscillator(Extremum peak, Extremum valley, double capacitance, Map<String, Double> scalars) {
        double width = Math.abs(valley.x() - peak.x());
        double drop = Math.abs(peak.y() - valley.y());
        scalars.put("located_peak_to_valley", peak.y() / valley.y());
        scalars.put("delta_bias_V", width);
        scalars.put("delta_current_A_cm2", drop);
        scalars.put("power_W_cm2", 3 * drop * width / 16);
        circuit.ifPresent(outer -> {
            double current = drop * outer.area();
            double outerWidth = width - outer.resistance() * current;
            scalars.put("delta_terminal_V", outerWidth);
            scalars.put("delta_current_A", current);
            scalars.put("power_W", 3 * current * Math.max(0, outerWidth) / 16);
            if (outer.resistance() > 0 && capacitance > 0) {
                scalars.put("cutoff_Hz", width > 0 ? outer.cutoff(3 * drop / (2 * width), capacitance) : 0);
            }
        });
    }
}
