package org.inflow.itests.benchmark;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.device.Mesh;
import org.inflow.api.green.Cell;
import org.inflow.api.green.CellMatrix;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.model.Run;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Column;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.boundary.transparent.DiscreteBoundary;
import org.inflow.engine.Monitor;
import org.inflow.engine.WorkerPool;
import org.inflow.scheme.compact.Numerov;
import org.inflow.scheme.magnus.Magnus4;
import org.inflow.scheme.transfer.Transfer;
import org.inflow.schrodinger.waves.stencil.StencilDiscretisation;

/** The Schrödinger-Poisson solver against the published algorithm in C, against the processor, and against itself. */
final class SolverBenchmark {
    static final String[] PAPERS_MESH = {"solver.scheme=numerov", "solver.boundary=adtbc", "solver.spacing=0.5"};

    private static final int WARM = 25;

    private SolverBenchmark() {}

    static void sweeps(Harness harness) {
        Plan numerov = harness.example("rtd-b", PAPERS_MESH);
        Plan bare = numerov.with(Keys.ESTIMATE, new Value.Flag(false));
        Plan abrupt = harness.example("rtd-b", "smoothing=0");
        try (WorkerPool pool = new WorkerPool(2, Monitor.NONE)) {
            Run one = harness.run(Workers.serial());
            Run two = harness.run(pool);
            double[] published = harness.baseline("algorithm1", 1);
            Column exact =
                    one.solve(bare.with(Keys.TOLERANCE, 1e-8)).table("iv").column("current_A_cm2");
            Column found = two.solve(numerov).table("iv").column("current_A_cm2");
            double theirs = IntStream.range(1, exact.size())
                    .mapToDouble(i -> Math.abs(published[i + 1] / exact.get(i) - 1))
                    .max()
                    .orElseThrow();
            double ours = IntStream.range(1, exact.size())
                    .mapToDouble(i -> Math.abs(found.get(i) / exact.get(i) - 1))
                    .max()
                    .orElseThrow();
            if (!(Math.max(theirs, ours) < 1e-4)) {
                throw new IllegalStateException("unequal accuracy: C errs by " + theirs + ", Inflow by " + ours);
            }
            Harness.row("RTD B, Numerov: error in current, C over Inflow", theirs, ours, "");
            double threaded = Harness.best(WARM, () -> two.solve(numerov));
            Harness.row("RTD B, Numerov: C over Inflow, two threads", published[0], threaded);
            Harness.row(
                    "RTD B, Numerov: C over Inflow, one thread",
                    published[0],
                    Harness.best(WARM, () -> one.solve(numerov)));
            Harness.row(
                    "RTD B, Numerov: C over Inflow without error estimates",
                    published[0],
                    Harness.best(WARM, () -> two.solve(bare)));
            Harness.row(
                    "RTD B: abrupt with default settings over Numerov",
                    Harness.best(WARM, () -> two.solve(abrupt)),
                    threaded);
        }
    }

    static void kernels(Harness harness) {
        double[] rates = harness.baseline("rates", 1);
        Mesh mesh = Mesh.uniform(0, 135, 270);
        // The counts are of each inner loop, with a multiplication and the addition after it as one operation.
        double numerov = Math.max(Math.max(11 * rates[0], rates[1]), 4 * rates[2]);
        double transfer = Math.max(35 * rates[0], 4 * rates[2]);
        Harness.row(
                "Numerov kernel over the processor's limit",
                perNode(new StencilDiscretisation(new Numerov().stencil(), new DiscreteBoundary(), mesh, 0.067)),
                numerov,
                "ns");
        Harness.row(
                "Transfer kernel over the processor's limit",
                perNode(new Transfer().discretise(mesh, x -> 0.067)),
                transfer,
                "ns");
        // Exponent 20, series 38, weight 10, diagonal 8 and the rest 6; it stores 20 numbers within the first cache.
        Harness.row("negf kernel, in a reservoir, over the processor's limit", perCell(false), 82 * rates[0], "ns");
        Harness.row(
                "negf kernel, in the active region, over the processor's limit",
                perCell(true),
                Math.max(44 * rates[0], rates[1]),
                "ns");
    }

    /** Nanoseconds for one cell's matrix at one energy. */
    private static double perCell(boolean real) {
        int lanes = 190;
        Cell cell = new Cell(2, lanes);
        for (int sample = 0; sample < 2; sample++) {
            Arrays.fill(cell.mass(sample).re(), 0.05);
            Arrays.fill(cell.kinetic(sample).re(), 0.1 + 0.01 * sample);
            Arrays.fill(cell.kinetic(sample).im(), real ? 0 : 0.003);
        }
        cell.describe(1, 1, real);
        CellMatrix matrix = CellMatrix.of(lanes);
        GreenScheme scheme = new Magnus4();
        int repeats = 100;
        return Harness.best(
                        5000,
                        () -> IntStream.range(0, repeats).forEach(repeat -> scheme.propagate(cell, matrix, lanes)))
                * 1e9
                / (repeats * lanes);
    }

    /** Nanoseconds for one node and one energy, boundaries included. */
    private static double perNode(Discretisation discretisation) {
        WaveSolver solver = discretisation.solver(
                Arrays.stream(discretisation.samples())
                        .map(x -> 0.3 * Math.exp(-Math.pow(x - 67, 2) / 20))
                        .toArray(),
                0,
                0);
        double[] energies =
                IntStream.rangeClosed(1, 126).mapToDouble(i -> 0.002 * i).toArray();
        Waves waves = new Waves(271 + 2 * discretisation.ghosts(), energies.length);
        return Harness.best(20_000, () -> {
                    waves.reset();
                    solver.solve(energies, energies.length, waves);
                })
                * 1e9
                / (271 * energies.length);
    }

    static void scaling(Harness harness) {
        Run run = harness.run(Workers.serial());
        Harness.tenfold(
                "nodes", run, n -> harness.example("rtd-b", "study.bias=0:0.1:0.05", "solver.cells=" + 1000 * n));
        Harness.tenfold(
                "biases", run, n -> harness.example("rtd-b", "study.ldos=false", "study.bias=0:0.4:" + 0.01 / n));
        String stack = """
                defaults = { material = "GaAs", doping = 1e18 }
                study.bias = 0.01
                layer = [
                  { thickness = 30 },
                  { repeat = %d, layer = [{ thickness = %s, material = "Al0.3Ga0.7As" }, { thickness = %<s }] },
                  { thickness = 30 },
                ]
                """;
        Harness.tenfold("layers in the same length", run, n -> harness.plan(stack.formatted(10 * n, 2.0 / n)));
        Harness.tenfold(
                "layers of the same thickness",
                run,
                n -> harness.plan(stack.formatted(10 * n, 2.0), "solver.poisson=none"));
    }
}
