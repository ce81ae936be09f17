package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command takes an option and ignores it. The options are those that {@code help} shows, so a new one is tried too. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OptionsIT {
    private static final Pattern OPTION = Pattern.compile("(?<=[ \\[])(--?[a-z][\\w-]*)( [A-Z])?");

    /** No number, name, key or folder. A command that heeds an option must object to it, or show it. */
    private static final String WRONG = "m.csv/x";

    /** Each way to use a command. An option that is tried replaces the one here. */
    private static final List<String> USES = List.of(
            "check toy.toml",
            "compare toy.toml --out o",
            "converge toy.toml --out o",
            "fit toy.toml --measured m.csv --vary toy.size=1:3 --out o",
            "fit --compact --measured peak.csv --out o",
            "job submit toy.toml --out o",
            "materials GaAs",
            "optimize toy.toml --vary toy.size=1:3 --maximize peak_current_A_cm2 --budget 2 --out o",
            "optimize toy.toml --vary toy.size=1:3 --minimize peak_current_A_cm2 --budget 2 --out least",
            "overlay m.csv --out o",
            "overlay --measured m.csv --out o",
            "overlay solved --out o",
            "plot m.csv",
            "device toy.toml | solve | plot",
            "plugin verify numerov",
            "reproduce --out o",
            "run toy.toml --out o",
            "runs export 1 o",
            "device toy.toml | solve",
            "spread toy.toml --vary toy.size=1:3 --out o",
            "sweep toy.toml --vary toy.size=1,3 --out o",
            "sweep task swept 1-1",
            "trace toy.toml --out o",
            "web");

    /** Flags take no wrong value, so each has a line, and what that must say. */
    private static final Map<String, String> FLAGS = Map.ofEntries(
            Map.entry("fit toy.toml --measured m.csv --compact", "takes no deck"),
            Map.entry(
                    "fit toy.toml --measured m.csv --vary toy.size=1:3 --reverse --out r; cat r/residuals.csv",
                    "-0.5,-5"),
            Map.entry("optimize toy.toml --vary toy.size=1:3 --maximize x --out o --resume --fresh", "contradict"),
            Map.entry("overlay m.csv --ascii", "+---"),
            Map.entry("plot m.csv --ascii", "+---"),
            Map.entry("reproduce wigner --no-spread", "option of `reproduce measured`"),
            Map.entry("run toy.toml --out o --keep", "Stored as run"),
            Map.entry("runs show 1 --deck", "model = \"toy\""),
            Map.entry("device toy.toml | solve --keep", "Stored as run"),
            Map.entry("spread toy.toml --vary toy.size=1:3 --out o --resume --fresh", "contradict"),
            Map.entry("spread toy.toml --out o --detach", "needs --on"),
            Map.entry("sweep toy.toml --vary toy.size=1,3 --out o --resume --fresh", "contradict"),
            Map.entry("sweep toy.toml --vary toy.size=1,3 --out o --detach", "needs --on"));

    /** These show only beside a running workstation or workbench, or among many jobs. */
    private static final List<String> ELSEWHERE =
            List.of("attach -c", "job list --all", "job resume --stored", "web --no-browser");

    private Product inflow;
    private Engine engine;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        inflow = Product.forShortRuns(folder);
        PluginJar.toy("1.0.0", 1).deploy(inflow);
        inflow.write("toy.toml", "model = \"toy\"\n[study]\nbias = [3, 6]\n");
        inflow.write("m.csv", "V,J (A/cm^2)\n0.1,1\n0.2,2\n0.3,3\n0.4,4\n0.5,5\n");
        inflow.write("bare.csv", "a,b,c\n100,7,2\n200,8,5\n");
        inflow.write("two.csv", "T_K,V_V,I_A\n200,0.1,1\n200,0.2,2\n200,0.3,3\n300,0.1,4\n300,0.2,5\n300,0.3,9\n");
        inflow.write(
                "peak.csv",
                IntStream.range(0, 30)
                        .mapToObj(i -> 20 * i + "," + (i / (1 + Math.pow(i / 10.0, 8)) + Math.expm1(i / 12.0)) + "\n")
                        .collect(Collectors.joining("", "V (mV),I (mA)\n", "")));
        engine = new Engine(inflow);
        engine.ask("run toy.toml --keep --out solved; sweep toy.toml --vary toy.size=1,3 --out swept")
                .exits(0);
    }

    @AfterAll
    void stop() {
        engine.close();
    }

    private String said(String line) {
        Product.Reply reply = engine.ask(line);
        return (reply.out() + reply.err()).replaceAll("(?m)^usage: .*", "");
    }

    private List<String> commands() {
        return Pattern.compile("(?m)^  ([a-z]+(?: [a-z]+)?)  ")
                .matcher(said("help"))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** Whether a line's first statement ends in this command. */
    private static boolean calls(String line, String command, List<String> commands) {
        String stage = line.replaceAll(";.*|.*\\| ", "") + " ";
        return stage.startsWith(command + " ")
                && commands.stream().noneMatch(other -> other.startsWith(command + " ") && stage.startsWith(other));
    }

    @Test
    void everyOptionOfEveryCommandIsHeededOrObjectedTo() {
        List<String> commands = commands();
        List<String> tried = new ArrayList<>();
        SoftAssertions softly = new SoftAssertions();
        for (String command : commands) {
            String usage = said("help " + command).lines().findFirst().orElseThrow();
            for (MatchResult found : OPTION.matcher(usage).results().toList()) {
                String option = found.group(1);
                String name = command + " " + option;
                boolean flag = found.group(2) == null;
                List<String> lines = (flag ? FLAGS.keySet() : USES)
                        .stream()
                                .filter(line -> calls(line, command, commands) && (!flag || line.contains(option)))
                                .toList();
                softly.assertThat(lines.isEmpty()).as("no line tries " + name).isEqualTo(ELSEWHERE.contains(name));
                tried.add(name);
                for (String line : lines) {
                    String asked =
                            flag ? line : line.replaceAll(" " + option + " \\S+", "") + " " + option + " " + WRONG;
                    softly.assertThat(said(asked))
                            .as(asked)
                            .containsAnyOf(flag ? new String[] {FLAGS.get(line)} : new String[] {option, WRONG});
                }
            }
        }
        softly.assertAll();
        assertThat(tried)
                .containsAll(ELSEWHERE)
                .contains("sweep --partition", "sweep task --threads", "overlay --curve");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "fit --compact --measured two.csv --curve 200 --exclude 3:4# --exclude 3:4 has no effect",
                "fit --compact --measured two.csv --curve 200 --set area=1# --set area has no effect",
                "fit toy.toml --measured two.csv --vary toy.size=1:3 --set study.bias=[1]# study.bias=[1] has no effect",
                "overlay m.csv --area 1# --area has no effect",
                "overlay m.csv --measured m.csv --current-unit kA/cm^2# only the files of --measured take --current-unit",
                "sweep toy.toml --set toy.size=2 --vary toy.size=1,3 --out both# toy.size=2 has no effect",
                "sweep toy.toml --vary toy.size=1,3 --out swept --resume --export hdf5# began without that format",
                "run toy.toml --out o --set converge.levels=3# converge.levels is ignored",
                "reproduce wigner --no-spread --set temperature=77# temperature=77 has no effect",
                "reproduce wigner --paper tbc# --paper is given twice",
                "device toy.toml | check toy.toml# Leave one out"
            })
    void whatCannotActIsNamed(String line, String message) {
        assertThat(said(line)).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "bare.csv --current-unit kA/cm^2, 2000",
        "--measured bare.csv --current-unit kA/cm^2, 2000",
        "bare.csv --current-unit mA --area 4um^2, 50000",
        "bare.csv solved/iv.csv --current-unit kA/cm^2, 2000"
    })
    void overlayAppliesItsOptionsToAFileHoweverThatIsNamed(String words, double first) {
        Product.Reply reply = engine.ask("overlay " + words + " --voltage a --voltage-unit mV --current c --out drawn")
                .exits(0);

        assertThat(reply.err()).doesNotContain("warning");
        assertThat(inflow.numbers("drawn/overlay.csv", "bias_V")).startsWith(0.1, 0.2);
        assertThat(inflow.numbers("drawn/overlay.csv", "current_A_cm2")[0]).isCloseTo(first, withinPercentage(1e-9));
    }

    @Test
    void overlayDrawsEachBiasSweepOfAFile() {
        engine.ask("overlay --measured two.csv --area 1 --out each").exits(0);

        assertThat(inflow.read("each/overlay.csv")).contains("\"two, T=200 K\",0.3,3", "\"two, T=300 K\",0.3,9");
    }

    @Test
    void helpKeysListsTheKeysOfEveryService() {
        List<String> keys = Pattern.compile("(?m)^    ([a-z][\\w.-]*)  ")
                .matcher(said("help model; help scattering; help scheme; help boundary; help poisson; help study"))
                .results()
                .map(found -> "    " + found.group(1) + " ")
                .toList();

        assertThat(keys).contains("    negf.bands ", "    roughness.height ", "    toy.size ");
        assertThat(said("help keys")).contains(keys);
    }
}
