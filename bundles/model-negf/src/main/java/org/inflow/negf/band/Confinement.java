package org.inflow.negf.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Plan;
import org.inflow.api.scattering.Channel;
import org.inflow.device.mesh.Sides;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.BandSteps;
import org.inflow.device.physics.Outline;
import org.inflow.device.physics.SheetCharge;
import org.inflow.numerics.Vectors;

/** One well with its two barriers on a mesh: all that its levels and rates need and no potential changes. */
public final class Confinement {
    /** A sample whose band edge, less the electrostatic energy, is to be that of its barrier's summit. */
    private record Lift(boolean isSide, int index, Medium own, Medium summit) {}

    /** Band edges that differ by less than this, in eV, are equal. */
    private static final double LEVEL = 1e-9;

    private final Stack stack;
    private final ActiveRegion.Barrier before;
    private final ActiveRegion.Barrier after;
    private final int from;
    private final int wellFrom;
    private final int wellTo;
    private final int to;
    private final List<Lift> lifts = new ArrayList<>();
    private final double[] steps;
    private final Profile permittivity;
    private final double fixed;

    /** @param well its number among the plan's wells, from 0 */
    Confinement(Stack stack, int well) {
        this.stack = stack;
        before = stack.problem().active().barriers().get(well);
        after = stack.problem().active().barriers().get(well + 1);
        int[] nodes = IntStream.of(
                        stack.nodeOfFace(before.first()),
                        stack.nodeAt(before.to()),
                        stack.nodeAt(after.from()),
                        stack.nodeOfFace(after.end()))
                .sorted()
                .toArray();
        from = nodes[0];
        wellFrom = nodes[1];
        wellTo = nodes[2];
        to = nodes[3];
        Device device = stack.problem().common().device();
        Outline outline = new Outline(device);
        climb(outline, wellFrom, from);
        climb(outline, wellTo, to);
        steps = steps(device);
        permittivity = device.permittivity();
        fixed = fixed(stack.problem().common().plan());
    }

    /** Walks out through a barrier, and lifts whatever lies below the highest band edge passed. */
    private void climb(Outline outline, int inner, int outer) {
        int direction = outer > inner ? 1 : -1;
        int each = stack.problem().scheme().samples().size();
        Medium summit = stack.bareSide(direction > 0 ? stack.sideBefore(inner) : stack.sideAfter(inner));
        for (int node = inner; node != outer; node += direction) {
            int cell = direction > 0 ? node : node - 1;
            double top = outline.top(stack.layerOf(cell));
            for (int step = 0; step < each + 2; step++) {
                int place = direction > 0 ? step : each + 1 - step;
                boolean isSide = place == 0 || place > each;
                int index = place == 0
                        ? stack.sideAfter(cell)
                        : isSide ? stack.sideBefore(cell + 1) : cell * each + place - 1;
                Medium own = isSide ? stack.bareSide(index) : stack.bareSample(index);
                // A spike thinner than a monolayer is no summit, and must not be what is continued for ever.
                boolean spike = own.edge() > top + LEVEL;
                boolean isEnd = node + direction == outer && step > each;
                if (own.edge() < summit.edge() - LEVEL || (spike && isEnd)) {
                    lifts.add(new Lift(isSide, index, own, summit));
                } else if (!spike) {
                    summit = own;
                }
            }
        }
    }

    /** Lumps ΔV·|dV/dx| at the nodes. What smoothing spreads beyond the barriers stays on their outer faces. */
    private double[] steps(Device device) {
        BandSteps interfaces = new BandSteps(device);
        double[] faces = device.faces();
        double[] lumped = new double[to + 1];
        List<Grade> sums = new ArrayList<>();
        double sum = 0;
        for (int layer = 0; layer < device.layers().size(); layer++) {
            double jump = layer >= before.first() && layer <= after.end() ? interfaces.squaredStep(2 * layer) : 0;
            double grade = layer >= before.first() && layer < after.end() ? interfaces.squaredStep(2 * layer + 1) : 0;
            sums.add(new Grade(sum + jump, sum + jump + grade));
            sum += jump + grade;
            if (jump > 0 && device.smoothing() == 0) {
                lumped[stack.nodeOfFace(layer)] += jump;
            }
        }
        Profile total = new Profile(faces, sums, device.smoothing());
        // Half the step of the derivative. Sides lie further than this from a jump.
        double half = device.smoothing() == 0 ? Sides.INSIDE / 2 : 1e-3 * device.smoothing();
        double[] spread = lump(from, to, x -> Math.max(0, total.at(x + half) - total.at(x - half)) / (2 * half));
        if (device.smoothing() > 0) {
            spread[stack.nodeOfFace(before.first())] += total.at(faces[before.first()]);
            spread[stack.nodeOfFace(after.end())] += sum - total.at(faces[after.end()]);
        }
        return Vectors.add(lumped, 1, spread);
    }

