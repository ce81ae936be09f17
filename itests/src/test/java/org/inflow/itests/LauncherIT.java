package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The process in the surroundings that machines give it: locales, options, umasks and streams. */
class LauncherIT {
    private Product inflow;

    @BeforeEach
    void makeAHome(@TempDir Path folder) {
        inflow = Product.forShortRuns(folder);
    }

    /** Runs a shell script in which $0 is the launcher. */
    private static Product.Reply shell(Product product, String script) throws IOException {
        return product.spawn("sh", "-c", script, product.launcher().toString()).reply();
    }

    @Test
    void aLocaleThatIsNotInstalledGarblesNothing() throws IOException {
        inflow.write("Å.txt", "ψ");
        Product abroad = inflow.with("LC_ALL", "").with("LANG", "C.UTF-8").with("LC_TIME", "xx_XX.UTF-8");

        assertThat(abroad.run("-c", "echo é; cat Å.txt").exits(0).out()).isEqualToIgnoringNewLines("éψ");
    }

    @Test
    void theUsersCollectorIsUsedAndAMisspeltOptionRefused() throws IOException {
        assertThat(inflow.with("INFLOW_JAVA_OPTIONS", "-XX:+UseG1GC -Xlog:gc:stderr")
                        .run("--version")
                        .exits(0)
                        .err())
                .contains("Using G1");
        assertThat(inflow.with("INFLOW_JAVA_OPTIONS", "-XX:+UseG1CG")
                        .run("--version")
                        .exits(2)
                        .err())
                .contains("INFLOW_JAVA_OPTIONS", "Unrecognized VM option 'UseG1CG'");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void lostOutputIsAFailureUnlessTheReaderLeft() throws IOException {
        assertThat(shell(inflow, "\"$0\" --version >/dev/full").exits(1).err()).contains("standard output");
        assertThat(inflow.run("-c", "echo a > /dev/full; echo reached").exits(1).out())
                .isEmpty();
        assertThat(shell(inflow, "(\"$0\" -c 'each [1 2 3] { help } | head -n 1'; echo $? >&2) | true")
                        .err())
                .isEqualTo("0\n");
    }

    @Test
    void noUmaskLetsOthersPlantCode() throws Exception {
        PluginJar.numerov("mine", "1.0.0").write(inflow.folder().resolve("mine.jar"));

        shell(inflow, "umask 000; echo plugin install mine.jar | \"$0\"").exits(0);

        try (Stream<Path> made = Files.walk(inflow.home())) {
            // Configuration Admin's folder holds no code.
            assertThat(made.filter(path -> !path.endsWith("config")).toList())
                    .anyMatch(path -> path.toString().endsWith(".jar"))
                    .allSatisfy(path -> assertThat(Files.getPosixFilePermissions(path))
                            .as(path.toString())
                            .doesNotContain(PosixFilePermission.OTHERS_WRITE, PosixFilePermission.GROUP_WRITE));
        }
    }

    @Test
    void debugShowsTheFrameworksLogsApartFromTheResults() throws IOException {
        Product.Reply reply = inflow.run("--debug", "-c", "echo result").exits(0);

        assertThat(reply.err()).contains("org.apache.felix.scr");
        assertThat(reply.out()).isEqualTo("result\n");
    }
}
