package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No command costs a user a file. Each command of {@code help} must stand in one of the lists here. */
class UsersFilesIT {
    private static final String MINE = "the user's own";

    private static final String DECK = """
            area = "1 um^2"
            [defaults]
            mass = 0.067
            permittivity = 12.9
            [[layer]]
            thickness = 10
            doping = 1e18
            [[layer]]
            thickness = 2
            band_edge = 0.1
            [[layer]]
            thickness = 10
            doping = 1e18
            [solver]
            tolerance = 0.01
            [study]
            bias = [0, 0.01, 0.02]
            ldos = false
            """;

    private static final String RAMP = " --set solver.poisson=ramp --set 'solver.ramp=[10,12]'";
    private static final String MEASURED = "V (V),I (mA)\n0.005,0.4\n0.01,0.8\n0.015,1.2\n0.02,1.6\n0.025,2\n";

    /** The same line, with the points that a formula's seven parameters need. */
    private static final String LONGER = IntStream.rangeClosed(1, 20)
            .mapToObj(i -> 5 * i + "," + 400 * i + "\n")
            .collect(Collectors.joining("", "V (mV),I (uA)\n", ""));

    /** A line for each command that writes a result to the folder OUT. IN is its deck, and DATA its measurement. */
    private static final Map<String, String> WRITERS = Map.ofEntries(
            Map.entry("run", "run IN --out OUT --export hdf5 --export spice"),
            Map.entry("export", "device IN | model negf | solve | export csv OUT"),
            Map.entry("converge", "converge IN --levels 3 --out OUT" + RAMP),
            Map.entry(
                    "compare",
                    "compare IN --set study.bias=0.01 --set wigner.check=false --set wigner.points=32 --out OUT"
                            + RAMP),
            Map.entry("trace", "trace IN --to 0.005 --out OUT"),
            Map.entry("reproduce", "reproduce wigner --out OUT"),
            Map.entry("sweep", "sweep IN --vary temperature=300 --fresh --out OUT" + RAMP),
            Map.entry("spread", "spread IN --fresh --out OUT" + RAMP),
            Map.entry("fit", "fit IN --measured DATA --vary layer.2.band_edge=0.02:0.3 --out OUT" + RAMP),
            Map.entry("fit --compact", "fit --compact --measured DATA --out OUT"),
            Map.entry(
                    "optimize",
                    "optimize IN --vary layer.2.doping=1e16:1e18 --maximize cells --budget 3 --fresh --out OUT"),
            Map.entry("overlay", "overlay --measured DATA --area 1um^2 --out OUT"),
            Map.entry("runs export", "runs export 1 OUT"));

    /** Writers that have a test of their own, below or in WorkbenchIT. A resumed job writes as a submitted one does. */
    private static final List<String> TESTED_APART =
            List.of("job submit", "job resume", "sweep task", "example copy", "plugin new", "plugin install", "web");

    /** These write nothing, or only in Inflow's home, or delete what the user names. */
    private static final List<String> OTHERS = List.of(("attach,bias,boundary,check,config list,config set,device,"
                    + "example list,exit,feature list,feature install,feature remove,help,job list,job watch,job cancel,"
                    + "materials,model,plot,plugin remove,plugin verify,plugins,poisson,quadrature,runs list,runs show,"
                    + "runs diff,runs remove,scheme,serve,shutdown,solve,status,sweep cancel,with")
            .split(",", -1));

    @TempDir
    static Path folder;

    private static Product product;
    private static Engine engine;

    /** One engine answers every line, since a start takes longer than these solves. */
    @BeforeAll
    static void start() throws IOException {
        product = Product.in(folder);
        product.write("deck.toml", DECK);
        product.write("data.csv", MEASURED);
        engine = new Engine(product);
        ask("run deck.toml").exits(0);
    }

    @AfterAll
    static void stop() {
        engine.close();
    }

    private static Product.Reply ask(String line) {
        return engine.ask(line);
    }

