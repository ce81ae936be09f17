package org.inflow.numerics;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;

/** Integrals by a deck's quadrature, of functions that take their abscissae in batches. */
public final class Integration {
    private static final int BATCH = 64;
    private static final int MOST_HALVINGS = 7;

    /** A component with this scale never asks for more nodes. */
    private static final double IGNORED = 1e200;

    /**
     * The nodes that a quadrature chose for an integrand, by rising place.
     *
     * @param values of the integrals, and {@code error} their largest relative error
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Rule(double[] places, double[] weights, Series values, double error) {}

    private Integration() {}

    /** @param function from abscissae to {@code [component][abscissa]} */
    public static Integrand integrand(int size, Function<double[], double[][]> function) {
        return new Integrand() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public int batch() {
                return BATCH;
            }

            @Override
            public double[][] evaluate(double[] abscissae, int count, int worker) {
                return function.apply(Arrays.copyOf(abscissae, count));
            }
        };
    }

    /**
     * Of a function that vanishes at both ends, on the calling thread. A quadrature that hands out its nodes has them halved.
     *
     * @param floor an integral below this has an error relative to it
     */
    public static Quadrature.Integral of(
            Quadrature quadrature, Domain domain, UnaryOperator<double[]> function, double accuracy, double floor) {
        if (!(quadrature instanceof NodalQuadrature nodal)) {
            return checked(
                    quadrature,
                    integrand(1, places -> new double[][] {function.apply(places)}),
                    domain,
                    new Quadrature.Accuracy(accuracy, Series.of(floor)),
                    Workers.serial());
        }
        NodalQuadrature.Nodes nodes = nodal.nodes(domain, 0, 1);
        double[] values = function.apply(nodes.places());
        for (int halvings = 0; ; halvings++) {
            double[] terms = values.clone();
            Vectors.multiplyLanes(terms, nodes.weights(), terms.length);
            double sum = Vectors.sum(terms, terms.length);
            double error = nodes.error(terms) / Math.max(Double.MIN_NORMAL, Math.max(Math.abs(sum), floor));
            if (error <= accuracy || halvings == MOST_HALVINGS) {
                return new Quadrature.Integral(Series.of(sum), error, values.length);
            }
            nodes = nodes.halved();
            double[] known = values;
            double[] places = nodes.places();
            int kept = nodes.firstKept();
            double[] added = function.apply(IntStream.range(0, places.length)
                    .filter(i -> i % 2 != kept)
                    .mapToDouble(i -> places[i])
                    .toArray());
            values = IntStream.range(0, places.length)
                    .mapToDouble(i -> (i % 2 == kept ? known : added)[i / 2])
                    .toArray();
        }
    }

    /** As {@link Quadrature#integrate}, with the quadrature blamed for an answer of the wrong size. */
    public static Quadrature.Integral checked(
            Quadrature quadrature, Integrand integrand, Domain domain, Quadrature.Accuracy accuracy, Workers workers) {
        Quadrature.Integral integral = quadrature.integrate(integrand, domain, accuracy, workers);
        if (integral.values().size() != integrand.size()) {
            throw new SolveException(quadrature.label() + " returned "
                    + integral.values().size() + " values for " + integrand.size() + " components");
        }
        return integral;
    }

    /**
     * Integrates, and finds the weight that each value had. For that the quadrature repeats its work from the values kept,
     * with one more component for each node, which is 1 there and 0 at the others.
     */
    public static Rule rule(
            Quadrature quadrature,
            Domain domain,
            Quadrature.Accuracy accuracy,
            Function<double[], double[][]> function) {
        int size = accuracy.scale().size();
        NavigableMap<Double, double[]> known = new TreeMap<>();
        Function<double[], double[][]> kept = places -> {
            double[] missing = Arrays.stream(places)
                    .filter(place -> !known.containsKey(place))
                    .distinct()
                    .toArray();
            double[][] found = missing.length == 0 ? new double[0][] : function.apply(missing);
            IntStream.range(0, missing.length)
                    .forEach(i -> known.put(
                            missing[i],
                            Arrays.stream(found).mapToDouble(row -> row[i]).toArray()));
            double[][] values = new double[size][places.length];
            for (int i = 0; i < places.length; i++) {
                double[] column = Objects.requireNonNull(known.get(places[i]));
                for (int component = 0; component < size; component++) {
                    values[component][i] = column[component];
                }
            }
            return values;
        };
        Quadrature.Integral integral = checked(quadrature, integrand(size, kept), domain, accuracy, Workers.serial());
        double[] places =
                known.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] zeros = new double[BATCH];
        Integrand marked = integrand(size + places.length, asked -> {
            double[][] values = Arrays.copyOf(kept.apply(asked), size + places.length);
            Arrays.fill(values, size, values.length, zeros);
            for (int i = 0; i < asked.length; i++) {
                int row = size + Arrays.binarySearch(places, asked[i]);
                if (row < size) {
                    throw unsuitable(quadrature, "chose other nodes when it was given components that need none");
                }
                values[row] = values[row] == zeros ? new double[BATCH] : values[row];
                values[row][i] = 1;
            }
            return values;
        });
        Series scales = Series.of(DoubleStream.concat(
                        accuracy.scale().stream(), Arrays.stream(places).map(place -> IGNORED))
                .toArray());
        double[] weights = checked(
                        quadrature,
                        marked,
                        domain,
                        new Quadrature.Accuracy(accuracy.relative(), scales),
                        Workers.serial())
                .values()
                .stream()
                .skip(size)
                .toArray();
        double share = Arrays.stream(weights).sum() / (domain.to() - domain.from());
        if (!(Math.abs(share - 1) < 0.01)) {
            throw unsuitable(quadrature, "gave " + Numbers.rounded(share, 3) + " for the mean of the constant 1");
        }
        int[] used =
                IntStream.range(0, places.length).filter(i -> weights[i] != 0).toArray();
        return new Rule(
                Arrays.stream(used).mapToDouble(i -> places[i]).toArray(),
                Arrays.stream(used).mapToDouble(i -> weights[i]).toArray(),
                integral.values(),
                integral.error());
    }

    private static SolveException unsuitable(Quadrature quadrature, String cause) {
        return new SolveException(
                quadrature.label() + " " + cause + ". This model needs a rule that sums its values with weights");
    }
}
