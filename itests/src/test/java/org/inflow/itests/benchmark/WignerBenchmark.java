package org.inflow.itests.benchmark;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.model.Run;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.engine.Monitor;
import org.inflow.engine.WorkerPool;
import org.inflow.poisson.Ramp;
import org.inflow.wigner.device.WignerModel;
import org.inflow.wigner.march.Block;
import org.inflow.wigner.periodic.PeriodicKeys;
import org.inflow.wigner.periodic.PeriodicModel;

/** The Wigner solver against one LAPACK band solve, against itself on other meshes and threads, and its blocks against EJML. */
final class WignerBenchmark {
    private static final int CELLS = 25_600;

    private WignerBenchmark() {}

    static void run(Harness harness) {
        try (WorkerPool two = new WorkerPool(2, Monitor.NONE)) {
            Run serial = harness.run(Workers.serial());
            Run parallel = harness.run(two);
            double one = Harness.best(5, () -> serial.solve(periodic(CELLS)));
            double both = Harness.best(5, () -> parallel.solve(periodic(CELLS)));
            double[] lapack = baseline(harness);
            double error = parallel.solve(periodic(CELLS)).scalar("symmetry_error");
            if (!(Math.abs(error / lapack[1] - 1) < 1e-8)) {
                throw new IllegalStateException(
                        "the baseline's symmetry error is " + lapack[1] + ", Inflow's " + error);
            }
            Harness.row("Wigner upwind1, 25600 cells: dgbsv over one thread", lapack[0], one);
            Harness.row("Wigner upwind1, 25600 cells: dgbsv over two threads", lapack[0], both);
            Harness.row(
                    "Wigner upwind1: 256000 cells over 25600",
                    Harness.best(2, () -> parallel.solve(periodic(10 * CELLS))),
                    both);
            Harness.row(
                    "Wigner RTD A, one bias: one thread over two",
                    Harness.best(2, () -> serial.solve(diode())),
                    Harness.best(2, () -> parallel.solve(diode())));
        }
        blocks();
    }

    private static void blocks() {
        int size = 320;
        Random random = new Random(1);
        double[][] matrix = Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new);
        double[][] columns = Stream.generate(() -> random.doubles(size / 2).toArray())
                .limit(size)
                .toArray(double[][]::new);
        Block block = new Block(size, size);
        Harness.row(
                "Dense solve, 320 by 160: EJML over Inflow",
                Harness.best(
                        20,
                        () -> CommonOps_DDRM.solve(
                                new DMatrixRMaj(matrix), new DMatrixRMaj(columns), new DMatrixRMaj(size, size / 2))),
                Harness.best(20, () -> {
                    Arrays.setAll(block.rows(), row -> matrix[row].clone());
                    block.solve(Stream.of(columns).map(double[]::clone).toArray(double[][]::new));
                }));
    }

    /** Its seconds, at its best thread count, and its symmetry error. */
    private static double[] baseline(Harness harness) {
        return IntStream.of(1, 2)
                .mapToObj(threads -> harness.baseline("wigner_dgbsv", threads, Integer.toString(CELLS)))
                .min(Comparator.comparingDouble(found -> found[0]))
                .orElseThrow();
    }

    private static Plan periodic(int cells) {
        return Plan.withoutDevice("benchmark")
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
                .with(Keys.MODEL, WignerModel.NAME)
                .with(Keys.FERMI_LEVEL, 0.0427)
                .with(Keys.POISSON, "ramp")
                .with(Ramp.RAMP, Series.of(50, 85))
                .with(Keys.BIAS, Series.of(0.16));
    }
}
