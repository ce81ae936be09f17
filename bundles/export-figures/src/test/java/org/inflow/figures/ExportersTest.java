package org.inflow.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.inflow.api.SolveException;
import org.inflow.api.figure.Colour;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.figures.html.HtmlExporter;
import org.inflow.figures.image.PngExporter;
import org.inflow.figures.image.SvgExporter;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportersTest {
    @TempDir
    Path folder;

    @Test
    void theUsersTextStaysTextInTheReport() throws IOException {
        new HtmlExporter().export(Samples.named(), Samples.into(folder));
        assertThat(Files.readString(folder.resolve("report.html")))
                .doesNotContain("<script>alert")
                .contains("<h1>&lt;/script&gt;", "\\u003c/script>");
    }

    @Test
    void aHugeResultGivesAReportBelowFiveMegabytes() throws IOException {
        Random random = new Random(1);
        int points = 150;
        int each = 3000;
        Column axis = Column.real(
                "x_nm", "nm", IntStream.range(0, 200).asDoubleStream().toArray());
        Series values = Series.of(random.doubles(200 * 200).toArray());
        List<Field> fields = IntStream.range(0, points)
                .mapToObj(point -> new Field("ldos", "", point, axis, axis, values))
                .toList();
        Table curves = Table.of(
                "transmission",
                Column.real(
                        "energy_eV",
                        "eV",
                        IntStream.range(0, points * each)
                                .mapToDouble(row -> row % each + random.nextDouble())
                                .toArray()),
                Column.real(
                        "transmission", "", random.doubles((long) points * each).toArray()),
                Column.integer(
                        "point",
                        IntStream.range(0, points * each).map(row -> row / each).toArray()));
        new HtmlExporter().export(Samples.of(Map.of(), fields, curves), Samples.into(folder));
        assertThat(Files.size(folder.resolve("report.html"))).isBetween(2_000_000L, 5_000_000L);
    }

    @Test
    void svgIsWellFormedAndItsTextIsText() throws Exception {
        new SvgExporter().export(Samples.named(), Samples.into(folder));
        String text = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plugin.svg").toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(text).contains(Samples.HOSTILE, "x (nm)");
    }

    @Test
    void pngShowsEachCurveInItsColour() throws IOException {
        try {
            new PngExporter().export(Samples.loop(), Samples.into(folder));
        } catch (SolveException e) {
            Assumptions.abort(e.getMessage());
        }
        BufferedImage image = ImageIO.read(folder.resolve("iv.png").toFile());
        Set<Integer> colours = Arrays.stream(image.getRGB(0, 150, 1800, 1000, null, 0, 1800))
                .map(pixel -> pixel & 0xffffff)
                .boxed()
                .collect(Collectors.toSet());
        assertThat(colours)
                .contains(Palette.curve(Colour.BLUE), Palette.curve(Colour.ORANGE), Palette.curve(Colour.RED));
    }

    @Test
    void oddTablesAreDrawnOrLeftOutWithoutFailing() throws IOException {
        Result odd = Samples.of(
                Table.of("iv", Column.real("other", "", 1, 2)),
                Table.of("empty", Column.real("x", ""), Column.real("y", "")),
                Table.of(
                        "gaps",
                        Column.real("x", "", Double.NaN, 1),
                        Column.real("y", "", Double.NaN, Double.POSITIVE_INFINITY)),
                Table.of("flat", Column.real("x", "", 1, 1), Column.real("y", "", 0, 0)));
        new HtmlExporter().export(odd, Samples.into(folder));
        new SvgExporter().export(odd, Samples.into(folder));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("report.html", "flat.svg");
        assertThat(Files.readString(folder.resolve("flat.svg"))).doesNotContain("NaN");
    }
}