    @Test
    void everyCommandIsInAList() throws IOException {
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+(?: [a-z]+)?) {2,}[A-Z]")
                .matcher(ask("help").exits(0).out())
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(commands)
                .containsExactlyInAnyOrderElementsOf(Stream.of(WRITERS.keySet(), TESTED_APART, OTHERS)
                        .flatMap(Collection::stream)
                        .filter(command -> !command.contains(" --"))
                        .toList());
    }

    static List<String> writers() {
        return WRITERS.keySet().stream().sorted().toList();
    }

    @ParameterizedTest
    @MethodSource("writers")
    void keepsEveryFileInItsWayAndRefusesToTakeAnInputsName(String command) throws IOException {
        String out = command.replace(' ', '-');
        String template = WRITERS.get(command).replace("OUT", out);
        String measured = command.endsWith("--compact") ? LONGER : MEASURED;
        product.write(out + ".csv", measured);
        String line = template.replace("IN", "deck.toml").replace("DATA", out + ".csv");
        ask(line).exits(0);
        List<Path> written = visible(folder.resolve(out));
        assertThat(written).isNotEmpty();

        for (Path file : written) {
            if (file.getParent().equals(folder.resolve(out)) && template.matches(".*(IN|DATA).*")) {
                boolean deck = template.contains("IN");
                Files.writeString(file, deck ? DECK : measured);
                String taking = template.replace(
                        deck ? "IN" : "DATA", folder.relativize(file).toString());
                Product.Reply refusal = ask(taking.replace("DATA", "data.csv")).exits(2);
                assertThat(refusal.err()).contains(file.getFileName() + " is an input");
                assertThat(refusal.out()).as("nothing was solved").isEmpty();
                assertThat(file).hasContent(deck ? DECK : measured);
            }
            Files.writeString(file, MINE + file);
        }
        assertThat(ask(line).exits(0).err()).contains("It is kept as");

        assertThat(contents(out))
                .containsAll(written.stream().map(file -> MINE + file).toList());
        assertThat(written).allMatch(file -> !product.read(file.toString()).startsWith(MINE));
    }

    /** Without the records of progress, which only Inflow can read. */
    private static List<Path> visible(Path out) throws IOException {
        try (Stream<Path> all = Files.walk(out)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().matches("\\..*|lock|(row|trial-\\d+)\\.properties"))
                    .toList();
        }
    }

    @Test
    void aProfileAndADeckInTheFolderStay() throws IOException {
        String table = "x (nm),doping (cm^-3)\n0,1e18\n22,1e18\n";
        product.write("p/profile.csv", table);
        product.write("p/d.toml", DECK.replace("doping = 1e18\n", "") + "[profile]\ndoping = 'profile.csv'\n");

        assertThat(ask("run p/d.toml --out p").exits(2).err()).contains("profile.csv is an input");
        assertThat(ask("device p/d.toml | solve | export csv p").exits(2).out()).isEmpty();
        assertThat(product.read("p/profile.csv")).isEqualTo(table);

        ask("fit deck.toml --measured data.csv --vary layer.2.band_edge=0.02:0.3 --out q" + RAMP)
                .exits(0);
        ask("run q/fitted.toml --out q").exits(0);
        assertThat(folder.resolve("q/fitted.toml")).exists();
        assertThat(folder.resolve("q/fit.csv")).exists();
    }

    @Test
    void noCommandRemovesTheResultOfAnotherKind() throws IOException {
        product.write("longer.csv", LONGER);
        List<String> kept = List.of();
        // Two others write a run too, and a spread would need the folders of the sweep.
        for (String command : writers()) {
            if (!List.of("export", "runs export", "spread").contains(command)) {
                ask(WRITERS.get(command)
                                .replace("OUT", "shared")
                                .replace("IN", "deck.toml")
                                .replace("DATA", command.endsWith("--compact") ? "longer.csv" : "data.csv"))
                        .exits(0);
                List<String> now = contents("shared");
                assertThat(now.containsAll(kept))
                        .as("all is kept by " + command)
                        .isTrue();
                kept = now;
            }
        }

        assertThat(ask("spread deck.toml --fresh --out shared" + RAMP).exits(2).err())
                .contains("holds a sweep");
        ask("overlay --measured data.csv --area 1um^2 | plot | export json shared")
                .exits(0);
        assertThat(folder.resolve("shared/iv.csv")).exists();
        assertThat(folder.resolve("shared/overlay.csv")).doesNotExist();
    }

    private static List<String> contents(String out) throws IOException {
        return visible(folder.resolve(out)).stream()
                .map(file -> product.read(file.toString()))
                .toList();
    }

    @Test
    void aMistypedFormatCostsNeitherASolveNorTheEarlierResult() throws IOException {
        ask("run deck.toml --out earlier").exits(0);
        String before = product.read("earlier/iv.csv");

        Product.Reply reply = ask("device deck.toml | bias 0.05 | solve | export csv earlier | export hdf earlier");

        assertThat(reply.exits(2).err()).contains("hdf5");
        assertThat(product.read("earlier/iv.csv")).isEqualTo(before);
    }

    @Test
    void aTaskKeepsAFileInItsWay() throws IOException {
        ask("sweep deck.toml --vary temperature=300 --out tasks" + RAMP).exits(0);
        product.write("tasks/sweep.csv", MINE);

        ask("sweep task tasks 1-1").exits(0);

        assertThat(product.read("tasks/sweep.kept-1.csv")).isEqualTo(MINE);
    }

    @Test
    void copiesAreRefusedWhereAFileIsInTheWay() throws IOException {
        product.write("copies/rtd-b.toml", MINE);
        product.write("copies/pom.xml", MINE);

        ask("example copy rtd-b copies").exits(2);
        ask("plugin new scheme mine copies").exits(2);

        assertThat(visible(folder.resolve("copies")))
                .hasSize(2)
                .allSatisfy(file -> assertThat(file).hasContent(MINE));
    }

    @Test
    void aPluginThatWasDeployedByHandIsKeptWhenANewerOneIsInstalled(@TempDir Path other) throws Exception {
        Product inflow = Product.forShortRuns(other);
        Path dropped = PluginJar.numerov("mine", "1.0.0").deploy(inflow);
        byte[] before = Files.readAllBytes(dropped);
        PluginJar.numerov("mine", "2.0.0").write(other.resolve("newer.jar"));

        inflow.run("-c", "plugin install '" + dropped + "'; plugin install newer.jar")
                .exits(0);

        assertThat(dropped.resolveSibling(dropped.getFileName() + ".kept-1")).hasBinaryContent(before);
    }

    @Test
    void aJobKeepsItsDeckAndAFileInItsWay() throws IOException {
        ask("fit deck.toml --measured data.csv --vary layer.2.band_edge=0.02:0.3 --out job" + RAMP)
                .exits(0);
        product.write("job/iv.csv", MINE);
        try (Product.Running server = product.serve()) {
            String run = product.run("job", "submit", "job/fitted.toml", "--out", "job")
                    .exits(0)
                    .out()
                    .strip();
            product.run("job", "watch", run).exits(0);
            assertThat(server.process().isAlive()).isTrue();
        }

        assertThat(folder.resolve("job/fitted.toml")).exists();
        assertThat(product.read("job/iv.kept-1.csv")).isEqualTo(MINE);
    }
}
