package org.inflow.device.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;

/** Carries one design's mesh over to another, so that no cell appears or vanishes between the two. */
public final class MeshPattern {
    /** For each segment, its nodes as fractions of its length, the last left out. No deck can give this key. */
    private static final Parameter<List<Series>> FRACTIONS = Parameter.rows("*.mesh", Dimension.NUMBER, "");

    private MeshPattern() {}

    public static Plan impose(Mesh mesh, Plan plan) {
        int[] breaks = mesh.breaks();
        Value[] segments = new Value[breaks.length - 1];
        for (int i = 0; i < segments.length; i++) {
            double from = mesh.node(breaks[i]);
            double length = mesh.node(breaks[i + 1]) - from;
            segments[i] = Value.Items.of(Arrays.stream(mesh.nodes(), breaks[i], breaks[i + 1])
                    .map(x -> (x - from) / length)
                    .toArray());
        }
        return plan.with(FRACTIONS, new Value.Items(List.of(segments)));
    }

    /** The plan's pattern between these ends of segments, if it has one with as many. */
    static Optional<Mesh> stretched(Plan plan, double[] ends) {
        return plan.find(FRACTIONS)
                .filter(segments -> segments.size() == ends.length - 1)
                .map(segments -> {
                    int[] breaks = new int[ends.length];
                    double[] nodes =
                            new double[segments.stream().mapToInt(Series::size).sum() + 1];
                    for (int i = 0; i < segments.size(); i++) {
                        Series fractions = segments.get(i);
                        for (int node = 0; node < fractions.size(); node++) {
                            nodes[breaks[i] + node] = ends[i] + fractions.get(node) * (ends[i + 1] - ends[i]);
                        }
                        breaks[i + 1] = breaks[i] + fractions.size();
                    }
                    nodes[nodes.length - 1] = ends[ends.length - 1];
                    return new Mesh(nodes, breaks);
                });
    }
}
