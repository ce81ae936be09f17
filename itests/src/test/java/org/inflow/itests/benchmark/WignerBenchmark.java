package org.inflow.itests.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.inflow.api.Catalog;
import org.inflow.api.Service;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.model.Run;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.boundary.inflow.InflowBoundary;
import org.inflow.engine.Monitor;
import org.inflow.engine.WorkerPool;
import org.inflow.poisson.Ramp;
import org.inflow.scheme.wigner.Gauss4;
import org.inflow.scheme.wigner.Upwind1;
import org.inflow.wigner.device.DeviceModel;
import org.inflow.wigner.march.Block;
import org.inflow.wigner.periodic.PeriodicKeys;
import org.inflow.wigner.periodic.PeriodicModel;

/** The Wigner solver against one LAPACK band solve, against itself on other meshes and threads, and its blocks against EJML. */
public final class WignerBenchmark {
    private static final int CELLS = 25_600;

    private WignerBenchmark() {}

    /** @param arguments the checkout's folder */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        run(Path.of(arguments[0]), System.out);
    }

    public static void run(Path checkout, PrintStream out) throws IOException, InterruptedException {
        try (WorkerPool two = new WorkerPool(2, Monitor.NONE)) {
            Run serial = run(Workers.serial());
            Run parallel = run(two);
            double one = best(5, () -> serial.solve(periodic(CELLS)));
            double both = best(5, () -> parallel.solve(periodic(CELLS)));
            double[] lapack = baseline(checkout);
            double error = parallel.solve(periodic(CELLS)).scalar("symmetry_error");
            if (!(Math.abs(error / lapack[1] - 1) < 1e-8)) {
                throw new IllegalStateException(
                        "the baseline's symmetry error is " + lapack[1] + ", Inflow's " + error);
            }
            row(out, "Wigner upwind1, 25600 cells: dgbsv over one thread", lapack[0], one);
            row(out, "Wigner upwind1, 25600 cells: dgbsv over two threads", lapack[0], both);
            row(
                    out,
                    "Wigner upwind1: 256000 cells over 25600",
                    best(2, () -> parallel.solve(periodic(10 * CELLS))),
                    both);
            row(
                    out,
                    "Wigner RTD A, one bias: one thread over two",
                    best(2, () -> serial.solve(diode())),
                    best(2, () -> parallel.solve(diode())));
        }
        blocks(out);
    }

    private static void blocks(PrintStream out) {
        int size = 320;
        Random random = new Random(1);
        double[][] matrix = Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new);
        double[][] columns = Stream.generate(() -> random.doubles(size / 2).toArray())
                .limit(size)
                .toArray(double[][]::new);
        Block block = new Block(size, size);
        row(
                out,
                "Dense solve, 320 by 160: EJML over Inflow",
                best(
                        20,
                        () -> CommonOps_DDRM.solve(
                                new DMatrixRMaj(matrix), new DMatrixRMaj(columns), new DMatrixRMaj(size, size / 2))),
                best(20, () -> {
                    Arrays.setAll(block.rows(), row -> matrix[row].clone());
                    block.solve(Stream.of(columns).map(double[]::clone).toArray(double[][]::new));
                }));
    }

    /** Its seconds, at its best thread count, and its symmetry error. */
    private static double[] baseline(Path checkout) throws IOException, InterruptedException {
        Path program = checkout.resolve("itests/target/wigner_dgbsv");
        output(new ProcessBuilder(
                "cc",
                "-O3",
                "-march=native",
                "-o",
                program.toString(),
                checkout.resolve("itests/src/test/c/wigner_dgbsv.c").toString(),
                "-lopenblas",
                "-lm"));
        double[] best = {Double.POSITIVE_INFINITY, 0};
        for (String threads : List.of("1", "2")) {
            ProcessBuilder solve = new ProcessBuilder(program.toString(), Integer.toString(CELLS));
            solve.environment().put("OPENBLAS_NUM_THREADS", threads);
            double[] found = Stream.of(output(solve).strip().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            best = found[0] < best[0] ? found : best;
        }
        return best;
    }

    private static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command.command()) + " failed: " + text);
        }
        return text;
    }

    private static Plan periodic(int cells) {
        return new Plan(new Deck("benchmark", Map.of()), Optional.empty())
                .with(Keys.MODEL, PeriodicModel.NAME)
                .with(Keys.SCHEME, "upwind1")
                .with(Keys.CELLS, cells)
                .with(PeriodicKeys.PERIOD, 1)
                .with(PeriodicKeys.COSINES, Series.of(20, 20))
                .with(PeriodicKeys.INFLOW, new Value.Items(List.of(Value.Items.of(0, 1))));
    }

    private static Plan diode() {
        double[][] stack = {{60, 0}, {5, 0.3}, {5, 0}, {5, 0.3}, {60, 0}};
        return Plan.of(new Device(
                        Stream.of(stack)
                                .map(layer -> Layer.flat(layer[0], layer[1], 0, 0.067, 11.44))
                                .toList(),
                        0.2))
                .with(Keys.MODEL, DeviceModel.NAME)
                .with(Keys.FERMI_LEVEL, 0.0427)
                .with(Keys.POISSON, "ramp")
                .with(Ramp.RAMP, Series.of(50, 85))
                .with(Keys.BIAS, Series.of(0.16));
    }

    private static Run run(Workers workers) {
        Catalog catalog = Run.of(
                        new PeriodicModel(),
                        new DeviceModel(),
                        new Upwind1(),
                        new Gauss4(),
                        new InflowBoundary(),
                        new Ramp())
                .catalog();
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

    private static double best(int repeats, Runnable work) {
        long least = Long.MAX_VALUE;
        for (int repeat = 0; repeat < repeats; repeat++) {
            long start = System.nanoTime();
            work.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return least / 1e9;
    }

    private static void row(PrintStream out, String what, double above, double below) {
        out.printf(Locale.ROOT, "%-56s %6.1f   (%.3g s / %.3g s)%n", what, above / below, above, below);
    }
}
