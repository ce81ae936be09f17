package org.inflow.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inflow.tables.MeasurementTest.isTheCurve;
import static org.inflow.tables.MeasurementTest.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.inflow.api.InputException;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Measurement.Choice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String PLAIN = "0.1,0.002~0.2,0.005~0.3,0.001";
    private static final String MILLI = "V,I (mA)~0.1,2~0.2,5~0.3,1";

    @TempDir
    Path folder;

    private Measurement edited(String rows, String format, UnaryOperator<String> edit) throws IOException {
        return read(
                Files.write(folder.resolve("m.xlsx"), Workbooks.of(Map.of("Data", rows), format, edit)), Choice.NONE);
    }

    private Measurement replaced(String rows, String pattern, String replacement) throws IOException {
        return edited(rows, "General", xml -> xml.replaceAll(pattern, replacement));
    }

    private Measurement withFlags(String rows) throws IOException {
        return replaced(rows, "t='inlineStr'><is><t>flag(\\d)</t></is>", "t='b'><v>$1</v>");
    }

    @Test
    void trueAndFalseAreNoReadings() throws IOException {
        Measurement curve = withFlags("V,I~0.1,0.002~0.15,flag0~0.2,0.005~0.25,flag1~0.3,0.001");
        isTheCurve(curve);
        assertThat(curve.warnings()).singleElement().asString().contains("lines 3, 5");
    }

    @Test
    void falseStillMarksAPointThatDidNotConverge() throws IOException {
        assertThat(withFlags("V,I,converged~0.1,2,flag1~0.2,5,flag0~0.3,1,flag1")
                        .converged()
                        .toArray())
                .containsExactly(1, 0, 1);
    }

    /** Saved by LibreOffice 7.4. It has a superscript, mV in a number format, a formula, a date, notes, and hidden data. */
    @Test
    void aRealWorkbookIsReadAsItIsShown() {
        Path file = Path.of("src/test/resources/libreoffice.xlsx");
        Measurement curve = read(file, Choice.NONE);
        isTheCurve(curve);
        assertThat(curve.warnings())
                .containsExactly(
                        "m[Data]:3: left out, as hidden: line 3",
                        "m: hidden sheets are left out: 'Old'",
                        "m[Data]:5: left out, with no reading: line 5");
        assertThat(read(file, new Choice("", "", "", "", "Old")).current().toArray())
                .containsExactly(2, 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0.00\" mA\" | 1",
                "0.0\\ \\m\\A;[Red]\\-0.0\\ \\m\\A | 1",
                "General\" µA\" | 1000",
                "0.0,\"mA\" | 1000",
                "0\" ×10⁻⁶ A\" | 1000",
                "0.0E+00_) | 0.001",
                "[$-409]#,##0.000 | 0.001"
            })
    void aFormatGivesItsUnit(String format, double scale) throws IOException {
        String rows = "V,I~0.1," + 2 * scale + "~0.2," + 5 * scale + "~0.3," + scale;
        isTheCurve(edited(rows, format, xml -> xml.replace("<c r='B", "<c s='1' r='B")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<t>I .mA.</t> | <t>I_x000D__x000A_(mA)</t>",
                "<t>I .mA.</t> | <r><t>I (10</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>-3</t></r><r><t> A)</t></r><rPh><t>x</t></rPh>",
                "schemas.openxmlformats.org/officeDocument/2006 | purl.oclc.org/ooxml/officeDocument",
                "` r='\\w+'` | ``",
                "<v>5</v> | <f>B2+3</f><v>5</v>",
                "'B3'><v>5</v> | 'B3' t='inlineStr'><is><t>5,0</t></is>"
            })
    void theseChangeNothing(String pattern, String replacement) throws IOException {
        Measurement curve = replaced(MILLI, pattern, replacement);
        isTheCurve(curve);
        assertThat(curve.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"r='A2' | r='A2' s='2'", "r='B2' | r='B2' s='2'", "r='2' | r='2' hidden='true'"})
    void aDateOrAHiddenRowIsLeftOutWithAWarning(String pattern, String replacement) throws IOException {
        Measurement curve = replaced("V,I~45000,45000~" + PLAIN, pattern, replacement);
        isTheCurve(curve);
        assertThat(curve.warnings()).singleElement().asString().contains("left out", "line 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'B3'><v>5</v> | 'B3' t='inlineStr'><is><t>1,625</t></is> | m[Data]:3: I (mA): '1,625' is ambiguous",
                "<v>5</v> | <f>B2+3</f><v/> | m[Data]:3: a formula here has no saved value",
                "<v>\\d</v> | <f>A2</f> | m[Data]:2: a formula here has no saved value",
                "sheetId | state='hidden' sheetId | only hidden sheets"
            })
    void theseAreRefused(String pattern, String replacement, String message) {
        assertThatThrownBy(() -> replaced(MILLI, pattern, replacement)).hasMessageContaining(message);
    }

    @Test
    void aFormatsUnitHoldsForNumbersTypedAsText() throws IOException {
        isTheCurve(edited(
                "V,I~0.1,2~0.2,5~0.3,1",
                "0\" mA\"",
                xml -> xml.replaceAll("(r='B\\d')><v>(\\d)</v>", "$1 s='1' t='str'><v>$2</v>")));
    }

    @Test
    void aZeroThatNoProgramCalculatedIsRefused() throws IOException {
        UnaryOperator<String> zero = xml -> xml.replace("<v>5</v>", "<f>B2-2</f><v>0</v>");
        assertThat(edited(MILLI, "", zero).current().get(1)).isZero();
        assertThatThrownBy(() -> edited(
                        MILLI,
                        "",
                        xml -> zero.apply(xml).replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>")))
                .hasMessageContaining("no saved value");
    }

    @Test
    void aDamagedWorkbookIsReadWholeOrRefused() throws IOException {
        byte[] whole = Workbooks.of(Map.of("Data", "V,I~" + PLAIN));
        Random random = new Random(13);
        int refused = 0;
        for (int round = 0; round < 200; round++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                isTheCurve(read(Files.write(folder.resolve("m.xlsx"), bytes), Choice.NONE));
            } catch (InputException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, 200);
    }

    @Test
    void aWorkbookGivesItsOneSheetOfData() throws IOException {
        String data = "Run 7~~I (mA),V~2,0.1~5,0.2~#DIV/0!,0.25~1,0.3";
        Path file = folder.resolve("m.xlsx");
        Files.write(file, Workbooks.of(Map.of("Data", data, "Settings", "Start,0,0~Stop,1,0")));
        Measurement curve = read(file, Choice.NONE);
        isTheCurve(curve);
        assertThat(curve.warnings()).singleElement().asString().startsWith("m[Data]:6");

        Files.write(file, Workbooks.of(Map.of("Warm", data, "Cold", "V,I~1,1~2,2")));
        assertThatThrownBy(() -> read(file, Choice.NONE)).hasMessageContainingAll("Warm", "Cold", "--sheet");
        isTheCurve(read(file, new Choice("", "", "", "", "warm")));

        Files.write(file, Workbooks.of(Map.of("Big", "x".repeat(33 << 20))));
        assertThatThrownBy(() -> read(file, Choice.NONE)).hasMessageContaining("limit of 32 MB");
    }
}
