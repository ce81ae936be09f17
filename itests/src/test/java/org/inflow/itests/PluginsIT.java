package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploying plugins, good and bad. */
class PluginsIT {
    private Product inflow;

    @BeforeEach
    void makeAHome(@TempDir Path folder) {
        inflow = Product.forShortRuns(folder);
    }

    @Test
    void eachBrokenPluginIsDiagnosedAndHarmsNothing() throws Exception {
        Path deploy = PluginJar.numerov("good", "1.0.0").deploy(inflow).resolveSibling("");
        byte[] whole = Files.readAllBytes(deploy.resolve("good-bundle.jar"));
        Files.write(deploy.resolve("half.jar"), Arrays.copyOf(whole, whole.length / 2));
        Files.writeString(deploy.resolve("text.jar"), "hello");
        writeJar(deploy.resolve("plain.jar"), "", 17);
        writeJar(deploy.resolve("future.jar"), "Bundle-SymbolicName: future\n", 99);
        PluginJar.numerov("needy", "1.0.0")
                .with("Import-Package", "com.example.absent, *")
                .deploy(inflow);
        PluginJar.numerov("ahead", "1.0.0")
                .with("Import-Package", "org.inflow.api;version='[7,8)', *")
                .deploy(inflow);
        PluginJar.numerov("moody", "1.0.0")
                .adding("public Plugin() { throw new IllegalStateException(\"no licence\"); }")
                .deploy(inflow);
        PluginJar.numerov("numerov", "1.0.0").deploy(inflow);
        PluginJar.numerov("Shouty", "1.0.0").deploy(inflow);

        Product.Reply listing = inflow.run("plugins").exits(0);

        assertThat(listing.out())
                .containsPattern("scheme +good +good-bundle +1.0.0")
                .containsPattern("scheme +numerov +inflow-")
                .containsPattern("half.jar: PROBLEM: .*incomplete")
                .containsPattern("text.jar: PROBLEM: .*not a jar")
                .containsPattern("plain.jar: PROBLEM: .*not an OSGi bundle")
                .containsPattern("future.jar: PROBLEM: .*compiled for Java 99")
                .containsPattern("needy-bundle.jar: PROBLEM: .*com.example.absent")
                .containsPattern("ahead-bundle.jar: PROBLEM: .*another API version.* 7")
                .containsPattern("moody-bundle.jar: PROBLEM: .*activation.*no licence")
                .containsPattern("numerov-bundle.jar: PROBLEM: duplicate name")
                .containsPattern("Shouty-bundle.jar: PROBLEM: .*lower-case");
        assertThat(listing.err()).isEmpty();
        inflow.run("-c", "device '" + Product.example("rtd-a") + "' | scheme good | bias 0.1 | solve")
                .exits(0);
        assertThat(inflow.run("check", Product.example("rtd-a"), "--set", "solver.scheme=needy")
                        .exits(2)
                        .err())
                .contains("com.example.absent");
        assertThat(inflow.run("check", Product.example("rtd-a"), "--set", "solver.scheme=numerov")
                        .exits(0)
                        .err())
                .contains("not the one from numerov-bundle");
    }

    @Test
    void aBrokenUpdateIsRolledBack() throws Exception {
        PluginJar.numerov("mine", "1.0.0").write(inflow.folder().resolve("one.jar"));
        PluginJar.numerov("mine", "2.0.0")
                .with("Import-Package", "com.example.absent, *")
                .write(inflow.folder().resolve("two.jar"));

        assertThat(inflow.run("-c", "plugin install one.jar; plugin install two.jar")
                        .exits(2)
                        .err())
                .contains("com.example.absent");
        assertThat(inflow.run("help", "mine").exits(0).out()).contains("Version 1.0.0");
        assertThat(inflow.run("-c", "plugin remove mine; help mine").exits(2).out())
                .contains("Removed");
    }

    @Test
    void aPluginThatThrowsOrReturnsNanFailsTheRunByName() throws Exception {
        PluginJar.scheme("thrower", "1.0.0", 4, "throw new IllegalStateException(\"oops\");")
                .deploy(inflow);
        new PluginJar("nan-bundle", "1.0.0", """
                        public class Plugin implements Quadrature {
                            public Description description() { return Description.of("nan", ""); }
                            public Integral integrate(Integrand f, Domain domain, Accuracy accuracy, Workers workers) {
                                double[] values = new double[f.size()];
                                Arrays.fill(values, Double.NaN);
                                return new Integral(Series.of(values), 0, 1);
                            }
                        }
                        """, Map.of()).deploy(inflow);
        String plan = "device '" + Product.example("rtd-a") + "' | bias 0.1 | ";

        assertThat(inflow.run("-c", plan + "scheme thrower | solve").exits(1).err())
                .contains("plugin thrower-bundle", "oops");
        assertThat(inflow.run("-c", plan + "quadrature nan | solve").exits(1).err())
                .contains("plugin nan-bundle");
    }

