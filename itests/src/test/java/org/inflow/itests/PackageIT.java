package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.inflow.engine.Disk;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout: read-only, in a path with spaces, and with no Maven repository in reach. */
class PackageIT {
    private static final String NAME = "inflow-" + System.getProperty("inflow.version");
    private static final Path ARCHIVES = Product.CHECKOUT.resolve("runtime/target");
    private static final List<String> KINDS = List.of(
            "scheme",
            "boundary",
            "poisson",
            "quadrature",
            "exporter",
            "materials",
            "scattering",
            "analysis",
            "model",
            "conduction");

    @TempDir
    static Path shared;

    private static Path installation;
    private Product inflow;

    @BeforeAll
    static void unpack() throws IOException {
        Product tools = Product.in(Files.createDirectory(shared.resolve("R&D tools Å")));
        tools.spawn("tar", "xzf", ARCHIVES.resolve(NAME + ".tar.gz").toString())
                .reply()
                .exits(0);
        tools.spawn("chmod", "-R", "a-w", NAME).reply().exits(0);
        installation = tools.folder().resolve(NAME);
    }

    @BeforeEach
    void linkTheLauncher(@TempDir Path folder) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("inflow"), installation.resolve("bin/inflow"));
        inflow = new Product(link, folder, Product.in(folder).environment());
    }

    @Test
    void aNewcomerGetsACurveOnEveryJavaHere() throws IOException {
        assertThat(inflow.run("example", "list").exits(0).out()).contains("rtd-b");
        inflow.run("example", "copy", "rtd-b").exits(0);
        inflow.run("example", "copy", "rtd-b").exits(2);

        for (Path java : javas()) {
            Product.Reply reply = inflow.with("JAVA_HOME", java.toString())
                    .with("HOME", inflow.folder().toString())
                    .with("LC_ALL", "C")
                    .run("run", "rtd-b.toml", "--out", "out", "--set", "title=28 Å");

            assertThat(reply.exits(0).out()).contains("28 Å", "peak_to_valley");
            assertThat(reply.err()).as("stderr on %s", java).isEmpty();
        }
    }

    /** This Java, and any from 17 on that is installed beside it. */
    private static Set<Path> javas() throws IOException {
        Set<Path> javas = new TreeSet<>();
        for (Path java : Disk.list(Path.of(System.getProperty("java.home")).resolveSibling(""))) {
            Path release = java.resolve("release");
            if (Files.exists(release)
                    && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
                javas.add(java.toRealPath());
            }
        }
        assertThat(javas).isNotEmpty();
        return javas;
    }

    @Test
    void aClustersTaskMakesNoClassArchive() throws IOException {
        Files.createDirectory(inflow.home());

        inflow.with("INFLOW_CLASS_ARCHIVE", "no").run("--version").exits(0);

        assertThat(Disk.list(inflow.home().resolve("cache"))).isEmpty();
    }

    /** No test runs on Windows, so this holds only the order of the steps. */
    @Test
    void theWindowsLauncherSetsTheCodePageAndPutsItBack() throws IOException {
        assertThat(Files.readString(installation.resolve("bin/inflow.cmd")))
                .containsSubsequence("chcp 65001 <nul", "inflow-runtime.jar", "chcp %PAGE%", "exit /b %STATUS%");
    }

    @Test
    void aMissingJavaGetsOneLine() throws IOException {
        assertThat(inflow.with("JAVA_HOME", "/absent").run("plugins").exits(2).err())
                .contains("Java 17")
                .hasLineCount(1);
    }

    @Test
    void theZipHoldsWhatTheTarDoes() throws IOException {
        try (ZipFile zip = new ZipFile(ARCHIVES.resolve(NAME + ".zip").toFile())) {
            List<String> names = zip.stream()
                    .map(entry -> entry.getName().substring(NAME.length() + 1))
                    .toList();

            assertThat(names).allMatch(name -> Files.exists(installation.resolve(name)));
            assertThat(names).contains("bin/inflow.cmd", "lib/inflow.service", "docs/install.md", "licenses/README.md");
            assertThat(names)
                    .anyMatch(name -> name.endsWith("-sources.jar"))
                    .anyMatch(name -> name.endsWith("-javadoc.jar"));
        }
    }

    /** The projects are built in one run of Maven, whose start costs more than any of them. */
    @TestFactory
    Stream<DynamicTest> aNewPluginBuildsVerifiesAndRuns() throws IOException {
        inflow.run(
                        "-c",
                        forEachKind("plugin new %1$s my-%1$s %1$s\n")
                                + "example copy rtd-a\nexample copy rtd-b\nexample copy ingaas-hemt")
                .exits(0);
        inflow.write(
                "pom.xml",
                "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>all</artifactId>"
                        + "<version>1</version><packaging>pom</packaging><modules>"
                        + forEachKind("<module>%s</module>") + "</modules></project>");

        String log = maven(".").out();

        assertThat(log).doesNotContain("WARNING");
        assertThat(log.lines().filter(line -> line.matches(".*Tests run: [12], Failures: 0.* in .*")))
                .hasSameSizeAs(KINDS);
        return KINDS.stream().map(kind -> DynamicTest.dynamicTest(kind, () -> verifiesAndRuns(kind)));
    }

    private static String forEachKind(String format) {
        return KINDS.stream().map(format::formatted).collect(Collectors.joining());
    }

    private void verifiesAndRuns(String kind) throws IOException {
        String name = "my-" + kind;
        String device = switch (kind) {
            case "model" -> "rtd-b.toml";
            case "conduction" -> "ingaas-hemt.toml | bias 0.1";
            default -> "rtd-a.toml | scheme numerov | bias 0.1";
        };
        String use = switch (kind) {
            case "exporter" -> "solve | export " + name + " out";
            case "materials" -> "with layer.1.material=linear-Al0.01GaAs | solve";
            case "scattering" -> "with model=negf | scheme magnus4 | with negf.scattering=" + name + " | solve";
            case "analysis" -> "solve";
            case "conduction" -> "with " + name + ".resistance=1e5 | solve";
            default -> kind + " " + name + " | solve";
        };
        Product.Reply reply = inflow.run(
                "-c",
                "plugin install " + kind + "/target/" + name + "-1.0.0.jar; plugin verify " + name
                        + "; device " + device + " | " + use
                        + " | export json out; plugin remove " + name);
        assertThat(reply.exits(0).out()).contains("checks passed");
        assertThat(inflow.read(kind.equals("exporter") ? "out/iv.dat" : "out/summary.json"))
                .containsAnyOf(name, "# bias_V");
    }

    /** Its pom is given the name that the API's file had in version 0.1.0, as older projects have it. */
    @Test
    void theTutorialsSchemeHasTenthOrder() throws IOException {
        inflow.spawn(
                        "cp",
                        "-R",
                        installation.resolve("examples").toString(),
                        installation.resolve("sdk").toString(),
                        ".")
                .reply()
                .exits(0);
        inflow.spawn("chmod", "-R", "u+w", "examples", "sdk").reply().exits(0);
        inflow.spawn("sed", "-i", "s/inflow-api.jar/inflow-api-0.1.0.jar/", "examples/plugin-compact10/pom.xml")
                .reply()
                .exits(0);
        assertThat(inflow.read("examples/plugin-compact10/pom.xml")).contains("inflow-api-0.1.0.jar");
        maven("examples/plugin-compact10");

        Product.Reply reply = inflow.run(
                "-c", "plugin install examples/plugin-compact10/target/compact10-1.0.0.jar; plugin verify compact10");

        assertThat(reply.exits(0).out()).containsPattern("ok +order on .*claimed 10");
    }

    private Product.Reply maven(String project) throws IOException {
        return inflow.with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .spawn(
                        Product.CHECKOUT.resolve("mvnw").toString(),
                        "-B",
                        "-Dmaven.repo.local=" + System.getProperty("inflow.repository"),
                        "-f",
                        project,
                        "package")
                .reply()
                .exits(0);
    }
}
