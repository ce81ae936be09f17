package org.inflow.deck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Origin;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Dimension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesTest {
    private final Decks decks = new TomlDecks();
    private final Origin origin = Origin.of("here");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "28.3 Å | LENGTH | 2.83",
                "28.3 Angstrom | LENGTH | 2.83",
                "28.3A | LENGTH | 2.83",
                "28.3 \u212B | LENGTH | 2.83",
                "0.05 µm | LENGTH | 50",
                "0.05 \u039CM | LENGTH | 50",
                "4,52\u00A0nm | LENGTH | 4.52",
                "4.52e-9 m | LENGTH | 4.52",
                "1\u202F200 NM | LENGTH | 1200",
                "1,200.5 nm | LENGTH | 1200.5",
                "1.200,5 nm | LENGTH | 1200.5",
                "0,125 nm | LENGTH | 0.125",
                "1×10^18 cm⁻³ | DENSITY | 1e18",
                "2.5 x 10¹⁷ /cm3 | DENSITY | 2.5e17",
                "10^18 cm-3 | DENSITY | 1e18",
                "1e24 m^-3 | DENSITY | 1e18",
                "1,5E+18 CM^-3 | DENSITY | 1.5e18",
                "1.0D18 1/cm³ | DENSITY | 1e18",
                "3·10^{18} cm^{−3} | DENSITY | 3e18",
                "1e18 per cm3 | DENSITY | 1e18",
                "300 meV | ENERGY | 0.3",
                "300 MEV | ENERGY | 0.3",
                "−0.05 eV | ENERGY | -0.05",
                "–50 mV | VOLTAGE | -0.05",
                "1e-2eV | ENERGY | 0.01",
                "26.85 °C | TEMPERATURE | 300",
                "4.2k | TEMPERATURE | 4.2",
                "0.067 m₀ | MASS | 0.067",
                "2 mA/µm² | CURRENT_DENSITY | 2e5"
            })
    void pastedSpellingsMeanWhatTheySay(String text, Dimension dimension, double value) {
        assertThat(decks.quantity(text, dimension, origin)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,200 nm | LENGTH | ambiguous",
                "1×1018 cm-3 | DENSITY | lost a superscript",
                "300 MeV | ENERGY | write meV",
                "4.52 eV | LENGTH | unit of energy",
                "4.5e-9 | LENGTH | \"4.5 nm\"",
                "1e24 | DENSITY | \"1e18 cm^-3\"",
                "5 furlongs | LENGTH | not a known unit",
                "nm | LENGTH | not a number",
                "1.2.3 nm | LENGTH | not a number",
                "1e999 nm | LENGTH | too large",
                "1e12 cm^-2 | DENSITY | cm^-3"
            })
    void doubtfulOnesAreRefusedWithTheCause(String text, Dimension dimension, String cause) {
        assertThatThrownBy(() -> decks.quantity(text, dimension, origin))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("here: ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0:0.3:0.1 | [0, 0.1, 0.2, 0.3]",
                "0.2:0:-0.1 | [0.2, 0.1, 0]",
                "0.2:0:0.1 | [0.2, 0.1, 0]",
                "0:40:20 mV | [0, 0.02, 0.04]",
                "0:0.1 V:50 mV | [0, 0.05, 0.1]",
                "0:0.25:0.1 | [0, 0.1, 0.2, 0.25]",
                "[0.2, -0.1, 50mV] | [0.2, -0.1, 0.05]",
                "[0:0.2:0.1, 0.1:0:0.1] | [0, 0.1, 0.2, 0.1, 0]",
                "0.1 | [0.1]"
            })
    void seriesIncludeBothEndsAndKeepTheirOrder(String text, String values) {
        assertThat(decks.series(text, Dimension.VOLTAGE, origin)).hasToString(values);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0:1:0 | never leads",
                "0:1:-0.1 | never leads",
                "0:0.02:0.4 | start:stop:step",
                "0:1:1e-12 | 100000 points",
                "0:1 | start:stop:step",
                "[] | empty"
            })
    void badSeriesAreRefused(String text, String cause) {
        assertThatThrownBy(() -> decks.series(text, Dimension.VOLTAGE, origin)).hasMessageContaining(cause);
    }

    @Property(tries = 200, seed = "1")
    void anyPrintedNumberReadsBack(@ForAll double value) {
        assertThat(decks.quantity(Numbers.exact(value) + " nm", Dimension.LENGTH, origin))
                .isEqualTo(value);
    }

    @Property(tries = 300, seed = "1")
    void anyTextIsReadOrRefusedCleanly(
            @ForAll
                    @net.jqwik.api.constraints.Chars({
                        '0', '1', '9', '.', ',', 'e', '-', '^', '×', '⁻', ' ', ':', '[', ']', 'V', '"'
                    })
                    @net.jqwik.api.constraints.StringLength(max = 10)
                    String text) {
        try {
            assertThat(decks.series(text, Dimension.VOLTAGE, origin).stream()).allMatch(Double::isFinite);
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }
}
