package org.inflow.device.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.End;
import org.inflow.numerics.band.FermiGas;

/**
 * The doped stretches between barriers in which electrons come to equilibrium. They divide a stack into parts in series.
 * Layers count from 0, and a range excludes its end.
 */
public final class Reservoirs {
    /**
     * Adjacent doped layers between two barriers.
     *
     * @param size its thickness over the least that a reservoir needs
     */
    public record Stretch(int first, int end, double size) {}

    /** The middle of this many screening lengths is neutral to 2%. */
    private static final double SCREENING_LENGTHS = 8;

    /** In nm: about the mean free path in a doped layer. */
    private static final double LEAST_THICKNESS = 30;

    private Reservoirs() {}

    /** The largest doped stretch between each two barriers that have one. A metal over a contact is a barrier too. */
    public static List<Stretch> candidates(Plan plan) {
        Ends ends = Ends.of(plan);
        if (!ends.has(End.CONTACT)) {
            return List.of();
        }
        List<ActiveRegion.Barrier> barriers =
                new ArrayList<>(ActiveRegion.of(plan.device()).barriers());
        int layers = plan.device().layers().size();
        if (ends.first() == End.METAL) {
            barriers.add(0, new ActiveRegion.Barrier(0, 0, 0, 0));
        } else if (ends.last() == End.METAL) {
            barriers.add(new ActiveRegion.Barrier(layers, layers, 0, 0));
        }
        Outline outline = new Outline(plan.device());
        double[] neutral = neutralShares(plan, ends);
        return IntStream.range(1, barriers.size())
                .mapToObj(i ->
                        stretches(
                                        plan,
                                        outline,
                                        neutral,
                                        barriers.get(i - 1).end(),
                                        barriers.get(i).first())
                                .stream()
                                .filter(stretch -> stretch.size() > 0)
                                .max(Comparator.comparingDouble(Stretch::size)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Of each layer, the share that a metal leaves undepleted at 0 V: charges N at a depth x bend the band by ∫ q²Nx dx/ε. */
    private static double[] neutralShares(Plan plan, Ends ends) {
        List<Layer> layers = plan.device().layers();
        double[] shares = new double[layers.size()];
        Arrays.fill(shares, 1);
        double left = plan.find(Keys.METAL_BARRIER).orElse(0.0);
        double depth = 0;
        for (int step = 0; step < shares.length && left > 0; step++) {
            int index = ends.first() == End.METAL ? step : shares.length - 1 - step;
            Layer layer = layers.get(index);
            double bending = Constants.COULOMB
                    * Math.max(0, layer.doping().at(0.5))
                    / Permittivity.orTypical(layer.permittivity().at(0.5))
                    / 2;
            double end = depth + layer.thickness();
            shares[index] = Math.max(0, (end - Math.sqrt(depth * depth + left / bending)) / layer.thickness());
            left -= bending * (end * end - depth * depth);
            depth = end;
        }
        return shares;
    }

    private static List<Stretch> stretches(Plan plan, Outline outline, double[] neutral, int from, int to) {
        List<Stretch> stretches = new ArrayList<>();
        List<Layer> layers = plan.device().layers();
        double thermal = Constants.BOLTZMANN * plan.get(Keys.TEMPERATURE);
        for (int first = from, end = from; first < to; first = ++end) {
            double thickness = 0;
            double screenings = 0;
            for (; end < to && outline.doping(end) > 0; end++) {
                Layer layer = layers.get(end);
                thickness += neutral[end] * layer.thickness();
                screenings += neutral[end] * screenings(layer, outline.doping(end), thermal);
            }
            // Its outer layers become contacts, which a spacer's background doping does not make.
            double light = IntStream.range(first, end)
                            .mapToDouble(outline::doping)
                            .max()
                            .orElse(0)
                    / 100;
            int[] doped = IntStream.range(first, end)
                    .filter(layer -> layers.get(layer).doping().at(0.5) > light)
                    .toArray();
            if (doped.length > 0) {
                stretches.add(new Stretch(
                        doped[0],
                        doped[doped.length - 1] + 1,
                        Math.min(thickness / LEAST_THICKNESS, screenings / SCREENING_LENGTHS)));
            }
        }
        return stretches;
    }

    /** A layer's thickness in screening lengths. */
    static double screenings(Layer layer, double doping, double thermal) {
        return layer.thickness()
                * new FermiGas(layer.mass().at(0.5), thermal)
                        .screening(
                                doping,
                                Permittivity.orTypical(layer.permittivity().at(0.5)));
    }
}
