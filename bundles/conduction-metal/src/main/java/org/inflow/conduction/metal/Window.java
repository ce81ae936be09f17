package org.inflow.conduction.metal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Series;
import org.inflow.numerics.Vectors;

/**
 * The part of a barrier that matters to electrons of some energies, in cells that resolve their waves.
 *
 * @param edges the band at the nodes of those cells
 * @param cut whether a uniform contact stands in for the layers before it
 * @param hasTrough without one there is no resonance to look for
 */
record Window(Crossing.Cells cells, List<Medium> edges, boolean cut, boolean hasTrough) {
    /** In eV. The reservoir starts this far below the energies that matter, since its tail would add to the tunnelling. */
    private static final double CLEARANCE = 0.15;

    /** In eV: where the band has fallen this far below them, what it reflects no longer matters. */
    static final double FALLEN = 1;

    /** A trough less deep than this, in eV, is a ripple of a contact. */
    private static final double SHALLOW = 2e-3;

    /** @param phase the largest kh */
    static Window of(
            Barrier barrier,
            Grade energies,
            Medium metal,
            Series fractions,
            double phase,
            double thermal,
            double accuracy) {
        Mesh mesh = barrier.mesh;
        double[] highest =
                Arrays.stream(barrier.faces).mapToDouble(Medium::edge).toArray();
        Arrays.parallelPrefix(highest, Math::max);
        int activeFrom = barrier.channelEnd;
        // The reservoir may reach as far as the electrons that matter pass well above the band.
        while (activeFrom + 1 < mesh.cells() && highest[2 * activeFrom + 2] < energies.left() - CLEARANCE) {
            activeFrom++;
        }
        int from = activeFrom;
        while (from > 0
                && !canEnd(barrier, from, energies.left(), energies.left() - highest[2 * from], thermal, accuracy)) {
            from--;
        }
        DoubleStream.Builder starts = DoubleStream.builder();
        for (int cell = from; cell < mesh.cells(); cell++) {
            Medium left = barrier.faces[2 * cell];
            Medium right = barrier.faces[2 * cell + 1];
            double width = mesh.width(cell);
            double airy = Math.cbrt(
                    left.dispersion().mass() * Math.abs(right.edge() - left.edge()) / (Constants.KINETIC * width));
            int parts = (int) Math.max(
                    1,
                    Math.ceil(width
                            * Math.max(airy, Math.max(fastest(left, energies), fastest(right, energies)))
                            / phase));
            for (int part = 0; part < parts; part++) {
                starts.add(mesh.node(cell) + width * part / parts);
            }
        }
        double[] nodes = starts.add(mesh.node(mesh.cells())).build().toArray();
        double[] widths = IntStream.range(1, nodes.length)
                .mapToDouble(i -> nodes[i] - nodes[i - 1])
                .toArray();
        int each = fractions.size();
        Medium[] samples = barrier.at(IntStream.range(0, each * widths.length)
                .mapToDouble(i -> nodes[i / each] + widths[i / each] * fractions.get(i % each))
                .toArray());
        List<Medium> edges = List.of(barrier.faces).subList(2 * from, barrier.faces.length);
        int relaxing = Arrays.binarySearch(nodes, mesh.node(activeFrom));
        int pocket = deepest(barrier, 2 * activeFrom)
                .map(face -> Arrays.binarySearch(nodes, mesh.node((face + 1) / 2)))
                .orElse(relaxing);
        return new Window(
                new Crossing.Cells(widths, samples, relaxing, pocket, edges.get(0), metal),
                edges,
                from > 0,
                deepest(barrier, 2 * from).isPresent());
    }

    /** The face after some first one that lies furthest below the summits on both its sides, if any does. */
    private static Optional<Integer> deepest(Barrier barrier, int first) {
        double[] edges = Arrays.stream(barrier.faces)
                .skip(first)
                .mapToDouble(Medium::edge)
                .toArray();
        double[] before = edges.clone();
        double[] after = Vectors.reversed(edges);
        Arrays.parallelPrefix(before, Math::max);
        Arrays.parallelPrefix(after, Math::max);
        IntToDoubleFunction depth = i -> Math.min(before[i], after[edges.length - 1 - i]) - edges[i];
        return IntStream.range(0, edges.length)
                .filter(i -> depth.applyAsDouble(i) > SHALLOW)
                .boxed()
                .max(Comparator.comparingDouble(depth::applyAsDouble))
                .map(i -> first + i);
    }

    /** The largest k, or half the largest κ. A wave that decays has no nodes to resolve. */
    private static double fastest(Medium medium, Grade energies) {
        return Math.max(
                medium.dispersion().waveNumber(Math.max(0, energies.right() - medium.edge())),
                medium.dispersion().fastestDecay(Math.max(0, medium.edge() - energies.left())) / 2);
    }

    /**
     * Whether a uniform contact may stand in for the layers before a node, for electrons from some energy up.
     *
     * @param least their least kinetic energy in those layers
     */
    private static boolean canEnd(
            Barrier barrier, int node, double energy, double least, double thermal, double accuracy) {
        if (least < CLEARANCE || least > FALLEN) {
            return least > FALLEN;
        }
        // The kink from a slope F to the contact reflects F/8kK, with a phase that turns by 2k·kT/F over the energies.
        Medium medium = barrier.faces[2 * node];
        double slope = Math.abs(barrier.faces[2 * node + 1].edge() - medium.edge()) / barrier.mesh.width(node);
        double k = medium.dispersion().waveNumber(energy - medium.edge());
        double turn = 2 * k * thermal / slope;
        return slope / (8 * k * (energy - medium.edge())) / (1 + turn * turn) < accuracy / 2
                && Arrays.stream(barrier.faces, 0, 2 * node)
                        .allMatch(before -> Math.abs(before.bare() - medium.bare()) < Barrier.RISE);
    }
}