    /** Gives each node between two its share of the integral of a function of the plan's x. */
    private double[] lump(int first, int last, DoubleUnaryOperator function) {
        double[] shape = new double[to + 1];
        for (int node = first; node <= last; node++) {
            int end = Math.min(stack.sideBefore(node + 1), stack.sideBefore(last) + 1);
            for (int side = Math.max(stack.sideAfter(first), stack.sideBefore(node)); side < end; side++) {
                shape[node] += stack.weight(side) * function.applyAsDouble(stack.sidePosition(side));
            }
        }
        return shape;
    }

    /** The band in which the well's levels are found: each barrier continues outwards at its summit. */
    public Band continued(Band band) {
        return lifts.isEmpty()
                ? band
                : band.changed((sides, samples) -> {
                    for (Lift lift : lifts) {
                        Medium actual = lift.isSide() ? band.side(lift.index()) : band.sample(lift.index());
                        Medium summit = lift.summit();
                        (lift.isSide() ? sides : samples)[lift.index()] =
                                new Medium(actual.edge() - lift.own().edge() + summit.edge(), summit.dispersion());
                    }
                });
    }

    /** The electrons in nm⁻² between the middles of the two barriers, by Gauss's law from a band's potential. */
    public double electrons(Band band) {
        Mesh mesh = stack.planMesh();
        double[] potential = band.potential().atNodes();
        int left = mesh.cellAt(before.middle());
        int right = mesh.cellAt(after.middle());
        IntToDoubleFunction displacement = cell -> permittivity.at(mesh.node(cell) + mesh.width(cell) / 2)
                * (potential[cell + 1] - potential[cell])
                / mesh.width(cell);
        return fixed - (displacement.applyAsDouble(right) - displacement.applyAsDouble(left)) / Constants.COULOMB;
    }

    /** The fixed charge in nm⁻² between the same two places. */
    private double fixed(Plan plan) {
        double left = before.middle();
        double right = after.middle();
        Profile doping = plan.device().doping();
        return Arrays.stream(lump(from, to, x -> x > left && x < right ? doping.at(x) : 0))
                        .sum()
                + SheetCharge.of(plan).stream()
                        .filter(sheet -> sheet.position() > left && sheet.position() < right)
                        .mapToDouble(SheetCharge::density)
                        .sum();
    }

    /** Where a channel acts, as a weight for each node up to {@link #to}: in its own unit, and still without φ². */
    public double[] weights(Channel channel) {
        if (channel instanceof Channel.Local local) {
            return lump(from, to, local.strength());
        }
        if (channel instanceof Channel.Steps) {
            return steps.clone();
        }
        if (channel instanceof Channel.Interfaces interfaces) {
            double[] shape = new double[to + 1];
            int layers = stack.problem().common().device().layers().size();
            for (int face = Math.max(1, before.first()); face <= Math.min(layers - 1, after.end()); face++) {
                shape[stack.nodeOfFace(face)] += interfaces.strength().applyAsDouble(face);
            }
            return shape;
        }
        return lump(wellFrom, wellTo, x -> 1);
    }

    /** The node on the outer face of the first barrier. */
    public int from() {
        return from;
    }

    public int wellFrom() {
        return wellFrom;
    }

    public int wellTo() {
        return wellTo;
    }

    /** The node on the outer face of the second. */
    public int to() {
        return to;
    }
}
