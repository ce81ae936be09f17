package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A plugin's table and plots reach every output, though no output knows of them. */
class FigurePluginIT {
    private static final String DECK = """
            model = 'schrodinger'
            study.bias = [0.01, 0.02]
            [[layer]]
            thickness = 20
            material = 'GaAs'
            doping = 1e18
            """;

    private static final String SOURCE = """
            public class Plugin implements Analysis {
                public Description description() { return Description.of("heat", "Joule's heat"); }
                public boolean appliesTo(Setup setup) { return true; }
                public List<String> tables() { return List.of("heat"); }
                public List<Table> atBias(Solution at) {
                    return List.of(Table.of("heat", Column.real("heat_W_cm2", "W/cm^2", at.bias() * at.current())));
                }
                static Curve curve(String name, Result result) {
                    Table heat = result.table("heat");
                    return new Curve(name, Curve.Style.DOTS, Colour.RED, heat.column("bias_V").numbers(), heat.column("heat_W_cm2").numbers());
                }

                @org.osgi.service.component.annotations.Component(service = Service.class)
                public static class Plots implements Figure {
                    public Description description() { return Description.of("heat-plots", "Heat against bias"); }
                    public List<Chart> ofRun(Result result) {
                        return result.find("heat").isEmpty() ? List.of() : List.of(Chart.of(
                                "joule", "Heat <given off>", Axis.of("V", false), Axis.of("P", false), List.of(curve("", result))));
                    }
                    public List<Curve> over(Chart chart, Result point) {
                        return chart.name().equals("bands") && point.find("heat").isPresent() ? List.of(curve("Hot spot", point)) : List.of();
                    }
                }

                @org.osgi.service.component.annotations.Component(service = Service.class)
                public static class Broken implements Figure {
                    public Description description() { return Description.of("broken", "It always fails"); }
                    public List<Chart> ofPoint(Result point) { throw new IllegalStateException("no ink"); }
                }
            }
            """;

    @TempDir
    static Path folder;

    private static Product inflow;
    private static Product.Running workstation;

    @BeforeAll
    static void start() throws Exception {
        inflow = Product.forShortRuns(folder);
        inflow.write("slab.toml", DECK);
        new PluginJar("heat-bundle", "1.0.0", SOURCE, Map.of()).deploy(inflow);
        workstation = inflow.serve();
        inflow.run("attach", "-c", "run slab.toml").exits(0);
    }

    @AfterAll
    static void stop() throws IOException {
        try (Product.Running server = workstation) {
            server.signal("TERM").reply();
        }
    }

    @Test
    void aStoredRunHasThemInEveryFormatAndNamesTheFigureThatFails() throws IOException {
        Product.Reply reply = inflow.run("attach", "-c", "runs export 1 out --export svg --export png --export hdf5")
                .exits(0);

        assertThat(reply.err()).containsOnlyOnce("figure broken failed").contains("no ink (at Plugin.java:");
        assertThat(inflow.numbers("out/heat.csv", "heat_W_cm2")[1])
                .isPositive()
                .isEqualTo(0.02 * inflow.numbers("out/iv.csv", "current_A_cm2")[1]);
        assertThat(Files.readString(folder.resolve("out/result.h5"), StandardCharsets.ISO_8859_1))
                .contains("heat_W_cm2");
        assertThat(inflow.read("out/report.html"))
                .contains("heat.csv", "\"joule\"", "Hot spot", "figure broken failed")
                .doesNotContain("<given off>");
        assertThat(inflow.read("out/joule.svg")).contains("Heat &lt;given off&gt;");
        assertThat(inflow.read("out/bands-0.02V.svg")).contains("Band edge", "Hot spot");
        assertThat(folder.resolve("out/joule.png")).isNotEmptyFile();
    }

    @Test
    void theWorkbenchOffersThePlots() throws IOException {
        try (Workbench web = Workbench.start(inflow, "slab.toml", "--no-browser")) {
            String draft = Workbench.draft("slab.toml", DECK, DECK);

            assertThat(web.post("curves?figure=joule", draft.replace("\"run\":0", "\"run\":1"))
                            .ok())
                    .contains("joule", "DOTS");
            assertThat(web.post("preview?figure=bands", draft).ok()).contains("Hot spot", "figure broken failed");
        }
    }

    @Test
    void verifyTellsTheSoundFiguresFromTheBroken() throws IOException {
        inflow.run(
                        "attach",
                        "-c",
                        "plugin verify heat-plots; plugin verify device; plugin verify analyses; plugin verify studies")
                .exits(0);
        assertThat(inflow.run("attach", "-c", "plugin verify broken").exits(1).out())
                .contains("no ink");
    }

    @Test
    @EnabledIfSystemProperty(named = "inflow.readers", matches = "true")
    void pythonReadsTheTable() throws IOException {
        String script = "import inflow; print(list(inflow.run('slab.toml').tables['heat']['bias_V']) == [0.01, 0.02])";
        Product python = inflow.with(
                        "PYTHONPATH", Product.INSTALLATION.resolve("python").toString())
                .with("PYTHONDONTWRITEBYTECODE", "1")
                .with("INFLOW_LAUNCHER", inflow.launcher().toString());

        assertThat(python.spawn(System.getenv().getOrDefault("INFLOW_TEST_PYTHON", "python3"), "-c", script)
                        .reply()
                        .exits(0)
                        .out())
                .contains("True");
    }
}
