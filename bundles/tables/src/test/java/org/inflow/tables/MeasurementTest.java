package org.inflow.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inflow.api.InputException;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Measurement.Choice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One curve, in imitations of the layouts of instruments and people. A tilde ends a line. */
class MeasurementTest {
    private static final String PLAIN = "0.1,0.002~0.2,0.005~0.3,0.001";

    @TempDir
    Path folder;

    private Measurement read(String text, Choice choice) throws IOException {
        return read(Files.writeString(folder.resolve("m.csv"), text.replace('~', '\n')), choice);
    }

    static Measurement read(Path file, Choice choice) {
        return new CsvSheets().measurement(file, "m", choice);
    }

    static void isTheCurve(Measurement curve) {
        assertThat(curve.voltage().toArray()).containsExactly(0.1, 0.2, 0.3);
        assertThat(curve.current().toArray()).containsExactly(0.002, 0.005, 0.001);
        assertThat(curve.dimension()).isEqualTo(Dimension.CURRENT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V,I~" + PLAIN,
                "V,A~" + PLAIN,
                "t\t\tV\t\tI\t\t~1\t0.1\t0.002\t~2\t0.2\t0.005\t~3\t0.3\t0.001\t",
                "n\t\tV\t\tI~\t\tmV\t\tmA~1\t100\t2~2\t200\t5~3\t300\t1",
                "V\tI~0.1\t\t0.002~0.20000000\t0.005~0.3\t\t0.001",
                "V (mV)    I (mA)~100\t2~200\t5~300\t1",
                "t[s]    Anode_voltage[mV] Anode_current[mA]~1  100  2~2  200  5~3  300  1",
                "t (s)    Anode voltage (mV) Anode current (mA)~1  100  2~2  200  5~3  300  1",
                "V;I;Lamp~0.1;0.002;1.5~0.2;0.005;1,7~0.3;0.001;1,625",
                "V,I,Unit~0.1,2,mA~0.2,5000,uA~0.3,0.001,A",
                "I,V,Unit~2,0.1,mA~5,0.2,mA~1,0.3,mA",
                "V,,I,~100,mV,2,mA~200,mV,5,mA~300,mV,1,mA",
                "V,I,V unit,I unit~100,2,mV,mA~200,5,mV,mA~300,1,mV,mA",
                "Index,Reading,Unit,Digits,Value,Unit~1,0.002,Amp DC,2,0.1,Volt DC~2,0.005,Amp DC,2,0.2,Volt DC~3,0.001,Amp DC,2,0.3,Volt DC",
                "Reading,Unit,Source,Unit~2,mADC,0.1,VDC~5,mADC,0.2,VDC~1,mADC,0.3,VDC",
                "V I Unit~0.1 2 mA~0.2 5 mA~0.3 1 mA",
                "V,I~V,1e-3 A~0.1,2~0.2,5~0.3,1",
                "V,I (A) 10x10~" + PLAIN,
                "V,I (A) 300K/100um2~" + PLAIN,
                "V\t\\i(I)\\-(d)~V\t10\\+(3) \\g(m)A~0.1\t2~0.2\t5~0.3\t1",
                "V,I,,Area,25~0.1,0.002,,Peak,2.1~0.2,0.005,,Ratio,3~0.3,0.001,,T,300~,,,Run,7",
                "V,I~0.1,0.002~0.2,0.005,Peak,2.1~0.3,0.001",
                "V,I,,Current (A) is noisy~" + PLAIN,
                "Area,25,,V,I~T,300,,0.1,0.002~,,,0.2,0.005~,,,0.3,0.001",
                "V,I (uA)~0.1,\"2,000\"~0.2,\"5,000\"~0.3,1000.0",
                "Spannung;Strom~0,1;0,002~0,2;0,005~0,3;0,001",
                "DrainI(2),DrainV(2)~0.002,0.1~0.005,0.2~0.001,0.3",
                "ID,Vmeas,Imeas~1,0.1,0.002~2,0.2,0.005~3,0.3,0.001",
                ",U,I~0,0.1,0.002~1,0.2,0.005~2,0.3,0.001",
                "Time,BV,BI,AI,AV~1,0,-1,0.002,0.1~2,0,-2,0.005,0.2~3,0,-3,0.001,0.3",
                "Bias (V),I limit (A),Bias current (mA),dI/dV (A/V)~0.1,1,2,7~0.2,1,5,7~0.3,1,1,7",
                "millivolts,microamps~100,2000~200,5000~300,1000",
                "VmV,ImA~100,2~200,5~300,1",
                "Voltage [mV] up,Current-mA~100,2~200,5~300,1",
                "V,I (1e-3 A)~0.1,2~0.2,5~0.3,1",
                "V,I~100 mV,2 mA~0.2 V,5000 µA~0.3V,0.001 A",
                "V I~100 mV 2 mA~200 mV 5 mA~300 mV 1 mA",
                "V,I~100m,2m~200m,5m~0.3,1000u",
                "Voltage\tCurrent~mV\tmA~Sample A\tSample A~100\t2~200\t5~300\t1",
                "# U (mV)\tI (mA)~# 2024-01-05, wafer 7~100\t2~200\t5~300\t1",
                "# U (mV) I (mA)~# wafer seven~100 2~200 5~300 1",
                "Anode voltage (mV)   Anode current (mA)~100   2~200   5~300   1",
                "U (mV),I (mA)~forward,first sweep~100,2~200,5~300,1",
                "Setup, IV~Parameter, Sweep, 0.1, 0.3~Parameter, Hold, 0, 0~Size1, 3, 3~Size2, 1, 1~Names, I1, V1"
                        + "~Data, 0.002, 0.1~Data, 0.005, 0.2~Data, 0.001, 0.3",
                "Samples\t3\t3~Time\t22:13:20\t22:13:20~Y_Unit_Label\tmV\tmA~X0\t0\t0~Delta_X\t1\t1~***End***~X_Value\tVoltage\tCurrent\tComment"
                        + "~0\t100\t2\tstart~1\t200\t5~2\t300\t1",
                "Start (V),Stop (V),Points~0.1,0.3,3~~V,I~" + PLAIN,
                "Date,Clock,State,V,I~2024-01-05,10:00:01,OK,0.1,0.002~2024-01-05,10:00:02,OK,0.2,0.005~2024-01-05,10:00:03,OK,0.3,0.001",
                "Point,V,I~a,0.1,0.002~a,0.2,0.005~b,0.3,0.001",
                "Remark,V,I~,0.1,0.002~peak,0.2,0.005~,0.3,0.001"
            })
    void layoutsReadTheSame(String text) throws IOException {
        Measurement curve = read(text, Choice.NONE);
        isTheCurve(curve);
        assertThat(curve.warnings()).isEmpty();
        assertThat(curve.taken()).contains("3 points", "the voltage is column", "the current column");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "V,I~0,NaN~" + PLAIN + " | line 2",
                "V,I~NaN,NaN~" + PLAIN + " | line 2",
                "V,I~,0.001~" + PLAIN + "~Max,0.005 | lines 2, 6",
                "V,I~1.Mai,0.001~" + PLAIN + " | line 2",
                "V,I~0.1,0.002~#0.15,0.003~0.2,0.005~0.3,0.001 | line 3",
                "V,I~0,~" + PLAIN + "~0.4,+9.9E+37~0.5 | lines 2, 6, 7",
                "V,I~0.1,0.002~0.15,#N/A~timed,out~0.2,0.005~0.3,0.001 | lines 3, 4",
                "t V I~1 0.1 0.002~2 0.15~3 0.2 0.005~4 0.3 0.001 | line 3",
                "t,V,I~1,0.1,0.002~2,0.2,0.005~3,0.3,0.001~Peak,0.2,0.005 | line 5",
                "V,I,Compliance (mA)~0.1,0.002,10~0.2,0.005,10~0.3,0.001,10~0.4,0.01,10 | compliance: line 5",
                "V,I~0.1,0.002~0.2,0.005~V,I~0.3,0.001 | headings repeat",
                "1,1~3,3~V,I~" + PLAIN + " | above the table's headings",
                PLAIN + " | no headings"
            })
    void whatIsLeftOutOrAssumedIsWarnedOf(String text, String warning) throws IOException {
        Measurement curve = read(text, Choice.NONE);
        isTheCurve(curve);
        assertThat(curve.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Time,Current~" + PLAIN + " | Give --voltage with the heading or number of one of: column 1 'Time'",
                "V,C (pF)~" + PLAIN + " | which column is the current",
                "V set,V meas,I~0.1,0.09,1~0.2,0.18,2 | column 1 'V set', column 2 'V meas'",
                "V,I up,I down~0.1,1,1~0.2,2,3 | which column is the current",
                "0.1,2,7~0.2,5,8 | which column is the voltage",
                "2,0.1~5,0.2~1,0.3~4,0.4 | which column is the voltage",
                "V,J~" + PLAIN + " | --current-unit",
                "V,J (103 A/cm2)~" + PLAIN + " | write 10^3",
                "V,I (A) x10^-3~" + PLAIN + " | scale in this heading",
                "V,I~V,A~,x10^-3~" + PLAIN + " | scale in this heading",
                "V,I/1000 (A)~" + PLAIN + " | scale in this heading",
                "V,I 10-3 A~" + PLAIN + " | scale in this heading",
                "V,I_2_A~" + PLAIN + " | scale in this heading",
                "V,I,Unit~0.1,2,mA~0.2,5,arb | m:3: I: 'arb'",
                "V,I,Meter~0.1,2,mA~0.2,5,mA | mentions mA",
                "V,I~" + PLAIN + "~all currents in mA | mentions mA",
                "V;I~0.1;0.25~0.2;1,625 | m:3: I: '1,625' is ambiguous",
                "V,I (a.u.)~" + PLAIN + " | not understood",
                "Voltage,Current~mV,arb~" + PLAIN + " | 'arb', is not understood",
                "V,Current x1000~" + PLAIN + " | not understood",
                "V,I~100,2~200,5 | --voltage-unit",
                "# currents are in mA~V,I~" + PLAIN + " | m:1: this line mentions mA",
                "V,I (mA)~" + PLAIN + "~V,I (A)~" + PLAIN + " | m:5: a second table",
                "V,I (mA)~0.1,2~0.2,5 V | does not go with",
                "V,I~0.1,2 mA~0.2,5 | m:3: I: this cell has no unit",
                "Anode voltage Anode current~0.1 2~0.2 5 | more words here than columns",
                "V,I~0,1,0,002~0,2,0,005 | m:"
            })
    void doubtIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text, Choice.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsChooseColumnsAndUnits() throws IOException {
        String text = "a,b,c~2,7,100~5,8,200~1,9,300";
        isTheCurve(read(text, new Choice("3", "A", "mV", "mA", "")));
        assertThat(read(text, new Choice("c", "1", "mV", "kA/cm^2", ""))
                        .current()
                        .toArray())
                .containsExactly(2000, 5000, 1000);
        assertThatThrownBy(() -> read(text, new Choice("d", "", "", "", ""))).hasMessageContaining("names no column");
    }

    @Test
    void untitledChannelsAreHeadedByTheLineAfterTheSettings() throws IOException {
        String text = "Channels,2,,~Samples,3,3,~X_Dimension,Time,Time,~X0,0,0,~Delta_X,1,1,~***End_of_Header***,,,"
                + "~X_Value,Untitled,Untitled 1,Comment~0,0.1,0.002~1,0.2,0.005~2,0.3,0.001";
        assertThatThrownBy(() -> read(text, Choice.NONE)).hasMessageContaining("m:7: ", "column 3 'Untitled 1'");
        isTheCurve(read(text, new Choice("Untitled", "Untitled 1", "", "", "")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V,I~" + PLAIN,
                "a (V),b (A)~" + PLAIN,
                "Value,Reading,Value unit,Reading unit~0.1,0.002,Volt DC,Amp DC~0.2,0.005,Volt DC,Amp DC~0.3,0.001,Volt DC,Amp DC"
            })
    void columnsNamedTheWrongWayRoundAreRefused(String text) throws IOException {
        assertThatThrownBy(() -> read(text, new Choice("2", "1", "", "", "")))
                .hasMessageContaining("the wrong way round", "--voltage 1 --current 2", "--voltage-unit and");
        isTheCurve(read(text, new Choice("1", "2", "", "", "")));
        Measurement forced = read(text, new Choice("2", "1", "V", "A", ""));
        assertThat(forced.current().toArray()).containsExactly(0.1, 0.2, 0.3);
        assertThat(forced.warnings()).hasSize(2).allMatch(warning -> warning.contains("but by the file"));
    }

    @Test
    void withoutHeadingsToGoByAnEvenlySteppedCurrentIsWarnedOf() throws IOException {
        String text = "a,b~0.1,0.001~0.2,0.002~0.3,0.005~0.4,0.02";
        assertThat(read(text, new Choice("a", "b", "", "", "")).warnings()).isEmpty();
        assertThat(read(text, new Choice("b", "a", "", "", "")).warnings())
                .singleElement()
                .asString()
                .contains("stepped like a source", "--voltage 1 --current 2");
    }

    @Test
    void aUnitFromTheUserSettlesADoubtfulScale() throws IOException {
        isTheCurve(read("V,I (A) x10^-3~0.1,2~0.2,5~0.3,1", new Choice("", "", "", "1e-3 A", "")));
    }

    @Test
    void aShortTableBesideTheMainOneIsWarnedOf() throws IOException {
        Measurement curve = read("V,I,,V,I~1,1,,1,1~2,2,,2,2~3,3~4,4~5,5", Choice.NONE);
        assertThat(curve.voltage().size()).isEqualTo(5);
        assertThat(curve.warnings()).singleElement().asString().contains("beside the table");
    }
}
