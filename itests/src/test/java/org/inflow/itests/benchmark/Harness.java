package org.inflow.itests.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.analyses.BuiltInAnalyses;
import org.inflow.api.Catalog;
import org.inflow.api.Origin;
import org.inflow.api.Service;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Point;
import org.inflow.api.model.Run;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.boundary.inflow.InflowBoundary;
import org.inflow.boundary.relaxing.RelaxingReservoir;
import org.inflow.boundary.transparent.AnalyticBoundary;
import org.inflow.boundary.transparent.DiscreteBoundary;
import org.inflow.conduction.metal.MetalConduction;
import org.inflow.deck.TomlDecks;
import org.inflow.device.analysis.StoredBias;
import org.inflow.materials.Nitrides;
import org.inflow.materials.ZincBlende;
import org.inflow.negf.Negf;
import org.inflow.poisson.Anderson;
import org.inflow.poisson.BandEdgesOnly;
import org.inflow.poisson.Ramp;
import org.inflow.quadrature.Resonant;
import org.inflow.scattering.AcousticPhonons;
import org.inflow.scattering.AlloyDisorder;
import org.inflow.scattering.PolarOpticalPhonons;
import org.inflow.scattering.Roughness;
import org.inflow.scheme.compact.Numerov;
import org.inflow.scheme.magnus.Magnus4;
import org.inflow.scheme.transfer.Transfer;
import org.inflow.scheme.wigner.Gauss4;
import org.inflow.scheme.wigner.Upwind1;
import org.inflow.schrodinger.Schrodinger;
import org.inflow.wigner.device.WignerModel;
import org.inflow.wigner.periodic.PeriodicModel;

/** What the benchmarks share: services without a framework, timing, the C baselines and the report's rows. */
final class Harness {
    private static final Decks DECKS = new TomlDecks();

    private final Path checkout;
    private final Catalog catalog = Run.of(BuiltInAnalyses.and(
                    new MetalConduction(),
                    new Schrodinger(),
                    new Negf(),
                    new Magnus4(),
                    new RelaxingReservoir(),
                    new PolarOpticalPhonons(),
                    new Roughness(),
                    new AlloyDisorder(),
                    new AcousticPhonons(),
                    new Transfer(),
                    new Numerov(),
                    new AnalyticBoundary(),
                    new DiscreteBoundary(),
                    new Resonant(),
                    new BandEdgesOnly(),
                    new Ramp(),
                    new Anderson(),
                    new ZincBlende(),
                    new Nitrides(),
                    new PeriodicModel(),
                    new WignerModel(),
                    new Upwind1(),
                    new Gauss4(),
                    new InflowBoundary()))
            .catalog();

    Harness(Path checkout) {
        this.checkout = checkout;
    }

    Path file(String name) {
        return checkout.resolve(name);
    }

    Plan example(String name, String... assignments) {
        return plan(DECKS.read(file("examples/" + name + ".toml"), name), assignments);
    }

    Plan plan(String toml, String... assignments) {
        return plan(DECKS.parse(toml, "benchmark"), assignments);
    }

    private Plan plan(Deck deck, String... assignments) {
        Deck changed = deck;
        for (String assignment : assignments) {
            changed = DECKS.assign(changed, assignment, Origin.of("benchmark"));
        }
        return DECKS.resolve(changed, catalog);
    }

    /** A deck without materials, groups or defaults left to the reader. */
    String resolved(Plan plan) {
        return DECKS.print(DECKS.expand(plan));
    }

    Run run(Workers workers) {
        return new Run() {
            @Override
            public Catalog catalog() {
                return catalog;
            }

            @Override
            public <T extends Service> T use(T service) {
                return service;
            }

            @Override
            public Workers workers() {
                return workers;
            }

            @Override
            public void checkCancelled() {}

            @Override
            public void progress(double fraction) {}
        };
    }

    /** Compiles a C baseline, and returns the numbers that it prints. */
    double[] baseline(String name, int threads, String... arguments) {
        String program = file("itests/target/" + name).toString();
        output(new ProcessBuilder(
                "cc",
                "-O3",
                "-march=native",
                "-o",
                program,
                file("itests/src/test/c/" + name + ".c").toString(),
                "-lopenblas",
                "-lm"));
        ProcessBuilder solve = new ProcessBuilder(
                Stream.concat(Stream.of(program), Stream.of(arguments)).toList());
        solve.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
        return Stream.of(output(solve).strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static String output(ProcessBuilder command) {
        try {
            Process process = command.redirectErrorStream(true).start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command.command()) + " failed: " + text);
            }
            return text;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The shortest of several runs, in seconds; the earlier ones warm the compiler up. */
    static double best(int repeats, Runnable work) {
        long least = Long.MAX_VALUE;
        for (int repeat = 0; repeat < repeats; repeat++) {
            long start = System.nanoTime();
            work.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return least / 1e9;
    }

    static void tenfold(String what, Run run, IntFunction<Plan> plan) {
        double small = best(5, () -> run.solve(plan.apply(1)));
        row("Ten times the " + what, best(2, () -> run.solve(plan.apply(10))), small);
    }

    /** Whether the current has fallen and then risen again. */
    static boolean passesValley(List<Point> points) {
        double[] currents = points.stream()
                .map(point -> new StoredBias(point, 0))
                .filter(StoredBias::converged)
                .mapToDouble(point -> Math.abs(point.current()))
                .toArray();
        return IntStream.range(2, currents.length)
                .anyMatch(i -> currents[i - 1] < currents[i - 2] && currents[i - 1] < currents[i]);
    }

    /** Solves a sweep until it is past its first valley, or ends. */
    static List<Point> toValley(Calculation sweep) {
        List<Point> points = new ArrayList<>(List.of(sweep.solve(0, Series.of())));
        while (points.size() < sweep.points()
                && !sweep.endsAfter(points.get(points.size() - 1))
                && !passesValley(points)) {
            points.add(sweep.solve(points.size(), points.get(points.size() - 1).state()));
        }
        return points;
    }

    static void row(String what, double above, double below) {
        row(what, above, below, "s");
    }

    static void row(String what, double above, double below, String unit) {
        System.out.printf(Locale.ROOT, "%-64s %6.2f   (%.3g / %.3g %s)%n", what, above / below, above, below, unit);
    }
}