    private static PluginJar table(double edge) {
        return new PluginJar("walls-bundle", "1.0.0", """
                public class Plugin implements org.inflow.api.device.MaterialSource {
                    public Description description() { return Description.of("walls", ""); }
                    public List<String> examples() { return List.of("Wall"); }
                    public Optional<org.inflow.api.device.Material> find(String name, double temperature) {
                        return Optional.of(new org.inflow.api.device.Material(name, %s, 0.1, 12, "test", List.of()));
                    }
                }
                """.formatted(edge), Map.of());
    }

    @Test
    void aTableOfMaterialsIsRecordedAndMustNotChangeUnderARun() throws Exception {
        PluginJar.toy("1.0.0", 1).deploy(inflow);
        table(1).deploy(inflow);
        inflow.write("d.toml", """
                model = "toy"
                study.bias = [1, 13]
                layer = [{material = "GaAs", thickness = 5, nonparabolicity = 1}, {material = "Wall", thickness = 5}]
                """);
        assertThat(inflow.run("run", "d.toml", "--keep", "--out", "first")
                        .exits(1)
                        .err())
                .contains("plugin materials walls also defines GaAs", "nonparabolicity is ignored");
        assertThat(inflow.read("first/summary.json")).contains("walls-bundle", "iii-v");

        table(2).deploy(inflow);
        assertThat(inflow.run("job", "resume", "1").exits(2).err()).contains("layer.2.band_edge", "--stored");
        assertThat(inflow.run("job", "resume", "1", "--stored").err()).doesNotContain("cannot resume");
        inflow.run("runs", "export", "1", "again");
        assertThat(inflow.read("again/summary.json")).contains("walls-bundle");
    }

    @Test
    void aSchemeThatOverstatesItsOrderFailsVerification() throws Exception {
        PluginJar.scheme("boastful", "1.0.0", 4, "return new Stencil(Series.of(), Series.of(1));")
                .deploy(inflow);

        assertThat(inflow.run("plugin", "verify", "boastful").exits(1).out()).contains("FAIL");
    }

    @Test
    void everyBuiltInMethodAndExporterPassesVerification() throws IOException {
        List<String> names = inflow.run("plugins")
                .exits(0)
                .out()
                .lines()
                .filter(line -> line.matches("(scheme|boundary|quadrature|poisson|materials|exporter) .*"))
                .map(line -> line.split(" +", -1)[1])
                .toList();

        Product.Reply reply = inflow.run(
                "-c", names.stream().map(name -> "plugin verify " + name).collect(Collectors.joining(";")));

        assertThat(reply.exits(0).out().lines().filter(line -> line.endsWith("checks passed")))
                .hasSameSizeAs(names);
    }

    @Test
    void aLeanInstallationWorksAndCanGrowAgain() throws IOException {
        inflow.run(
                        "-c",
                        "feature remove wigner; feature remove workstation; feature remove sweep; feature remove slurm")
                .exits(0);

        assertThat(inflow.run("plugins").exits(0).out()).contains("numerov").doesNotContain("upwind1");
        assertThat(inflow.run("job", "list").exits(2).err()).contains("unknown command");
        assertThat(inflow.run("-c", "feature install wigner; plugins").exits(0).out())
                .contains("upwind1");
        inflow.run("feature", "remove", "core").exits(2);
    }

    private static void writeJar(Path file, String headers, int java) throws IOException {
        byte[] manifest = ("Manifest-Version: 1.0\n" + headers).getBytes(StandardCharsets.UTF_8);
        try (JarOutputStream jar =
                new JarOutputStream(Files.newOutputStream(file), new Manifest(new ByteArrayInputStream(manifest)))) {
            jar.putNextEntry(new JarEntry("A.class"));
            jar.write(
                    ByteBuffer.allocate(8).putInt(0xCAFEBABE).putInt(44 + java).array());
        }
    }
}
