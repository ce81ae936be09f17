package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.green.Cell;
import org.inflow.api.green.CellMatrix;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.device.analysis.StoredBias;
import org.inflow.device.sweep.MeshedModel;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.inflow.scheme.magnus.Magnus4;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bounds the work of a sweep, and checks that the short cuts which save it cost no accuracy. */
class WorkTest {
    private final AtomicLong statesTimesCells = new AtomicLong();
    private final AtomicLong fullEvaluations = new AtomicLong();

    private final class CountingScheme implements GreenScheme {
        private final GreenScheme scheme = new Magnus4();

        @Override
        public Description description() {
            return scheme.description();
        }

        @Override
        public int order() {
            return scheme.order();
        }

        @Override
        public Series samples() {
            return scheme.samples();
        }

        @Override
        public void propagate(Cell cell, CellMatrix matrix, int count) {
            statesTimesCells.addAndGet(count);
            scheme.propagate(cell, matrix, count);
        }
    }

    /** The model, with its short cuts or without. */
    private final class CountingModel implements MeshedModel {
        private final Negf model = new Negf();
        private final boolean shortCuts;

        CountingModel(boolean shortCuts) {
            this.shortCuts = shortCuts;
        }

        @Override
        public Description description() {
            return model.description();
        }

        @Override
        public Transport transport(Plan plan, Run run) {
            Transport transport = model.transport(plan, run);
            return proxy(
                    Transport.class,
                    transport,
                    (name, result) -> name.equals("on") ? counted((MeshTransport) result) : result);
        }

        private MeshTransport counted(MeshTransport mesh) {
            MeshTransport[] self = new MeshTransport[1];
            self[0] = proxy(MeshTransport.class, mesh, (name, result) -> {
                fullEvaluations.addAndGet(name.equals("flow") ? 1 : 0);
                return shortCuts
                        ? result
                        : name.equals("roughCharge") ? Optional.empty() : name.equals("near") ? self[0] : result;
            });
            return self[0];
        }
    }

    private static <T> T proxy(Class<T> type, T target, BiFunction<String, Object, Object> after) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> after.apply(method.getName(), method.invoke(target, arguments))));
    }

    private Result solve(boolean shortCuts, Plan plan) {
        Stream<Service> others = Bench.RUN.catalog().services().stream()
                .filter(service -> !(service instanceof Negf || service instanceof GreenScheme));
        Result result = Run.of(Stream.concat(others, Stream.of(new CountingScheme(), new CountingModel(shortCuts)))
                        .toArray(Service[]::new))
                .solve(plan);
        assertThat(result.failures()).isEmpty();
        return result;
    }

    @ParameterizedTest
    @CsvSource({"'[]', 2e6", "'polar-optical,roughness,alloy,acoustic', 4e6"})
    void aBiasTakesOneFullEvaluationAndFewStates(String mechanisms, double most) {
        int biases = solve(true, Bench.plan(Bench.kane(), "negf.scattering=" + mechanisms, "study.bias=0:0.8:0.04"))
                .table("iv")
                .rows();

        assertThat(fullEvaluations.get()).isBetween((long) biases, (long) (1.25 * biases));
        assertThat(statesTimesCells.get() / (double) biases).isLessThan(most);
    }

    @Test
    void theAdmittanceAtMostDoublesTheWork() {
        solve(true, Bench.plan(Bench.kane(), "negf.scattering=polar-optical", "study.bias=0:0.8:0.04"));
        long without = statesTimesCells.getAndSet(0);
        solve(
                true,
                Bench.plan(
                        Bench.kane(),
                        "negf.scattering=polar-optical",
                        "study.bias=0:0.8:0.04",
                        "study.frequencies=1e11"));

        assertThat(statesTimesCells.get()).isBetween(without, 2 * without);
    }

    /** A thick second barrier stores charge in the well, so the curve folds. The steps there are 1 mV. */
    @ParameterizedTest
    @CsvSource({"'[]', 77", "'polar-optical,roughness', 300"})
    void aSweepStaysOnItsBranchUpToTheFold(String mechanisms, double temperature) {
        Function<String, Plan> plan = biases -> Bench.plan(
                Bench.kane(),
                "layer.5.thickness=5.5",
                "negf.scattering=" + mechanisms,
                "temperature=" + temperature,
                "study.bias=" + biases);
        double fold = firstJump(plan.apply("[0.9]"));
        Plan across = plan.apply(DoubleStream.of(-0.03, -0.002, -0.001, 0.002, 0.03)
                .map(step -> fold + step)
                .boxed()
                .toList()
                .toString());
        double[] plain = Bench.currents(solve(false, across));

        assertThat(plain[2]).isGreaterThan(1.5 * plain[3]);
        Bench.assertClose(Bench.currents(solve(true, across)), plain, 0.2);
    }

    /** Where the first branch ends without short cuts. */
    private double firstJump(Plan plan) {
        return new CountingModel(false)
                .prepare(plan, Bench.RUN)
                .solve(0, Series.of())
                .scalars()
                .get(StoredBias.JUMP);
    }
}
