package org.inflow.itests.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The installed product from a cold JVM, against a JVM that only prints its version. */
final class ProductBenchmark {
    private final Harness harness;

    private ProductBenchmark(Harness harness) {
        this.harness = harness;
    }

    static void run(Harness harness) {
        new ProductBenchmark(harness).measure();
    }

    private void measure() {
        double jvm = Harness.best(
                5,
                () -> Harness.output(new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version")));
        String deck = harness.file("examples/rtd-b.toml").toString();
        List<String> numerov = Stream.concat(
                        Stream.of("run", deck, "--out", "out"),
                        Stream.of(SolverBenchmark.PAPERS_MESH).flatMap(setting -> Stream.of("--set", setting)))
                .toList();
        Harness.row("Cold: plugins over java -version", seconds(5, "", List.of("-c", "plugins")), jvm);
        double cold = seconds(5, "", numerov);
        Harness.row("Cold: RTD B, Numerov, with all output, over java -version", cold, jvm);
        Harness.row(
                "Cold: RTD B, abrupt, with all output, over java -version",
                seconds(5, "", List.of("run", deck, "--out", "out", "--set", "smoothing=0")),
                jvm);
        Harness.row(
                "Cold: RTD B, Numerov, in a 64 MB heap over the default heap", seconds(3, "-Xmx64m", numerov), cold);
        double two = sweep(deck, 200, 2);
        Harness.row("Sweep of 200 devices: one thread over two", sweep(deck, 200, 1), two);
        Harness.row("Sweep: 200 devices over 20", two, sweep(deck, 20, 2));
    }

    private double sweep(String deck, int devices, int threads) {
        return seconds(
                1,
                "-Xmx128m",
                List.of(
                        "sweep",
                        deck,
                        "--vary",
                        "layer.4.thickness=4.01:" + (400 + devices) + "e-2:0.01",
                        "--threads",
                        Integer.toString(threads),
                        "--out",
                        "sweep-" + System.nanoTime()));
    }

    private double seconds(int repeats, String options, List<String> arguments) {
        Path folder = harness.file("itests/target/benchmark");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ProcessBuilder command = new ProcessBuilder(
                        Stream.concat(Stream.of(harness.file("inflow").toString()), arguments.stream())
                                .toList())
                .directory(folder.toFile());
        command.environment().put("INFLOW_HOME", folder.resolve("home").toString());
        command.environment().merge("INFLOW_JAVA_OPTIONS", options, (given, added) -> given + " " + added);
        return Harness.best(repeats, () -> Harness.output(command));
    }
}
