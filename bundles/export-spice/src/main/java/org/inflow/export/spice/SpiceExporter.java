package org.inflow.export.spice;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes a subcircuit: the diode's current, charge and any delay in parallel, behind its series resistance. */
@Component(service = Service.class)
public final class SpiceExporter implements Exporter {
    static final Parameter<String> NAME = Parameter.text("spice.name", "The subcircuit's name, and its file's")
            .orElse("rtd");

    /** Format 2 is format 1 with the delay. */
    private static final int QUASI_STATIC = 1;

    private static final int DELAYED = 2;

    /** A larger error of the fitted admittance gets a warning. */
    private static final double MOST_MISFIT = 0.05;

    private static final Comments COMMENTS = new Comments("*");
    private static final String NEEDS_AREA = "a SPICE model needs the diode's area, such as --set 'area=4 um^2'";
    private static final String NEEDS_RANGE = "a SPICE model needs a curve of at least three biases, such as 0:1:0.01";

    private final Decks decks;

    @Activate
    public SpiceExporter(@Reference Decks decks) {
        this.decks = decks;
    }

    @Override
    public Description description() {
        return Description.of(
                "spice", "rtd.lib: a subcircuit with the current, capacitance, delay and series resistance", NAME);
    }

    @Override
    public void check(Plan plan) {
        name(plan);
        if (!plan.has(Keys.AREA)) {
            throw plan.refuse(Keys.AREA, NEEDS_AREA);
        } else if (plan.get(Keys.BIAS).stream().distinct().count() < 3) {
            throw plan.refuse(Keys.BIAS, NEEDS_RANGE);
        }
    }

    @Override
    public List<String> files(List<String> tables) {
        return files(Plan.withoutDevice("default"), tables);
    }

    @Override
    public List<String> files(Plan plan, List<String> tables) {
        return List.of(name(plan) + ".lib");
    }

    /** One word to every simulator and file system. ngspice reads gnd as the node 0 wherever it stands. */
    private static String name(Plan plan) {
        String name = plan.get(NAME);
        if (!name.matches("(?!(?i:gnd)$)[A-Za-z]\\w{0,63}")) {
            throw plan.refuse(
                    NAME,
                    "'" + name
                            + "' cannot name a subcircuit. Give a letter and up to 63 more letters, digits or _, such"
                            + " as rtd_b, but not gnd");
        }
        return name;
    }

    @Override
    public void export(Result result, Output output) throws IOException {
        if (result.find("compact").isPresent()) {
            CompactModel model = new CompactModel(result.table("compact"));
            write(result, heading("fitted", QUASI_STATIC, result) + model.notes(), model::elements, output);
            return;
        } else if (result.find(IvTable.NAME).isEmpty()) {
            return;
        } else if (result.table(IvTable.NAME).find("current_A").isEmpty()) {
            throw new SolveException(NEEDS_AREA);
        }
        Characteristic curve = new Characteristic(result, kelvin(plan(result)));
        if (curve.currents.size() < 3) {
            throw new SolveException(NEEDS_RANGE);
        }
        Optional<Delay> delay = Delay.of(result, curve);
        Interpolation between = delay.map(lag -> lag.interpolation)
                .orElseGet(() -> new Interpolation(curve, Map.of(), curve.capacitances));
        List<String> warnings = new ArrayList<>(between.warnings());
        if (delay.isEmpty() && curve.capacitances.isEmpty()) {
            warnings.add("The result has no capacitance, so the SPICE model holds for DC only.");
        } else if (delay.isPresent() && delay.get().misfit() > MOST_MISFIT) {
            warnings.add("The SPICE model follows the computed admittance only within "
                    + Numbers.rounded(100 * delay.get().misfit(), 2) + "%.");
        }
        warnings.forEach(output::warn);
        write(
                result,
                notes(result, curve, delay, warnings),
                // A source that reads one node, not two, takes ngspice half the time.
                inner -> "Ebias bias 0 " + inner + " cathode 1\n"
                        + source("Bcurrent " + inner + " cathode I", between.current())
                        + capacitor(between, inner)
                        + delay.map(lag -> filters(lag, inner)).orElse(""),
                output);
    }

    private Plan plan(Result result) {
        return new Plan(decks.parse(result.deck(), "the result's deck"), Optional.empty());
    }

