package org.inflow.device.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.numerics.Vectors;

/**
 * The part of a stack from the outer face of its first barrier to that of its last, and the wells between the barriers.
 * Layers count from 0, and a range excludes its end.
 *
 * @param first the first layer; equal to {@code end} at a plain junction, where the region is one interface
 */
public record ActiveRegion(int first, int end, List<Range> barriers) {
    /** Adjacent layers. */
    public record Range(int first, int end) {
        /** The layers between these and later ones. */
        Range upTo(Range later) {
            int gapFirst = end;
            int gapEnd = later.first();
            return new Range(gapFirst, gapEnd);
        }
    }

    /** A rise of less than this, in eV, hardly reflects. */
    private static final double LOWEST_BARRIER = 0.02;

    /** A barrier rises at least this fraction as far as the highest one. Al0.2Ga0.8As beside AlAs still counts. */
    private static final double LEAST_SHARE = 0.15;

    /** A layer of this thickness in nm and this doping in nm⁻³ is a contact, whatever its neighbours are. */
    private static final double CONTACT_THICKNESS = 15;

    private static final double CONTACT_DOPING = 1e-4;

    public ActiveRegion {
        barriers = List.copyOf(barriers);
    }

    /** Finds the region from the band edges; without barriers, from the largest step in band edge or doping. */
    public static ActiveRegion of(Device device) {
        List<Layer> layers = device.layers();
        List<Range> barriers = barriers(layers);
        if (!barriers.isEmpty()) {
            return new ActiveRegion(
                    barriers.get(0).first(), barriers.get(barriers.size() - 1).end(), barriers);
        }
        Range junction = junction(layers);
        return new ActiveRegion(junction.first(), junction.end(), List.of());
    }

    /** A region that the user chose, with the parts of barriers that lie in it. */
    public static ActiveRegion of(Device device, int first, int end) {
        List<Range> inside = barriers(device.layers()).stream()
                .map(barrier -> new Range(Math.max(first, barrier.first()), Math.min(end, barrier.end())))
                .filter(barrier -> barrier.first() < barrier.end())
                .toList();
        return new ActiveRegion(first, end, inside);
    }

    /** Well i lies between barriers i and i + 1. */
    public List<Range> wells() {
        return IntStream.range(1, barriers.size())
                .mapToObj(i -> barriers.get(i - 1).upTo(barriers.get(i)))
                .toList();
    }

    /** Whether an outer layer stands above its neighbour by a barrier's height, as if the contact had been left out. */
    public static boolean endsInBarrier(Device device) {
        List<Layer> layers = device.layers();
        int last = layers.size() - 1;
        return last > 0 && (isWall(layers.get(0), layers.get(1)) || isWall(layers.get(last), layers.get(last - 1)));
    }

    private static boolean isWall(Layer outer, Layer inner) {
        return doping(outer) < CONTACT_DOPING
                && outer.thickness() < CONTACT_THICKNESS
                && top(outer) > top(inner) + LOWEST_BARRIER;
    }

    /** The summits of the band edge, each with the layers beside it that reach more than halfway up. */
    private static List<Range> barriers(List<Layer> layers) {
        double[] rise = IntStream.range(0, layers.size())
                .mapToDouble(i -> prominence(layers, i))
                .toArray();
        double least = Math.max(LOWEST_BARRIER, LEAST_SHARE * Vectors.largest(rise));
        int[] summits =
                IntStream.range(0, rise.length).filter(i -> rise[i] >= least).toArray();
        int[] thin =
                Arrays.stream(summits).filter(i -> !isContact(layers.get(i))).toArray();
        List<Range> barriers = new ArrayList<>();
        for (int summit : thin.length > 0 ? thin : summits) {
            double halfway = top(layers.get(summit)) - rise[summit] / 2;
            IntPredicate belongs =
                    i -> i > 0 && i < layers.size() - 1 && top(layers.get(i)) > halfway && !isContact(layers.get(i));
            int taken =
                    barriers.isEmpty() ? 0 : barriers.get(barriers.size() - 1).end();
            if (summit < taken) {
                continue;
            }
            int first = summit;
            int end = summit + 1;
            while (first > taken && belongs.test(first - 1)) {
                first--;
            }
            while (belongs.test(end)) {
                end++;
            }
            boolean touches = !barriers.isEmpty() && first == taken;
            barriers.add(
                    new Range(touches ? barriers.remove(barriers.size() - 1).first() : first, end));
        }
        return barriers;
    }

    /** How far a layer stands above the higher of the two troughs that part it from higher ground or from the ends. */
    private static double prominence(List<Layer> layers, int index) {
        double height = top(layers.get(index));
        double base = Double.NEGATIVE_INFINITY;
        for (int direction = -1; direction <= 1; direction += 2) {
            double trough = height;
            for (int i = index + direction;
                    i >= 0 && i < layers.size() && top(layers.get(i)) <= height;
                    i += direction) {
                trough = Math.min(trough, bottom(layers.get(i)));
            }
            base = Math.max(base, trough);
        }
        return height - base;
    }

    /** The interface with the largest step, and the inner layers on its high side that are doped less than the ends. */
    private static Range junction(List<Layer> layers) {
        int last = layers.size() - 1;
        if (last == 0) {
            return new Range(0, 0);
        }
        ToDoubleFunction<Integer> edgeStep = i ->
                layers.get(i).bandEdge().left() - layers.get(i - 1).bandEdge().right();
        // Less doping lifts the band at equilibrium, as a higher band edge does.
        ToDoubleFunction<Integer> dopingStep = i -> doping(layers.get(i - 1)) - doping(layers.get(i));
        boolean stepped = Math.abs(edgeStep.applyAsDouble(steepest(last, edgeStep))) >= LOWEST_BARRIER;
        int face = steepest(last, stepped ? edgeStep : dopingStep);
        double contacts = Math.min(doping(layers.get(0)), doping(layers.get(last)));
        IntPredicate light = i -> i > 0 && i < last && doping(layers.get(i)) < contacts;
        int first = face;
        int end = face;
        boolean rises = (stepped ? edgeStep : dopingStep).applyAsDouble(face) > 0;
        while ((rises || !stepped) && light.test(end)) {
            end++;
        }
        while ((!rises || !stepped) && light.test(first - 1)) {
            first--;
        }
        return new Range(first, end);
    }

    private static int steepest(int last, ToDoubleFunction<Integer> step) {
        return IntStream.rangeClosed(1, last)
                .boxed()
                .max(Comparator.comparingDouble(face -> Math.abs(step.applyAsDouble(face))))
                .orElseThrow();
    }

    private static boolean isContact(Layer layer) {
        return layer.thickness() >= CONTACT_THICKNESS && doping(layer) >= CONTACT_DOPING;
    }

    private static double doping(Layer layer) {
        return layer.doping().at(0.5);
    }

    private static double top(Layer layer) {
        return Math.max(layer.bandEdge().left(), layer.bandEdge().right());
    }

    private static double bottom(Layer layer) {
        return Math.min(layer.bandEdge().left(), layer.bandEdge().right());
    }
}
