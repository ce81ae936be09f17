package org.inflow.variation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.device.Layer;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.deck.TomlDecks;
import org.inflow.materials.ZincBlende;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadTest {
    private static final Decks DECKS = new TomlDecks();
    private static final Catalog CATALOG =
            Run.of(new Resonance(), new ZincBlende()).catalog();
    private static final String PLAIN = """
            model = "resonance"
            defaults = {mass = 0.067, permittivity = 13}
            study.bias = [0, 0.1, 0.2]
            layer = [{thickness = 20, doping = 1e18}, {thickness = 3, band_edge = 0.102}, {thickness = 20, doping = [1e18, 2e18]}]
            """;
    private static final String GROWN = """
            model = "resonance"
            substrate = "InP"
            defaults.material = "In0.53Ga0.47As"
            [[layer]]
            thickness = 20
            doping = "2e12 cm^-2"
            [[layer]]
            repeat = 2
            [[layer.layer]]
            thickness = "7 ML"
            material = "AlAs"
            [[layer.layer]]
            thickness = 0.01
            material = ["AlAs", "InAs"]
            [[layer]]
            thickness = 20
            doping = 0
            """;

    private static Spread spread(String deck, String... options) {
        return new Spread(DECKS.parse(deck, "d"), List.of(options), DECKS, CATALOG);
    }

    /** A stack of so many barriers, whose band offset is one more input. */
    private static String barriers(int count) {
        return "model = 'resonance'\ndefaults = {mass = 0.067, permittivity = 13}\nlayer = [{thickness = 20},"
                + "{thickness = 0.5, band_edge = 0.1},".repeat(count) + "{thickness = 20}]";
    }

    @Test
    void tooManyInputsAreRefusedWithoutResolvingTheDeckForEach() {
        List<String> calls = new ArrayList<>();
        Decks counting = (Decks) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Decks.class}, (proxy, method, arguments) -> {
                    calls.add(method.getName());
                    return method.invoke(DECKS, arguments);
                });
        Deck deck = DECKS.parse(barriers(1200), "d");
        List<String> each = IntStream.range(2, 1202)
                .mapToObj(layer -> "layer." + layer + ".thickness=5%")
                .toList();

        for (List<String> options : List.of(List.<String>of(), List.of("thickness=5%"), each)) {
            assertThatThrownBy(() -> new Spread(deck, options, counting, CATALOG))
                    .hasMessageContaining("uncertain inputs are more than the limit of 500");
        }
        assertThat(new Spread(deck, List.of("thickness=none"), counting, CATALOG).ranges())
                .hasSizeLessThan(5);
        assertThat(calls).filteredOn(call -> call.matches("resolve|number")).hasSizeLessThan(20);
    }

    @Test
    void fiveHundredInputsAreTheMost() {
        int others = spread(barriers(1), "thickness=none").ranges().size();
        assertThat(spread(barriers(500 - others), "thickness=5%").ranges()).hasSize(500);
        assertThatThrownBy(() -> spread(barriers(501 - others), "thickness=5%")).hasMessageContaining("501 uncertain");
    }

    private static Plan plan(Spread spread, int device) {
        return DECKS.resolve(spread.deck(device), CATALOG);
    }

    private static List<Layer> high(Spread spread, String input) {
        return plan(
                        spread,
                        2
                                + 2
                                        * spread.inputs().stream()
                                                .map(Input::name)
                                                .toList()
                                                .indexOf(input))
                .device()
                .layers();
    }

    @Test
    void aDeckWithoutMaterialsGetsTheUsualRanges() {
        Spread spread = spread(PLAIN);

        assertThat(spread.ranges())
                .containsExactly(
                        "layer.2.thickness=2.717:3.283",
                        "band_offsets.above=-5:5",
                        "layer.1.doping=8e17:1.2e18",
                        "layer.3.doping=-20:20",
                        "resonance.time=50:200");
        assertThat(high(spread, "layer.3.doping").get(2).doping().right()).isCloseTo(2.4e-3, within(1e-12));
        assertThat(spread.warnings()).isEmpty();
    }

    @Test
    void repeatsChangeTogetherByTheirOwnStrainedMonolayer() {
        Spread spread = spread(GROWN);
        List<Layer> own = plan(spread, 0).device().layers();

        List<Layer> thicker = high(spread, "layer.2.layer.1.thickness");
        for (int barrier : new int[] {1, 3}) {
            assertThat(thicker.get(barrier).thickness())
                    .isCloseTo(own.get(barrier).thickness() * 8 / 7, within(1e-8));
        }
        assertThat(spread.ranges()).contains("layer.2.layer.2.thickness=0.005:0.015", "layer.1.doping=1.6e12:2.4e12");
        assertThat(spread.ranges()).noneMatch(range -> range.startsWith("layer.3"));
    }

    @Test
    void offsetsAboveAndBelowVaryApartAlsoWithinAGrade() {
        Spread spread = spread(GROWN);
        Layer own = plan(spread, 0).device().layers().get(2);

        Layer above = high(spread, "band_offsets.above").get(2);
        Layer below = high(spread, "band_offsets.below").get(2);
        assertThat(above.bandEdge().left()).isCloseTo(1.05 * own.bandEdge().left(), within(1e-8));
        assertThat(above.bandEdge().right()).isCloseTo(own.bandEdge().right(), within(1e-8));
        assertThat(below.bandEdge().right()).isCloseTo(1.05 * own.bandEdge().right(), within(1e-8));
        assertThat(below.mass()).isEqualTo(own.mass());
    }

    @Test
    void offsetsDoNotDependOnTheZeroOfEnergy() {
        Random random = new Random(19);
        for (int trial = 0; trial < 20; trial++) {
            double zero = 4 * random.nextDouble() - 2;
            Spread spread = spread(PLAIN.replace("defaults = {", "defaults = {band_edge = " + zero + ", ")
                    .replace("0.102", Double.toString(zero + 0.3)));

            List<Layer> layers = high(spread, "band_offsets.above");
            assertThat(layers.get(1).bandEdge().left()
                            - layers.get(2).bandEdge().left())
                    .isCloseTo(0.315, within(1e-8));
        }
    }

    @Test
    void theModelsChoiceIsHeldWhereAnEndWouldSwitchIt() {
        Spread spread = spread(PLAIN);
        Plan lowered = plan(spread, 3);

        assertThat(lowered.device().layers().get(1).bandEdge().left()).isLessThan(0.1);
        assertThat(lowered.get(Resonance.BARRIERS)).isEqualTo(1);
    }

    @Test
    void onlyLikeStacksAreSaidToDifferInTheirChoices() {
        Choices.Changes changes = new Choices.Changes();
        changes.add(1, Choices.NONE);
        changes.add(2, new Choices(7, List.of("a=[3,5]")));
        changes.add(3, new Choices(9, List.of("a=[3,7]")));
        changes.add(4, new Choices(7, List.of("a=[3,5]")));
        assertThat(changes.warning()).isEmpty();

        changes.add(5, new Choices(7, List.of("a=[2,5]")));
        assertThat(changes.warning().orElseThrow()).contains("device 2", "a=[2,5] in device 5", "--set 'a=[3,5]'");
    }

    @Test
    void aRampAndPositionsFollowTheLayers() {
        Plan thinner = plan(spread(PLAIN + "solver.ramp = [20, 23]\nstudy.positions = [43]"), 1);

        assertThat(thinner.get(Resonance.RAMP)).isEqualTo(Series.of(20, 22.717));
        assertThat(thinner.get(Keys.POSITIONS))
                .isEqualTo(Series.of(thinner.device().length()));
    }

    @Test
    void aProfileFileStillCoversTheStack(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("n.csv"), "x (nm),doping (cm^-3)\n0,3e18\n43,3e18\n");
        Spread spread = spread(PLAIN + "profile.doping = '" + file + "'");

        for (int device : new int[] {1, 2}) {
            assertThat(plan(spread, device).device().last().doping().right()).isCloseTo(3e-3, within(1e-12));
        }
        assertThat(spread.warnings()).singleElement().asString().contains("[profile]");
    }

    @Test
    void optionsChangeAddAndRemoveRanges() {
        assertThat(spread(PLAIN, "layer.2.thickness=20:40 Å", "temperature=-10%:20%", "doping=none", "band_offsets=10%")
                        .ranges())
                .containsExactlyInAnyOrder(
                        "layer.2.thickness=2:4",
                        "temperature=270:360",
                        "band_offsets.above=-10:10",
                        "resonance.time=50:200");
        assertThat(high(spread(PLAIN, "layer.1.doping,layer.3.doping=50%"), "layer.1.doping,layer.3.doping"))
                .extracting(layer -> layer.doping().right())
                .containsExactly(1.5e-3, 0.0, 3e-3);
        assertThat(spread(PLAIN, "layer.2.thickness=10:12 ML").ranges()).contains("layer.2.thickness=2.83:3.396");
    }

    @ParameterizedTest
    @CsvSource({
        "layer.3.doping=1e18:2e18, graded",
        "layer.4.thickness=1:2, no such layer",
        "layer.2.thickness=100%, 100% or more",
        "layer.2.thickness=-5%, positive",
        "layer.1.band_edge=5%, LOW:HIGH",
        "band_offsets=0.1:0.2, percent",
        "layer.1.dopin=none, layer.1.doping",
        "model=a:b, sweep"
    })
    void aMistakeIsRefused(String option, String advice) {
        assertThatThrownBy(() -> spread(PLAIN, option))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aValueOutsideItsUsualRangeIsPointedOut() {
        assertThat(spread(PLAIN + "resonance.time = 200").warnings()).isEmpty();
        assertThat(spread(PLAIN + "resonance.time = 201").warnings())
                .singleElement()
                .asString()
                .contains("outside");
    }

    /** Device d has the currents 0, 10 + d and -d, and the peak given. */
    private static SpreadTables tables(double... peaks) {
        List<Sample> samples = new ArrayList<>();
        IntStream.range(0, peaks.length)
                .forEach(device -> samples.add(new Sample(
                        "ok",
                        "",
                        Double.isNaN(peaks[device]) ? Map.of() : Map.of("peak_current_A_cm2", peaks[device]),
                        new BiasCurves(Map.of(BiasCurves.CURRENT, Series.of(0, 10 + device, -device))))));
        return new SpreadTables(spread(PLAIN, "doping=none"), samples);
    }

    @Test
    void causesAreRankedAndTheBandHoldsEveryCurve() {
        SpreadTables found = tables(10, 11, 9, 14, 15, 10, 10);
        List<Table> tables = found.tables();

        assertThat(tables.get(0).column("lowest").get(0)).isEqualTo(9);
        assertThat(tables.get(0).column("highest").get(0)).isEqualTo(15);
        assertThat(tables.get(1).column("high_peak_current_A_cm2").numbers()).isEqualTo(Series.of(9, 15, 10));
        assertThat(tables.get(2).column("input").texts())
                .containsExactly("band_offsets.above", "layer.2.thickness", "resonance.time");
        assertThat(tables.get(2).column("high_percent").get(0)).isEqualTo(50);
        assertThat(tables.get(3).column("lowest_A_cm2").numbers()).isEqualTo(Series.of(0, 10, -6));
        assertThat(tables.get(3).column("highest_A_cm2").numbers()).isEqualTo(Series.of(0, 16, 0));
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void anInputThatLosesThePeakRanksFirstAndIsNamed() {
        SpreadTables found = tables(10, 11, 9, 14, 15, 10, Double.NaN);

        assertThat(found.tables().get(0).column("main_cause").texts()).containsExactly("resonance.time");
        assertThat(found.warnings()).singleElement().asString().contains("resonance.time at 200 fs", "study.bias");
    }

    @Test
    void anEndThatWasNotSolvedIsNoCause() {
        Extent extent = Extent.of(
                spread(PLAIN), device -> device == 1 ? Double.NaN : device == 3 ? 2 : 1, device -> device != 1);

        assertThat(extent.mainCause()).isEqualTo("band_offsets.above");
        assertThat(extent.missing()).containsExactly(1);
    }

    @Test
    void aCurveWithoutAPeakIsJudgedByItsEnd() {
        double[] none = IntStream.range(0, 7).mapToDouble(device -> Double.NaN).toArray();

        assertThat(tables(none).scalars()).containsOnlyKeys("end_current_A_cm2");
        assertThat(tables(none).tables().get(0).column("bias_V").get(0)).isEqualTo(0.2);
    }

    private static SpreadTables tables(
            IntFunction<Map<String, Double>> scalars, IntFunction<Map<String, Series>> curves) {
        return new SpreadTables(
                spread(PLAIN, "doping=none"),
                IntStream.range(0, 7)
                        .mapToObj(device ->
                                new Sample("ok", "", scalars.apply(device), new BiasCurves(curves.apply(device))))
                        .toList());
    }

    private static SpreadTables capacitor(double atZero) {
        return capacitor(atZero, 1);
    }

    private static SpreadTables capacitor(double atZero, double leak) {
        return tables(
                device -> Map.of("max_frequency_Hz", 0.0),
                device -> Map.of(
                        BiasCurves.BIAS, Series.of(0, 0.1, 0.2),
                        BiasCurves.CURRENT, Series.of(0, leak, 2 * leak),
                        BiasCurves.CAPACITANCE, Series.of(atZero + device, 2.5, 2)));
    }

    @Test
    void aCapacitanceCountsIfTheBiasTunesItAndItIsNotShorted() {
        // At 1 GHz and 0.1 V, 2.5 F/cm² pass 1.571e9 A/cm².
        assertThat(capacitor(3, 1.57e9).scalars()).hasSize(3);
        assertThat(capacitor(3, 1.58e9).scalars()).containsOnlyKeys("end_current_A_cm2");
        assertThat(capacitor(2.9).scalars()).containsOnlyKeys("end_current_A_cm2");
        assertThat(capacitor(3).scalars())
                .containsExactly(
                        Map.entry("zero_bias_capacitance_F_cm2", 3.0),
                        Map.entry("end_capacitance_F_cm2", 2.0),
                        Map.entry("end_current_A_cm2", 2.0));
        List<Table> tables = capacitor(3).tables();
        assertThat(tables.get(1).columns())
                .extracting(Column::name)
                .containsSequence("high_device", "low_zero_bias_capacitance_F_cm2");
        assertThat(tables.get(4).column("highest_F_cm2").numbers()).isEqualTo(Series.of(9, 2.5, 2));
    }

    @Test
    void aModelWithoutACurveIsJudgedByItsOwnScalars() {
        assertThat(tables(device -> Map.of("share", 1.0 + device, "cells", 9.0), device -> Map.of())
                        .scalars())
                .containsOnlyKeys("share");
    }

    @Test
    void aGateIsJudgedByItsElectronsAndNeverByACurrentOrAPeak() {
        SpreadTables gate = tables(
                device -> device == 6 ? Map.of() : Map.of("threshold_V", -1.0 - device),
                device ->
                        Map.of(BiasCurves.CURRENT, Series.of(0, 0, 0), BiasCurves.SHEET, Series.of(1, 2, 3 + device)));

        assertThat(gate.scalars()).containsOnlyKeys("threshold_V");
        assertThat(gate.tables())
                .extracting(Table::name)
                .contains("spread_sheet_density")
                .doesNotContain("spread_band");
        assertThat(gate.tables().get(3).column("highest_cm2").numbers()).isEqualTo(Series.of(1, 2, 9));
        assertThat(gate.warnings())
                .singleElement()
                .asString()
                .startsWith("threshold_V is lost")
                .doesNotContain("peak");
    }
}