    /** A result's deck has it as text, with its unit. */
    private double kelvin(Plan plan) {
        Deck.Entry entry = plan.settings().entries().get(Keys.TEMPERATURE.key());
        return entry != null && entry.value() instanceof Value.Text text
                ? decks.quantity(text.text(), Dimension.TEMPERATURE, entry.origin())
                : plan.get(Keys.TEMPERATURE);
    }

    private static String heading(String how, int format, Result result) {
        return "* A diode " + how + " by Inflow (netlist format " + format + ")\n" + COMMENTS.about(result);
    }

    private static String notes(Result result, Characteristic curve, Optional<Delay> delay, List<String> warnings) {
        StringBuilder notes = new StringBuilder(heading("computed", delay.isEmpty() ? QUASI_STATIC : DELAYED, result));
        warnings.forEach(warning -> notes.append(COMMENTS.line("Warning", warning)));
        notes.append("""
                * Area: %s um^2. %s
                * It holds from %s V to %s V across the layers, and passes through every converged point.
                * Beyond that range the capacitance is constant, and the current goes on in a straight line, level if it was
                * falling. That only helps a simulator to converge: solve every bias, of both signs, that the circuit reaches.
                * Where the layers are bistable it has the branch that was swept first, and a jump is a steep but smooth step
                * between two biases. It has no hysteresis but that which the series resistance causes.
                """.formatted(
                        Numbers.brief(result.scalar("area_cm2") * 1e8),
                        delay.map(SpiceExporter::accuracy)
                                .orElse("The model is quasi-static: it has no tunnelling or transit time."),
                        Numbers.exact(curve.currents.firstKey()),
                        Numbers.exact(curve.currents.lastKey())));
        if (result.scalars().containsKey("hysteresis_from_V")) {
            notes.append(COMMENTS.line(
                    "Bistable",
                    "from " + Numbers.brief(result.scalar("hysteresis_from_V")) + " V to "
                            + Numbers.brief(result.scalar("hysteresis_to_V")) + " V"));
        }
        return notes.toString();
    }

    private static String accuracy(Delay delay) {
        return "The model has the tunnelling and transit times of a small signal.\n* At the biases solved, its admittance is within "
                + Numbers.rounded(100 * delay.misfit(), 2) + "% of the computed one up to "
                + Numbers.rounded(delay.band / 1e9, 4) + " GHz.";
    }

    /** @param elements gives the lines of the layers, from the name of their node that faces the anode */
    private void write(Result result, String notes, UnaryOperator<String> elements, Output output) throws IOException {
        String name = name(plan(result));
        double resistance = result.scalar("resistance_ohm");
        // SPICE would replace a resistor of 0 ohms by a small one.
        String inner = resistance > 0 ? "inner" : "anode";
        Files.writeString(
                output.file(name + ".lib"),
                notes + ".subckt " + name + " anode cathode\n"
                        + (resistance > 0 ? "Rseries anode inner " + Numbers.rounded(resistance, 12) + "\n" : "")
                        + elements.apply(inner) + ".ends " + name + "\n");
    }

    /** Of a current into R and C in parallel, C takes the share jωRC/(1 + jωRC). */
    private static String filters(Delay delay, String inner) {
        StringBuilder lines = new StringBuilder(
                "* Each Blag feeds a time constant. Flag carries the capacitors' currents between the terminals.\n");
        for (int k = 0; k < delay.times.length; k++) {
            String lag = "lag" + (k + 1);
            lines.append(source("B" + lag + " 0 " + lag + " I", delay.source(k)))
                    .append("R" + lag + " " + lag + " 0 1\n")
                    .append("C" + lag + " " + lag + " lags " + Numbers.rounded(delay.times[k], 12) + "\n");
        }
        return lines + "Vlag lags 0 0\nFlag " + inner + " cathode Vlag 1\n";
    }

    /** A source of Q/C₀ drives a plain capacitor C₀, whose current dQ/dt is mirrored. So charge is conserved. */
    private static String capacitor(Interpolation between, String inner) {
        double unit = between.firstCapacitance();
        if (unit == 0) {
            return "";
        }
        return "* The layers' charge, over Cunit, drives Cunit, and Fcharge carries that current between the terminals.\n"
                + source("Bcharge charge 0 V", between.charge(unit))
                + "Vsense charge plate 0\n"
                + "Cunit plate 0 " + Numbers.exact(unit) + "\n"
                + "Fcharge " + inner + " cathode Vsense 1\n";
    }

    private static String source(String start, PiecewiseCubic curve) {
        return start + "=" + curve.expression("V(bias)") + "\n";
    }
}
