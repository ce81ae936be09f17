package org.inflow.device.response;

import java.util.Comparator;
import org.inflow.api.device.Mesh;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Interpolation;

/** Counts electrons between the middles of a stack's barriers. Each node of the mesh stands for a length of its weight. */
final class BarrierPlanes {
    private final ActiveRegion active;
    private final double start;
    private final double[] weights;

    /** In nm; the junction if there is no barrier. */
    private final double[] planes;

    /** The middle of the thickest barrier, where the field changes least and so is best known. */
    final double thickest;

    BarrierPlanes(Transport model, Mesh mesh) {
        active = model.active();
        start = mesh.node(0);
        weights = Interpolation.integrationWeights(mesh, model.convergence().order());
        double[] faces = model.problem().device().faces();
        planes = active.barriers().isEmpty()
                ? new double[] {(faces[active.first()] + faces[active.end()]) / 2}
                : active.barriers().stream()
                        .mapToDouble(ActiveRegion.Barrier::middle)
                        .toArray();
        thickest = active.barriers().stream()
                .max(Comparator.comparingDouble(barrier -> barrier.to() - barrier.from()))
                .map(ActiveRegion.Barrier::middle)
                .orElse(planes[0]);
    }

    /** Beyond the barriers an electron has left the well, and counts as current. */
    double[] betweenOuterFaces(double[] density) {
        double from = active.barriers().get(0).from();
        double to = active.barriers().get(planes.length - 1).to();
        double[] inside = new double[density.length];
        double x = start;
        for (int node = 0; node < density.length; x += weights[node++]) {
            inside[node] =
                    density[node] * Math.max(0, Math.min(to, x + weights[node]) - Math.max(from, x)) / weights[node];
        }
        return inside;
    }

    /** The electrons of a level that count as one well's: its tails beyond the outer planes are the outer wells'. */
    double withTails(double[] density, int well) {
        double end = well + 2 == planes.length ? Double.POSITIVE_INFINITY : planes[well + 1];
        return before(density, end) - (well == 0 ? 0 : before(density, planes[well]));
    }

    double inWell(double[] density, int well) {
        return before(density, planes[well + 1]) - before(density, planes[well]);
    }

    double beforeFirst(double[] density) {
        return before(density, planes[0]);
    }

    /** The electrons per nm² before a position. */
    double before(double[] density, double plane) {
        double sum = 0;
        double x = start;
        for (int node = 0; node < density.length && x < plane; x += weights[node++]) {
            sum += Math.min(weights[node], plane - x) * density[node];
        }
        return sum;
    }
}
