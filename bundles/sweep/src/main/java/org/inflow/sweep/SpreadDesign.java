package org.inflow.sweep;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.inflow.api.Numbers;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Deck;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Execution;
import org.inflow.engine.Toolset;
import org.inflow.shell.TextTable;
import org.inflow.variation.Sample;
import org.inflow.variation.Spread;
import org.inflow.variation.SpreadTables;

/** A deck, and each of its uncertain inputs at both ends of its range. */
record SpreadDesign(Deck base, List<String> options, Spread spread) implements Design {
    static final String KIND = "spread";

    SpreadDesign(Deck base, List<String> options, Toolset tools) {
        this(base, options, new Spread(base, options, tools.decks(), tools));
    }

    @Override
    public List<String> tables() {
        return List.of(
                KIND, "spread_figures", "spread_causes", "spread_band", "spread_sheet_density", "spread_capacitance");
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<String> ranges() {
        return spread.ranges();
    }

    @Override
    public int devices() {
        return spread.devices();
    }

    @Override
    public Execution.Prepared prepare(int device, Toolset tools, Execution execution) {
        return execution.prepare(tools.decks().resolve(spread.deck(device), tools));
    }

    @Override
    public Execution.Prepared sample(Toolset tools, Execution execution) {
        return prepare(0, tools, execution);
    }

    @Override
    public boolean isHeld(int device) {
        return spread.isHeld(device);
    }

    @Override
    public String label(int device) {
        return "device " + (device + 1) + ", " + spread.label(device);
    }

    @Override
    public Tally tally() {
        List<Sample> samples = new ArrayList<>();
        return new Tally() {
            @Override
            public void add(Row row) {
                samples.add(new Sample(row.verdict().word(), row.message(), row.scalars(), row.curves()));
            }

            @Override
            public Summary summary(List<String> general) {
                SpreadTables tables = new SpreadTables(spread, samples);
                List<String> warnings = new ArrayList<>(general);
                // A row has all its warnings in one text, and the general ones are among them.
                String own =
                        general.stream().reduce(samples.get(0).message(), (text, known) -> text.replace(known, ""));
                if (samples.get(0).isSolved() && !own.isBlank()) {
                    warnings.add(own.strip());
                }
                warnings.addAll(tables.warnings());
                return new Summary(tables.scalars(), tables.tables(), warnings);
            }
        };
    }

    @Override
    public void print(Result result, PrintStream out) {
        Table figures = result.table("spread_figures");
        TextTable text = new TextTable("figure", "value", "lowest", "highest", "main_cause");
        for (int row = 0; row < figures.rows(); row++) {
            int without = (int) figures.column("ends_missing").get(row);
            String name = figures.column("figure").texts().get(row);
            text.row(
                    name,
                    Numbers.brief(figures.column("value").get(row)),
                    Numbers.brief(figures.column("lowest").get(row)),
                    Numbers.brief(figures.column("highest").get(row)),
                    figures.column("main_cause").texts().get(row),
                    ((name.startsWith("end_")
                                            ? "(at "
                                                    + Numbers.brief(figures.column("bias_V")
                                                            .get(row)) + " V) "
                                            : "")
                                    + (without == 0
                                            ? ""
                                            : "(missing at " + without + " of " + (devices() - 1) + " ends)"))
                            .strip());
        }
        if (figures.rows() > 0) {
            text.print(out);
            out.println("\nInputs varied, one at a time: " + ranges().size()
                    + ". spread.csv lists them, and report.html ranks them.");
        }
    }
}
