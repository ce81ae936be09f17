package org.inflow.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Measurement.Choice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with several bias sweeps. A tilde ends a line. */
class MeasuredCurvesTest {
    private static final String TEMPERATURES =
            "T_K,V_V,I_A~200,0.1,1~200,0.2,2~200,0.3,3~300,0.1,4~300,0.2,5~300,0.3,9";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("m.csv"), text.replace('~', '\n'));
    }

    private static Choice curve(String label) {
        return new Choice("", "", "", "", "", label);
    }

    private Map<String, Measurement> read(String text, String label) throws IOException {
        return new CsvSheets().measurements(file(text), "m", curve(label));
    }

    /** Each label, and its currents. */
    private static String show(Map<String, Measurement> curves) {
        return curves.entrySet().stream()
                .map(curve -> curve.getValue().current().stream()
                        .mapToObj(value -> String.valueOf((int) value))
                        .collect(Collectors.joining("", curve.getKey() + ": ", "")))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                TEMPERATURES + " | T=200 K: 123; T=300 K: 459",
                "V,I,Lamp~0.1,1,off~0.2,2,off~0.3,3,off~0.1,4,on~0.2,5,on~0.3,6,on | Lamp=off: 123; Lamp=on: 456",
                "V,I,Lamp~0.1,1,off~0.1,4,on~0.2,2,off~0.2,5,on~0.3,3,off~0.3,6,on | Lamp=off: 123; Lamp=on: 456",
                "V,I,Run~0.1,1,1~0.2,2,1~0.3,3,1~0.3,6,2~0.2,5,2~0.1,4,2 | Run=1: 123; Run=2: 654",
                "V,I,Run~0.2,2,a~0.1,4,b~0.3,6,b~0.1,1,a~0.3,3,a~0.2,5,b | Run=a: 213; Run=b: 465",
                "Sample,V,I~A,0.1,1~,0.2,2~,0.3,3~B,0.1,4~,0.2,5~,0.3,6 | Sample=A: 123; Sample=B: 456",
                "V,I,Note~0.1,1,~0.2,2,~0.3,3,~0.1,4,lit~0.2,5,lit~0.3,6,lit | Note=(blank): 123; Note=lit: 456",
                "T (K),V,I (A)~77.1,0.1,1~77.2,0.2,2~77.3,0.3,3~295.4,0.1,4~295.1,0.2,5~295.2,0.3,6"
                        + " | T=77.2 K: 123; T=295.2 K: 456",
                "T (K),V,I (A)~300,0.1,1~300,0.2,2~300,0.3,3~200,0.4,4~200,0.5,5~200,0.6,6 | T=300 K: 123; T=200 K: 456"
            })
    void aColumnTellsBiasSweepsApart(String text, String curves) throws IOException {
        Map<String, Measurement> found = read(text, "");
        assertThat(show(found)).isEqualTo(curves);
        assertThat(found.values())
                .allSatisfy(curve -> assertThat(curve.warnings()).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V,I,Range~0.1,1,low~0.2,2,low~0.3,3,low~0.4,4,high~0.5,5,high~0.6,6,high",
                "V,I,Range~0.1,1,low~0.2,2,low~0.3,3,high~0.4,4,high~0.3,5,high~0.2,6,low",
                "V,I (A),Time~0.1,1,7~0.2,2,8~0.3,3,9~0.3,4,10~0.2,5,11~0.1,6,12",
                "T (K),V,I (A)~300,0.1,1~300,0.2,2~300,0.3,3~301,0.4,4~301,0.5,5~301,0.6,6",
                "V,I,Sign~0.1,1,p~0.2,2,p~0.3,3,p~-0.1,4,n~-0.2,5,n~-0.3,6,n",
                "V,I (A),iterations~0.1,1,5~0.2,2,5~0.3,3,5~0.3,4,7~0.2,5,7~0.1,6,7"
            })
    void aRangeAClockOrADriftDoesNot(String text) throws IOException {
        assertThat(show(read(text, ""))).isEqualTo(": 123456");
    }

    @ParameterizedTest
    @ValueSource(strings = {"T=300 K", "300", "300K", "t=3e2", "T_K=300"})
    void oneIsChosenByItsLabelOrItsValue(String label) throws IOException {
        assertThat(show(read(TEMPERATURES, label))).isEqualTo("T=300 K: 459");
    }

    @Test
    void twoColumnsDivideInTurn() throws IOException {
        StringBuilder text = new StringBuilder("Lamp,T (K),V,I");
        int current = 0;
        for (String setting : new String[] {"off,200", "off,300", "on,200", "on,300"}) {
            current++;
            for (String volts : new String[] {"0.1", "0.2", "0.3"}) {
                text.append("~" + setting + "," + volts + "," + current);
            }
        }
        assertThat(read(text.toString(), "")).hasSize(4);
        assertThat(show(read(text.toString(), "on"))).isEqualTo("Lamp=on, T=200 K: 333; Lamp=on, T=300 K: 444");
        assertThat(show(read(text.toString(), "300,off"))).isEqualTo("Lamp=off, T=300 K: 222");
    }

    @Test
    void whoeverNeedsOneCurveIsToldHowToChoose() throws IOException {
        Path file = file(TEMPERATURES);
        assertThatThrownBy(() -> MeasurementTest.read(file, Choice.NONE))
                .hasMessageContaining("2 curves", "--curve with one of: 'T=200 K', 'T=300 K'", "--curve all");
        assertThatThrownBy(() -> MeasurementTest.read(file, curve("250"))).hasMessageContaining("names no curve");
        assertThat(MeasurementTest.read(file, curve("all")).voltage().size()).isEqualTo(6);
        assertThatThrownBy(() -> read("V,I~0.1,1~0.2,2", "300")).hasMessageContaining("no column here tells");
    }

    @ParameterizedTest
    @CsvSource({"1.9, 0", "2.1, 1"})
    void unlabelledRepeatsThatDisagreeAreWarnedOf(double current, int warnings) throws IOException {
        String text = "V,I~0.1,1~0.2,1~0.3,1~0.1,%1$s~0.2,%1$s~0.3,%1$s".formatted(current);
        assertThat(MeasurementTest.read(file(text), Choice.NONE).warnings()).hasSize(warnings);
    }
}
