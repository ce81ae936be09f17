package org.inflow.negf.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.method.Domain;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.api.plan.Series;
import org.inflow.api.scattering.Level;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.RealAxis;

/** Makes slices in one potential: finds the features of each, and grades its nodes towards them. */
final class Slicing {
    /** The spacing in eV, at a step of 1, far from all features: a Fermi function at 300 K needs it. */
    private static final double STRIDE = 0.1;

    /** A slice that is wanted: its t = ck², and the step of its rule given the sharpest half-width of all. */
    record Order(double transverse, DoubleUnaryOperator step) {}

    private final RealAxis axis;
    private final Region region;

    /** The energies at which a Fermi function or a rate has a step, whatever t is. */
    private final List<Domain.Peak> steps = new ArrayList<>();

    /** @param levels the Fermi levels that are roughly known */
    Slicing(RealAxis axis, Region region, double[] levels) {
        this.axis = axis;
        this.region = region;
        Arrays.stream(levels)
                .forEach(level ->
                        steps.add(new Domain.Peak(level, Math.PI * axis.band().thermal())));
        region.thresholds().forEach(energy -> steps.add(new Domain.Peak(energy, Math.PI * Level.STEP_WIDTH)));
    }

    /** The features at some values of t, which share their batches. */
    List<Features> scan(double[] transverse) {
        return Features.of(
                axis, Arrays.stream(transverse).mapToObj(region::slice).toList());
    }

    Domain domain(Features features) {
        return new Domain(
                features.line().from(), features.line().to(), Series.of(), features.anchors(steps), List.of(), STRIDE);
    }

    /** The half-width of a domain's sharpest peak, or else its stride. */
    static double sharpest(Domain domain) {
        return domain.sharpPeaks().stream()
                .findFirst()
                .map(Domain.Peak::halfWidth)
                .orElse(domain.stride());
    }

    /** The slices that are known, with those that are not scanned together. */
    List<Slice> complete(NodalQuadrature quadrature, List<Optional<Slice>> known, IntFunction<Order> orders) {
        int[] missing = IntStream.range(0, known.size())
                .filter(i -> known.get(i).isEmpty())
                .toArray();
        List<Features> found = scan(Arrays.stream(missing)
                .mapToDouble(i -> orders.apply(i).transverse())
                .toArray());
        List<Domain> domains = found.stream().map(this::domain).toList();
        double[] widths = domains.stream().mapToDouble(Slicing::sharpest).toArray();
        double sharpest = Arrays.stream(widths).min().orElse(0);
        List<Optional<Slice>> all = new ArrayList<>(known);
        for (int i = 0; i < missing.length; i++) {
            double step = orders.apply(missing[i]).step().applyAsDouble(sharpest);
            all.set(
                    missing[i],
                    Optional.of(new Slice(
                            axis.band(), found.get(i), widths[i], quadrature.nodes(domains.get(i), 0, step), step)));
        }
        return all.stream().map(Optional::orElseThrow).toList();
    }
}
