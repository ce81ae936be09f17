package org.inflow.analyses;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.numerics.GaussRule;

/** A rule for integrals along the stack, with no piece across a node or a face. */
final class LayerRule {
    private static final GaussRule RULE = new GaussRule(4);

    /** In nm. */
    final double[] positions;

    final double[] weights;

    LayerRule(Device device, Mesh mesh) {
        // A uniform mesh may have no node on a face, and the doping jumps there.
        double[] cuts = DoubleStream.concat(Arrays.stream(mesh.nodes()), Arrays.stream(device.faces()))
                .sorted()
                .distinct()
                .toArray();
        Mesh pieces = new Mesh(cuts, new int[] {0, cuts.length - 1});
        positions = RULE.spread(pieces);
        weights = IntStream.range(0, positions.length)
                .mapToDouble(i -> RULE.weight(i % RULE.size()) * pieces.width(i / RULE.size()))
                .toArray();
    }
}
