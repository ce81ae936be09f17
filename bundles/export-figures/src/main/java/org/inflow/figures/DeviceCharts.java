package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The figures of a layered device at one bias. */
final class DeviceCharts {
    private static final String POSITION = "Position (nm)";
    private static final String ENERGY = "Energy (eV)";

    /** The share of the device over which each contact's Fermi level is drawn. */
    private static final double CONTACT = 0.3;

    /** The share of the device's length over which a metal's Fermi level is drawn beyond its end. */
    private static final double METAL = 0.08;

    private final Result result;
    private final double[] x;
    private final double[] potential;
    private final String profile;

    /** @param result of one point */
    DeviceCharts(Result result) {
        this.result = result;
        profile = result.find("profile_mesh").isPresent() ? "profile_mesh" : "profile";
        x = column(profile, "x_nm");
        potential = column(profile, "potential_eV");
    }

    static boolean isProfile(Table table) {
        return table.name().equals("profile")
                && Points.isPerPoint(table)
                && table.find("x_nm").isPresent()
                && table.find("potential_eV").isPresent();
    }

    List<Chart> all() {
        List<Chart> charts = new ArrayList<>();
        if (x.length > 0 && potential.length > 0) {
            charts.add(bands());
            charts.add(density());
        }
        double[] energies = column("transmission", "energy_eV");
        double[] logs = column("transmission", "log10_transmission");
        charts.add(Chart.of(
                "transmission",
                "Transmission",
                Axis.of(ENERGY, false),
                Axis.of("T(E)", true).unmagnified(),
                List.of(line(
                        "",
                        Colour.BLUE,
                        energies,
                        logs.length > 0 ? logs : Values.log(column("transmission", "transmission"))))));
        charts.add(currentSpectrum());
        for (Field field : result.fields()) {
            boolean overBands = field.rows().name().equals("energy_eV")
                    && field.columns().name().equals("x_nm");
            FieldCharts.of(
                            field,
                            Optional.empty(),
                            overBands ? List.of(line("", Colour.WHITE, x, potential)) : List.of())
                    .ifPresent(charts::add);
        }
        result.find("wavefunction").ifPresent(table -> charts.add(waveFunctions(table)));
        charts.add(Chart.of(
                "convergence",
                "Convergence",
                Axis.of("Iteration", false),
                Axis.of("Change of potential (eV)", true),
                List.of(line(
                        "",
                        Colour.BLUE,
                        column("convergence", "iteration"),
                        Values.log(column("convergence", "residual_eV"))))));
        // The band diagram leads, with room behind it for closer views.
        return charts.stream()
                .map(chart -> chart.at(chart.name().equals("bands") ? 100 : 300))
                .toList();
    }

    List<Curve> edgeAndFermiLevels() {
        List<Curve> curves = new ArrayList<>(List.of(line("Band edge", Colour.BLUE, x, potential)));
        double[] ends = Values.range(x);
        double length = ends[1] - ends[0];
        double[] left = column("contacts", "fermi_left_eV");
        double[] right = column("contacts", "fermi_right_eV");
        double[] from = column("parts", "from_nm");
        double[] to = column("parts", "to_nm");
        Double metal = result.scalars().get("metal_at_nm");
        if (left.length == 0 || right.length == 0) {
            return curves;
        } else if (metal != null) {
            boolean first = metal == 0;
            curves.add(fermi(ends[0], ends[1], first ? right[0] : left[0]));
            curves.add(level(
                    "Metal's Fermi level",
                    Curve.Style.LINE,
                    Colour.BLACK,
                    first ? metal - METAL * length : metal,
                    first ? metal : metal + METAL * length,
                    first ? left[0] : right[0]));
        } else if (!result.scalars().containsKey("active_from_nm")
                && result.find("subbands").isPresent()) {
            curves.add(fermi(ends[0], ends[1], left[0]));
        } else if (from.length > 0) {
            double[] before = column("parts", "fermi_left_eV");
            for (int part = 0; part < from.length; part++) {
                curves.add(fermi(part == 0 ? ends[0] : to[part - 1], from[part], before[part]));
            }
            curves.add(fermi(to[to.length - 1], ends[1], right[0]));
        } else {
            curves.add(fermi(ends[0], ends[0] + CONTACT * length, left[0]));
            curves.add(fermi(ends[1] - CONTACT * length, ends[1], right[0]));
        }
        addWells(curves);
        return curves;
    }

    private static Curve fermi(double from, double to, double energy) {
        return level("Fermi levels", Curve.Style.DASHED, Colour.RED, from, to, energy);
    }

