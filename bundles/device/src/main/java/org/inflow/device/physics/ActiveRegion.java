package org.inflow.device.physics;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;

/**
 * The part of a stack from the outer face of its first barrier to that of its last, and the wells between the barriers.
 * Layers count from 0, and a range excludes its end.
 *
 * @param first the first layer; equal to {@code end} at a plain junction, where the region is one interface
 */
public record ActiveRegion(int first, int end, List<Barrier> barriers) {
    /**
     * A barrier's layers, its soft interfaces included.
     *
     * @param from with {@code to}, its faces in nm: at a soft interface, the middle
     */
    public record Barrier(int first, int end, double from, double to) {
        public double middle() {
            return (from + to) / 2;
        }
    }

    /** From one barrier's face to the next one's, in nm. */
    public record Well(double from, double to) {}

    /** A stack within this factor of a threshold is close to it. */
    private static final double MARGIN = 1.1;

    public ActiveRegion {
        barriers = List.copyOf(barriers);
    }

    /** Finds the region from the band edges; without barriers, from the largest step in band edge or doping. */
    public static ActiveRegion of(Device device) {
        return new RegionSearch(device, 1).find();
    }

    /** A region that the user chose, with the parts of barriers that lie in it. */
    public static ActiveRegion of(Device device, int first, int end) {
        return new RegionSearch(device, 1).within(first, end);
    }

    /**
     * The other region that a slightly different stack would have, if this stack is close to a threshold.
     *
     * @param chosen whether the user chose the layers, so that only the number of barriers can change
     */
    public Optional<ActiveRegion> rival(Device device, boolean chosen) {
        DoubleFunction<RegionSearch> search = strictness -> new RegionSearch(device, strictness);
        return DoubleStream.of(1 / MARGIN, MARGIN)
                .mapToObj(search)
                .map(each -> chosen ? each.within(first, end) : each.find())
                .filter(other -> differs(other, device))
                .findFirst();
    }

    /** A face that moves by less than a monolayer along one interface changes nothing. */
    public boolean differs(ActiveRegion other, Device device) {
        double[] faces = device.faces();
        return barriers.size() != other.barriers.size()
                || Math.abs(faces[first] - faces[other.first]) > BandSteps.THINNEST / MARGIN
                || Math.abs(faces[end] - faces[other.end]) > BandSteps.THINNEST / MARGIN;
    }

    /** Well i lies between barriers i and i + 1. */
    public List<Well> wells() {
        return IntStream.range(1, barriers.size())
                .mapToObj(
                        i -> new Well(barriers.get(i - 1).to(), barriers.get(i).from()))
                .toList();
    }

    /** The layers that form the wells, without those that have less than a monolayer in one, unless all do. */
    public List<Integer> wellLayers(Device device) {
        double[] faces = device.faces();
        List<Well> wells = wells();
        DoubleFunction<List<Integer>> over = least -> IntStream.range(first, end)
                .filter(layer -> wells.stream()
                        .anyMatch(well ->
                                Math.min(well.to(), faces[layer + 1]) - Math.max(well.from(), faces[layer]) > least))
                .boxed()
                .toList();
        List<Integer> thick = over.apply(BandSteps.THINNEST);
        return thick.isEmpty() ? over.apply(0) : thick;
    }

    /** Whether an outer layer stands above its neighbour by a barrier's height, as if the contact had been left out. */
    public static boolean endsInBarrier(Device device) {
        Outline outline = new Outline(device);
        int last = outline.size() - 1;
        return last > 0 && (isWall(outline, 0, 1) || isWall(outline, last, last - 1));
    }

    private static boolean isWall(Outline outline, int outer, int inner) {
        return outline.doping(outer) < Outline.CONTACT_DOPING
                && outline.thickness(outer) < Outline.CONTACT_THICKNESS
                && outline.top(outer) > outline.top(inner) + Outline.LOWEST_STEP;
    }
}
