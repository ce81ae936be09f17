package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interactive console in a real terminal, here and attached to the workstation. */
@EnabledIf("hasTmux")
class ConsoleIT {
    private Product inflow;

    static boolean hasTmux() {
        return Stream.of(System.getenv("PATH").split(":", -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "tmux")));
    }

    @BeforeEach
    void deployTheToyModel(@TempDir Path folder) throws Exception {
        inflow = Product.forShortRuns(folder);
        PluginJar.toy("1.0.0", 1).deploy(inflow);
        Files.createFile(folder.resolve("gate"));
        inflow.write("held.toml", "study.bias = [3, 6]\ntoy = { hold = 1, millis = 200, gate = 'gate' }\n");
    }

    @Test
    void local() throws Exception {
        interact("inflow>", "");
    }

    @Test
    void attached() throws Exception {
        try (Product.Running server = inflow.serve()) {
            interact("workstation>", "attach");
            assertThat(server.process().isAlive()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stty rows 0 cols 0", "export TERM=dumb"})
    void aPoorTerminalStillRunsAndCancelsCommands(String handicap) {
        open(handicap, "");
        try {
            await("inflow>");
            type("ready\n", "echo rea'dy'; sleep 200", "Enter");
            type("cancelled\ninflow>", "C-c");
            type("left with 0", "exit", "Enter");
        } finally {
            tmux("kill-server");
        }
    }

    private void open(String setUp, String argument) {
        tmux(
                "new-session",
                "-d",
                "-x",
                "150",
                "-y",
                "100",
                "sh",
                "-c",
                setUp + "; trap : INT; \"$0\" $1; echo left with $?; read x",
                inflow.launcher().toString(),
                argument);
    }

    private void interact(String prompt, String argument) throws Exception {
        open(":", argument);
        try {
            await(prompt);
            type("device held.toml", "dev", "Tab", "held", "Tab");
            type("| model toy | solve", "| model to", "Tab", "| solv", "Tab");
            type("] 1/2", "Enter");
            type("cancelled (1 of 2 points finished)\n" + prompt, "C-c");

            PluginJar.numerov("arrived", "1.0.0").deploy(inflow);
            type("help arrived", "help arr", "Tab");
            type("Version 1.0.0", "Enter");
            // While a command runs the terminal is not in raw mode, and would swallow Ctrl-D.
            Product.await(
                    "the next prompt", () -> tmux("capture-pane", "-p").strip().endsWith(prompt));
            type("left with 0", "C-d");
            assertThat(inflow.read("home/history")).contains("model toy");
        } finally {
            tmux("kill-server");
        }
    }

    private void type(String expected, String... keys) {
        tmux(Stream.concat(Stream.of("send-keys"), Stream.of(keys)).toArray(String[]::new));
        await(expected);
    }

    private void await(String text) {
        Product.await(
                "'" + text + "' on the screen", () -> tmux("capture-pane", "-p").contains(text));
    }

    private String tmux(String... words) {
        try {
            return inflow.spawn(
                            Stream.concat(Stream.of("tmux", "-f", "/dev/null", "-S", "tmux.socket"), Stream.of(words))
                                    .toArray(String[]::new))
                    .reply()
                    .exits(0)
                    .out();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
