package org.inflow.deck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.inflow.api.plan.LayerProperties.NONPARABOLICITY;
import static org.inflow.api.plan.LayerProperties.PHONON_ENERGY;
import static org.inflow.api.plan.LayerProperties.SHEET_CHARGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.inflow.api.Catalog;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Kind;
import org.inflow.api.Origin;
import org.inflow.api.Service;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.materials.Nitrides;
import org.inflow.materials.ZincBlende;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowthSheetTest {
    private static final Parameter<Double> LIFETIME = Parameter.quantity("lifetime", Dimension.TIME, "Of a plugin");

    private static final class Plugin implements Service {
        @Override
        public Kind kind() {
            return Kind.SCATTERING;
        }

        @Override
        public Description description() {
            return Description.of("plugin", "Declares a layer key");
        }

        @Override
        public List<Parameter<Double>> layerKeys() {
            return List.of(LIFETIME);
        }
    }

    private final Decks decks = new TomlDecks();
    private final Catalog catalog = () -> List.of(new ZincBlende(), new Nitrides(), new Plugin());

    /** A layer is "material thickness; key = value; ...". */
    private static String deck(String top, String... layers) {
        StringBuilder text = new StringBuilder(top + "\n");
        for (String layer : layers) {
            text.append(layer.replaceFirst("(\\S+) ([^;]+)", "[[layer]];material = '$1';thickness = '$2'"))
                    .append('\n');
        }
        return text.toString().replace(';', '\n');
    }

    private Plan plan(String top, String... layers) {
        return decks.resolve(decks.parse(deck(top, layers), "d.toml"), catalog);
    }

    private static double[] left(Plan plan, Parameter<Double> key) {
        return plan.layerValues(key).stream()
                .mapToDouble(value -> value.orElseThrow().left())
                .toArray();
    }

    @Test
    void aLayerKeyComesFromTheLayerOrTheDefaultsOrTheMaterial() {
        Plan plan = plan(
                "[[material]];name = 'Mine';base = 'GaAs';lifetime = '2 ps'",
                "GaAs 5",
                "GaAs 5; nonparabolicity = ['1 /eV', '2 eV^-1']",
                "Mine 5");
        assertThat(left(plan, NONPARABOLICITY)).containsExactly(new double[] {0.664, 1, 0.664}, within(5e-4));
        assertThat(plan.layerValues(LIFETIME))
                .containsExactly(Optional.empty(), Optional.empty(), Optional.of(Grade.flat(2000)));
        assertThat(List.of(NONPARABOLICITY, LIFETIME, PHONON_ENERGY, SHEET_CHARGE).stream()
                        .map(plan::hasLayerKey))
                .containsExactly(true, true, false, false);
        assertThat(left(plan("[defaults];phonon_energy = '30 meV'", "GaAs 5"), PHONON_ENERGY))
                .containsExactly(0.03);
    }

    /** Worked out separately from the published constants. */
    @Test
    void aSubstrateStrainsEdgesAndMonolayers() {
        Plan plan = plan("substrate = 'InP'", "In0.53Ga0.47As 20", "AlAs 7 ML", "InAs 6 monolayers");
        List<Layer> layers = plan.device().layers();
        assertThat(layers.stream().mapToDouble(layer -> layer.bandEdge().left()).toArray())
                .containsExactly(new double[] {0, 1.29378, -0.23297}, within(1e-5));
        assertThat(layers.stream().mapToDouble(Layer::thickness).toArray())
                .containsExactly(new double[] {20, 1.919005, 1.878981}, within(1e-6));
        assertThat(plan("", "GaAs 2ML").device().length()).isEqualTo(0.565325);
    }

    @Test
    void aSubstrateChangesTheMassesThatTheDeckDoesNotGive() {
        Plan plan = plan(
                "substrate = 'InP';[[material]];name='A';base='iii-v:AlAs';[[material]];name='B';base='A';mass=0.15",
                "AlAs 2",
                "A 2",
                "B 2",
                "AlAs 2; nonparabolicity = 0.3");
        assertThat(plan.device().layers().stream()
                        .mapToDouble(layer -> layer.mass().left())
                        .toArray())
                .containsExactly(new double[] {0.11812, 0.11812, 0.15, 0.11812}, within(1e-5));
        assertThat(left(plan, NONPARABOLICITY)).containsExactly(new double[] {0.412, 0.412, 0.412, 0.3}, within(5e-4));
    }

    @Test
    void aStrainThatClosesTheGapNeedsTheMassFromTheDeck() {
        assertThatThrownBy(() -> plan("substrate = 'InSb'", "GaAs 1"))
                .hasMessageContainingAll("d.toml:3: layer.1.material", "GaAs by 15%", "give mass");
        assertThat(left(plan("substrate = 'InSb'", "GaAs 1; mass = 0.067; nonparabolicity = 1"), NONPARABOLICITY))
                .containsExactly(1);
    }

    @Test
    void aKeysNumberIsFoundWhereverItComesFrom() {
        Deck deck = decks.parse(deck("[defaults];doping = 1e18", "GaAs 2 ML", "GaAs 5; mass = [0.1, 0.2]"), "d");
        assertThat(List.of("layer.1.thickness", "layer.1.mass", "layer.1.doping", "layer.1.sheet_charge", "temperature")
                        .stream()
                        .map(key -> decks.number(deck, key, catalog).orElseThrow()))
                .containsExactly(0.565325, 0.067, 1e18, 0.0, 300.0);
        assertThat(decks.number(deck, "layer.2.mass", catalog)).isEmpty();
        assertThat(decks.parameter("material.1.band_offset", catalog, Origin.of("test"))
                        .dimension())
                .isEqualTo(Dimension.ENERGY);
    }

    @Test
    void dopantsAddUp() {
        Plan plan = plan(
                "",
                "GaAs 5; doping = 1e18; acceptors = 3e18",
                "GaAs 2; doping = '1e12 cm^-2'",
                "GaAs 5; delta_doping = '2e16 m^-2'; sheet_charge = -5e11");
        assertThat(plan.device().doping().at(new double[] {1, 6, 9}))
                .containsExactly(new double[] {-2e-3, 5e-3, 0}, within(1e-18));
        assertThat(left(plan, SHEET_CHARGE)).containsExactly(0, 0, 1.5e12);
    }

    /** ε = 0.024743 and -0.011040; the edge moves by 2·(a₂ + D₂ - (a₁ + D₁)·c₁₃/c₃₃)·ε. */
    @ParameterizedTest
    @CsvSource({"AlN, 0.10074, 0.24553", "In0.1Ga0.9N, 0.08159, 0.26343"})
    void aSubstrateMovesTheEdgesOfNitrides(String name, double shift, double monolayer) {
        Layer free = plan("", "GaN 9", name + " 1 ML").device().last();
        Layer strained =
                plan("substrate = 'GaN'", "GaN 9", name + " 1 ML").device().last();
        assertThat(strained.bandEdge().left() - free.bandEdge().left()).isCloseTo(shift, within(1e-4));
        assertThat(strained.thickness()).isCloseTo(monolayer, within(1e-4));
    }

    /** (0.056 + 2·0.02474·1.018) C/m² is 6.64e13 charges per cm². */
    @ParameterizedTest
    @CsvSource({"metal, 1", "nitrogen, -1", "none, 0"})
    void polarisationChargesTheInterfaces(String polarity, int sign) {
        Plan plan = plan("substrate = 'GaN';polarity = '" + polarity + "'", "GaN 9", "AlN 2", "GaN 9");
        assertThat(left(plan, SHEET_CHARGE))
                .containsExactly(new double[] {0, sign * 6.64e13, -sign * 6.64e13}, within(1e11));
    }

    @Test
    void aGradedPolarStackIsNeutral() {
        Plan plan = plan("substrate = 'GaN'", "GaN 9", "[[layer]];material=['GaN','Al0.3Ga0.7N'];thickness=4", "GaN 9");
        double bulk = plan.device().doping().at(11) * 4 * 1e14;
        assertThat(bulk).isGreaterThan(1e13);
        assertThat(left(plan, SHEET_CHARGE)).containsExactly(new double[] {0, 0, -bulk}, within(1.0));
    }

    @Test
    void anExpandedDeckGivesTheSamePlanWithoutTables() {
        Plan plan = plan(
                "substrate = 'GaN'",
                "GaN 9; doping = [1e18, 0]; acceptors = [0, 1e17]; lifetime = 3",
                "In0.17Al0.83N 7 ML; sheet_charge = 1e12",
                "GaN 9");
        Plan again = decks.resolve(decks.parse(decks.print(decks.expand(plan)), "e"), () -> List.of(new Plugin()));
        assertThat(again.device()).isEqualTo(plan.device());
        assertThat(again.warnings()).isEmpty();
        assertThat(again.layerValues(LIFETIME)).isEqualTo(plan.layerValues(LIFETIME));
        LayerProperties.all().forEach(key -> assertThat(again.layerValues(key)).isEqualTo(plan.layerValues(key)));
        assertThat(decks.print(decks.expand(plan, List.of(SHEET_CHARGE))))
                .contains("sheet_charge")
                .doesNotContain("nonparabolicity");
    }

    @Test
    void aProfileSplitsGradesButNotSheetCharges(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("p.csv"), "x,Nd\n0,0\n5,2e18\n20,0\n");
        String text = deck(
                "[profile];doping = 'p.csv'",
                "GaAs 20; sheet_charge = 1e12; nonparabolicity = [0, 4]; acceptors = 1e18");
        Plan plan = decks.resolve(decks.read(Files.writeString(folder.resolve("d.toml"), text), "d"), catalog);
        assertThat(left(plan, SHEET_CHARGE)).containsExactly(1e12, 0);
        assertThat(left(plan, NONPARABOLICITY)).containsExactly(0, 1);
        assertThat(plan.device().first().doping()).isEqualTo(new Grade(-1e-3, 1e-3));
    }

    @Test
    void warningsNameTheLayersConcerned() {
        assertThat(plan("", "InAs 9", "AlSb 2", "GaSb 5", "AlSb 2", "InAs 9").warnings())
                .anyMatch(text -> text.matches("layer 3 \\(GaSb\\): Broken gap.*InAs.*"))
                .anyMatch(text -> text.matches("layers 2, 4 \\(AlSb\\).*mismatch.*1.3%.*substrate.*"));
        assertThat(plan("", "In0.53Ga0.47As 9", "In0.52Al0.48As 2").warnings()).isEmpty();
        assertThat(plan("", "Al0.3Ga0.7N 30", "GaN 300").warnings())
                .anyMatch(text -> text.contains("substrate = \"GaN\""));
        assertThat(plan("substrate = 'GaAs'", "GaAs 9", "In0.2Ga0.8As 2").warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "`` | GaN 2 | cannot share a stack with GaAs",
                "substrate = 'GaN' | GaAs 2 | cannot share a stack with GaN",
                "substrate = 'Si' | GaAs 2 | d.toml:1: substrate: 'Si' is not a known material",
                "`` | GaBi 2 | Define any other in the deck with [[material]]",
                "`` | GaAs 2; sheet_charge = [1e12, 0] | one value, for the left face",
                "`` | GaAs 2; sheet_charge = 1012 | next to nothing",
                "`` | GaAs 2; delta_doping = '1e18 cm^-3' | unit of density",
                "`` | GaAs -2 ML | below the limit",
                "[[material]];name='X';band_edge=1;mass=1;permittivity=9 | X 2 ML | monolayers need"
            })
    void mistakesAreRefused(String top, String layer, String message) {
        assertThatThrownBy(() -> plan(top, "GaAs 5", layer))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("Did you mean");
    }

    @ParameterizedTest
    @CsvSource({
        "5 Ω, RESISTANCE, 5",
        "2 kOhm, RESISTANCE, 2000",
        "3 mΩ, RESISTANCE, 0.003",
        "3 MΩ, RESISTANCE, 3e6",
        "1e-6 ohm cm^2, SPECIFIC_RESISTANCE, 1e-6",
        "10 Ω·µm², SPECIFIC_RESISTANCE, 1e-7",
        "0.6 1/eV, PER_ENERGY, 0.6",
        "5×10¹² cm⁻², SHEET_DENSITY, 5e12"
    })
    void unitsOfCircuitsAndSheetsAreRead(String text, Dimension dimension, double value) {
        assertThat(decks.quantity(text, dimension, Origin.of("test"))).isEqualTo(value);
    }
}
