package org.inflow.itests.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.inflow.api.plan.Plan;
import org.inflow.itests.Engine;
import org.inflow.itests.Product;
import org.inflow.negf.Negf;

/** The model negf beside that of the last release, each in a warm console of its own and with the same physics. */
final class ReleaseBenchmark {
    private static final String RELEASE = "858479a";
    private static final String COHERENT = "negf.scattering=[]";
    private static final String FEW = "study.bias=0:0.2:0.1";

    private static final String SUPERLATTICE = """
            model = "negf"
            defaults.material = "GaAs"
            layer = [
                { thickness = 40, doping = 1e18 },
                { repeat = %d, layer = [{ thickness = %s, material = "Al0.3Ga0.7As" }, { thickness = %<s }] },
                { thickness = 40, doping = 1e18 },
            ]
            """;

    private ReleaseBenchmark() {}

    static void sweeps(Harness harness) {
        Map<String, Plan> plans = new LinkedHashMap<>();
        plans.put("GaAs/AlAs", harness.example("gaas-alas-rtd"));
        plans.put("Terahertz InGaAs/AlAs", harness.example("terahertz-rtd"));
        plans.put("Triple barrier", harness.example("triple-barrier"));
        plans.put("GaAs/AlAs at 77 K", harness.example("gaas-alas-rtd", "temperature=77"));
        plans.put("InGaAs/InAlAs without scattering", harness.plan(NegfBenchmark.KANE, COHERENT));
        withBoth(harness, "", (released, present) -> {
            // The compiler takes a core for the first few solves.
            plans.values().forEach(plan -> seconds(harness, present, plan, 2, 2));
            seconds(harness, released, harness.example("gaas-alas-rtd"), 2, 1);
            plans.forEach((name, plan) -> {
                double now = seconds(harness, present, plan, 2, 3);
                double before = seconds(harness, released, plan, 2, 2);
                double alone = seconds(harness, present, plan, 1, 2);
                now = Math.min(now, seconds(harness, present, plan, 2, 2));
                Harness.row(name + ": the release over now", before, now);
                Harness.row(name + ": one thread over two", alone, now);
            });
        });
    }

    static void scaling(Harness harness) {
        Map<String, IntFunction<Plan>> plans = new LinkedHashMap<>();
        plans.put("biases", n -> harness.plan(NegfBenchmark.KANE, COHERENT, "study.bias=0:0.36:" + 0.04 / n));
        plans.put(
                "contact length",
                n -> harness.plan(
                        NegfBenchmark.KANE,
                        COHERENT,
                        FEW,
                        "layer.1.thickness=" + 60 * n,
                        "layer.7.thickness=" + 60 * n));
        plans.put(
                "layers in the same length", n -> harness.plan(SUPERLATTICE.formatted(2 * n, 4.0 / n), COHERENT, FEW));
        plans.put(
                "layers of the same thickness",
                n -> harness.plan(SUPERLATTICE.formatted(2 * n, 2.0), COHERENT, "study.bias=0.02"));
        withBoth(
                harness,
                "-Xmx256m",
                (released, present) -> plans.forEach((name, plan) -> {
                    for (Engine engine : List.of(released, present)) {
                        // The compiler takes a core for the first few solves.
                        seconds(harness, engine, plan.apply(10), 2, 2);
                        double small = seconds(harness, engine, plan.apply(1), 2, 6);
                        Harness.row(
                                "Ten times the " + name + (engine == present ? ", now" : ", the release"),
                                seconds(harness, engine, plan.apply(10), 2, 2),
                                small);
                    }
                }));
    }

    /** The deck holds every value and default, so both read the same physics. */
    private static double seconds(Harness harness, Engine engine, Plan plan, int threads, int repeats) {
        String deck = harness.resolved(new Negf().withDefaults(plan));
        try {
            Files.writeString(scratch(harness).resolve("deck.toml"), deck);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Harness.best(repeats, () -> {
            Product.Reply reply = engine.ask("device deck.toml | solve --threads " + threads);
            if (reply.status() != 0) {
                throw new IllegalStateException(reply.err());
            }
        });
    }

    private static Path scratch(Harness harness) {
        return harness.file("itests/target/release-" + RELEASE);
    }

    private static void withBoth(Harness harness, String options, BiConsumer<Engine, Engine> work) {
        Path release = scratch(harness);
        String launcher = "runtime/target/inflow/bin/inflow";
        if (!Files.exists(release.resolve(launcher))) {
            Harness.output(new ProcessBuilder(
                            "sh",
                            "-c",
                            "mkdir -p \"$1\" && git archive " + RELEASE + " | tar -xC \"$1\" && \"$1/inflow\" help",
                            "sh",
                            release.toString())
                    .directory(harness.file("").toFile()));
        }
        Map<String, String> environment =
                Map.of("INFLOW_HOME", release.resolve("home").toString(), "INFLOW_JAVA_OPTIONS", options);
        try (Engine released = new Engine(new Product(release.resolve(launcher), release, environment));
                Engine present = new Engine(new Product(harness.file(launcher), release, environment))) {
            work.accept(released, present);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
