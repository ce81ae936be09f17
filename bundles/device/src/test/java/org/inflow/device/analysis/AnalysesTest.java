package org.inflow.device.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.inflow.device.Bench.column;
import static org.inflow.device.Bench.currents;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.device.Bench;
import org.inflow.device.Capacitor;
import org.inflow.device.tables.DeviceTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysesTest {
    private static final Capacitor DIODE = Capacitor.USUAL;

    private record MadeUp(
            String called,
            @Override int rank,
            @Override List<String> tables,
            Function<Solution, List<Table>> rows,
            BiConsumer<BiasSweep, Report> sum)
            implements Analysis {
        @Override
        public Description description() {
            return Description.of(called, "Whatever a test needs");
        }

        @Override
        public boolean appliesTo(Setup setup) {
            return rank >= 0;
        }

        @Override
        public List<Table> atBias(Solution solution) {
            return rows.apply(solution);
        }

        @Override
        public void ofSweep(BiasSweep sweep, Report report) {
            sum.accept(sweep, report);
        }
    }

    private static MadeUp writing(String name, int rank, String table, Function<Solution, Table> rows) {
        return new MadeUp(name, rank, List.of(table), rows.andThen(List::of), (sweep, report) -> {});
    }

    private static MadeUp reporting(BiConsumer<BiasSweep, Report> sum) {
        return new MadeUp("reporter", 1000, List.of(), solution -> List.of(), sum);
    }

    private static Table cell(String table, double value) {
        return Table.of(table, Column.real("value", "", value));
    }

    private static Result solve(Analysis... analyses) {
        Service[] services =
                Stream.concat(Stream.of(DIODE.model()), Stream.of(analyses)).toArray(Service[]::new);
        return Bench.run(services).solve(DIODE.plan().with(Keys.BIAS, Series.of(0.05, 0.1)));
    }

    @Test
    void eachSeesTheSolutionAndTheRowsOfThoseRankedBeforeIt() {
        Result result = solve(
                writing(
                        "a",
                        2,
                        "doubled",
                        solution -> cell(
                                "doubled",
                                2
                                        * solution.table("middle")
                                                .orElseThrow()
                                                .column("value")
                                                .get(0))),
                writing(
                        "b",
                        1,
                        "middle",
                        solution -> cell("middle", solution.bandEdge(new double[] {DIODE.middle()})[0])));
        double field = DIODE.field(0.1);
        double middle = Capacitor.HEIGHT + DIODE.bending(-field) - field * DIODE.thickness() / 2;
        assertThat(column(result, "doubled", "value")[1]).isCloseTo(2 * middle, within(1e-5));
        assertThat(column(result, "doubled", "bias_V")).containsExactly(0.05, 0.1);
        assertThat(column(result, "doubled", "point")).containsExactly(0, 1);
    }

    @Test
    void aScalarComesWithItsErrorAndWhatItHoldsFor() {
        Result result = solve(reporting((sweep, report) -> {
            report.scalar("last_A_cm2", sweep.points().get(1).current(), 0.25, Report.DEVICE);
            report.warning("Mind this.");
        }));
        assertThat(result.scalar("last_A_cm2")).isEqualTo(currents(result)[1]);
        Table errors = result.table(SweepReport.ERRORS);
        assertThat(errors.column("scalar").texts())
                .containsExactlyElementsOf(result.scalars().keySet());
        assertThat(errors.column("error").get(errors.rows() - 1)).isEqualTo(0.25);
        assertThat(errors.column("holds_for").texts()).endsWith(Report.DEVICE);
        assertThat(result.warnings()).containsExactly("Mind this.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"profile", "layers", "scalar_errors", "own"})
    void aTableHasOneOwnerAmongThoseThatApply(String table) {
        MadeUp owner = writing("owner", 1, "own", solution -> cell("own", 1));
        assertThatThrownBy(() -> solve(owner, writing("rival", 100, table, solution -> cell(table, 2))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("rival", "both write the table " + table);
        assertThat(column(solve(owner, writing("rival", -1, table, solution -> cell(table, 2))), "own", "value"))
                .containsExactly(1, 1);
    }

    @Test
    void whatWouldSpoilTheOutputIsRefused() {
        Map.of(
                        writing("a", 1, "own", solution -> cell("other", 1)), "tables() does not list",
                        reporting((sweep, report) -> report.table(cell("other", 1))), "tables() does not list",
                        writing("a", 1, "own", solution -> Table.of("own", Column.real("bias_V", "V", 1))),
                                "must leave the columns",
                        reporting((sweep, report) -> report.scalar("cells", 1, 0, Report.RUN)), "reported twice",
                        reporting((sweep, report) -> report.scalar("a,b", 1, 0, Report.RUN)), "only letters")
                .forEach((analysis, cause) -> assertThatThrownBy(() -> solve(analysis))
                        .isInstanceOf(SolveException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void aStoredPointMayLackAllButItsRowOfTheCurve() {
        Table row = DeviceTables.iv(0.1, 5, 3, true, Double.NaN, 0);
        SolvedBias bare = new StoredBias(
                new Point(List.of(row), List.of(), Map.of(), List.of(), Optional.empty(), Series.of()), 1e-3);
        assertThat(List.of(bare.bias(), bare.current(), bare.error())).containsExactly(0.1, 5.0, 1e-3);
        assertThat(List.of(bare.jump(), bare.conductance(), bare.capacitance())).allMatch(OptionalDouble::isEmpty);

        // These names are on disk.
        Map<String, Double> scalars = Map.of("jump_bias_V", 1.0, "conductance_S_cm2", 2.0, "capacitance_F_cm2", 3.0);
        SolvedBias full = new StoredBias(
                new Point(List.of(row), List.of(), scalars, List.of(), Optional.of("no"), Series.of()), 1e-3);
        assertThat(Stream.of(full.jump(), full.conductance(), full.capacitance())
                        .map(OptionalDouble::orElseThrow))
                .containsExactly(1.0, 2.0, 3.0);
        assertThat(full.converged()).isFalse();
    }
}