    private Chart bands() {
        List<Curve> curves = edgeAndFermiLevels();
        double[] found = column("resonances", "energy_eV");
        addStates(curves, "Resonances", Colour.GREEN, found.length > 0 ? found : column("peaks", "energy_eV"));
        addStates(curves, "Bound states", Colour.ORANGE, column("bound_states", "energy_eV"));
        Double from = result.scalars().get("active_from_nm");
        Double to = result.scalars().get("active_to_nm");
        if (from != null && to != null && from < to && result.find("parts").isEmpty()) {
            curves.add(level("Active region", Curve.Style.SPAN, Colour.TINT, from, to, Values.range(potential)[0]));
        }
        return Chart.of("bands", "Band diagram", Axis.of(POSITION, false), Axis.of(ENERGY, false), curves);
    }

    /** The Fermi level of each well's scattered electrons. */
    private void addWells(List<Curve> curves) {
        double[] levels = column("wells", "fermi_level_eV");
        double[] from = column("wells", "from_nm");
        double[] to = column("wells", "to_nm");
        for (int well = 0; well < from.length; well++) {
            curves.add(fermi(from[well], to[well], levels[well]));
        }
    }

    /** The magnitude, so that either sign of bias shows on a logarithmic axis. */
    private Chart currentSpectrum() {
        double[] energies = column("current_spectrum", "energy_eV");
        double[] total = column("current_spectrum", "current_A_cm2_eV");
        double[] coherent = column("current_spectrum", "coherent_A_cm2_eV");
        boolean scatters = coherent.length > 0 && !Arrays.equals(total, coherent);
        List<Curve> curves =
                new ArrayList<>(List.of(line(scatters ? "Total" : "", Colour.BLUE, energies, Values.logSize(total))));
        if (scatters) {
            curves.add(line("Coherent", Colour.RED, energies, Values.logSize(coherent)));
        }
        return Chart.of(
                "current-spectrum",
                "Current against energy",
                Axis.of(ENERGY, false),
                Axis.of("|dJ/dE| (A cm⁻² eV⁻¹)", true),
                curves);
    }

    /** Each state runs between the outermost barriers that rise above it; one above them all is left out. */
    private void addStates(List<Curve> curves, String name, Colour colour, double[] energies) {
        for (double energy : energies) {
            double from = Double.NaN;
            double to = Double.NaN;
            for (int i = 1; i < x.length; i++) {
                if (potential[i - 1] > energy && potential[i] <= energy && Double.isNaN(from)) {
                    from = x[i - 1];
                } else if (potential[i - 1] <= energy && potential[i] > energy) {
                    to = x[i];
                }
            }
            if (from < to) {
                curves.add(level(name, Curve.Style.LINE, colour, from, to, energy));
            }
        }
    }

    private Chart density() {
        return DensityChart.of(
                result,
                line("Electrons", Colour.BLUE, x, column(profile, "density_cm3")),
                line("Donors", Colour.RED, x, column(profile, "doping_cm3")),
                line("Ionised", Colour.ORANGE, x, column(profile, "ionised_cm3")));
    }

    private Chart waveFunctions(Table table) {
        List<Curve> curves = new ArrayList<>();
        if (Stream.of("energy_eV", "x_nm", "modulus")
                .allMatch(name -> table.find(name).isPresent())) {
            TableCharts.groups(
                            table.column("energy_eV"),
                            IntStream.range(0, table.rows()).toArray())
                    .forEach((energy, rows) -> curves.add(line(
                            energy + " eV",
                            Colour.nth(curves.size()),
                            Values.pick(table.column("x_nm"), rows),
                            Values.pick(table.column("modulus"), rows))));
        }
        return Chart.of(
                "wavefunction",
                "Wave functions",
                Axis.of(POSITION, false),
                Axis.of("|ψ|", false).unmagnified(),
                curves);
    }

    /** A curve by rising x, since a deck may list energies and positions in any order. */
    private static Curve line(String name, Colour colour, double[] x, double[] y) {
        int count = Math.min(x.length, y.length);
        for (int i = 1; i < count; i++) {
            if (x[i] < x[i - 1]) {
                int[] order = IntStream.range(0, count)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> x[row]))
                        .mapToInt(Integer::intValue)
                        .toArray();
                return Curve.of(name, colour, Values.pick(x, order), Values.pick(y, order));
            }
        }
        return Curve.of(name, colour, Arrays.copyOf(x, count), Arrays.copyOf(y, count));
    }

    private static Curve level(String name, Curve.Style style, Colour colour, double from, double to, double energy) {
        return new Curve(name, style, colour, new double[] {from, to}, new double[] {energy, energy});
    }

    /** Empty if the point lacks it. */
    private double[] column(String table, String heading) {
        return result.find(table)
                .filter(Points::isPerPoint)
                .flatMap(found -> found.find(heading))
                .map(column -> column.numbers().toArray())
                .orElse(new double[0]);
    }
}
