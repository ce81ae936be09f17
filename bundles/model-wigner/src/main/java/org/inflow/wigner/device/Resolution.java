package org.inflow.wigner.device;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.Contacts;
import org.inflow.wigner.Methods;
import org.inflow.wigner.march.Circulant;
import org.inflow.wigner.march.Distribution;
import org.inflow.wigner.march.MemoryEstimate;

/**
 * How finely a device is discretised, in momentum and in x.
 *
 * @param mesh of the device
 * @param extended the same with a flat lead at each end. A reflected and a transmitted wave stay correlated some way into
 *     the leads, and an inflow condition that is imposed sooner costs half a per cent of the current.
 */
record Resolution(MomentumGrid grid, Mesh mesh, Mesh extended) {
    /** The length of a lead over Y. */
    private static final double LEAD = 0.125;
    /** A check solve is coarser by this factor in the step of y and in the cells. */
    static final double COARSER = 1.15;

    /** And by this one in Y, on which a current can depend without trend when a resonance lies at a band edge. */
    private static final double SHORTER = 1.3;

    /** The momentum range over the largest wave number that electrons reach; f has tails beyond it. */
    private static final double HEADROOM = 2.5;

    /** Y over the span of the barriers, which must lie well inside the range that the absorber leaves alone. */
    private static final double SPANS = 26;

    /** Y over the length in which a contact's own coherence decays. */
    private static final double DECAY_LENGTHS = 60;

    private static final int FEWEST_CHOSEN_POINTS = 128;
    private static final int MOST_CHOSEN_POINTS = 512;

    /** The cells between the barriers, per step in y, for a scheme of fourth order. */
    private static final double CELLS_PER_STEP = 4;

    /** Cells widen by their finest width in this many steps of y from the barriers, up to a limit. */
    private static final double WIDENING = 7;

    private static final double WIDEST = 4;
    private static final int SAMPLES = 4096;

    /** Derives from the device what the plan leaves open. */
    static Resolution choose(Methods methods, Contacts contacts) {
        Plan plan = methods.plan();
        MomentumGrid grid = grid(plan, contacts);
        Device device = plan.device();
        boolean uniform = methods.needsUniformMesh() || plan.has(Keys.SPACING);
        int order = methods.scheme().order();
        double finest = grid.step() / (CELLS_PER_STEP * (order >= 4 ? 1 : 3));
        double[] counts = counts(device, grid, uniform);
        double wanted = counts[counts.length - 1] / finest;
        int cells = methods.requestedCells(device.length())
                .orElse(2 * (int) Math.ceil(Math.max(8, Math.min(wanted, 1e9) / 2)));
        double leads = 1 + 2 * leadLength(plan, grid) / device.length();
        new MemoryEstimate(methods.scheme().rule(), grid.points(), grid.points(), (long) (cells * leads))
                .require(plan, methods.sizeKey(WignerKeys.POINTS));
        return of(plan, grid, uniform, cells);
    }

    private static Resolution of(Plan plan, MomentumGrid grid, boolean uniform, int cells) {
        Mesh mesh = mesh(plan.device(), grid, uniform, cells);
        double length = leadLength(plan, grid);
        double width = uniform ? mesh.width(0) : WIDEST * counts(plan.device(), grid, false)[SAMPLES] / cells;
        int each = (int) Math.ceil(length / width);
        double step = uniform ? width : length / each;
        double[] nodes = new double[mesh.size() + 2 * each];
        Arrays.setAll(nodes, i -> {
            int inside = Math.max(0, Math.min(cells, i - each));
            return mesh.node(inside) + (i - each == inside ? 0 : (i - each - inside) * step);
        });
        return new Resolution(grid, mesh, new Mesh(nodes, new int[] {0, nodes.length - 1}));
    }

    private static double leadLength(Plan plan, MomentumGrid grid) {
        return plan.find(WignerKeys.LEAD_LENGTH).orElse(LEAD * grid.coherenceLength());
    }

    /** The part of a solution on the extended mesh that lies in the device. */
    Distribution cropped(Distribution f) {
        int lead = (extended.cells() - mesh.cells()) / 2;
        return new Distribution(
                mesh,
                f.velocities(),
                IntStream.rangeClosed(lead, lead + mesh.cells())
                        .mapToObj(f::node)
                        .toArray(double[][]::new));
    }

    /** Less of everything, to see how much the answer depends on it. */
    Resolution coarser(Methods methods) {
        int least = (int) (0.97 * grid.points() / (COARSER * SHORTER));
        int points = grid.points() < FEWEST_CHOSEN_POINTS ? least + least % 2 : Circulant.quickSize(least);
        MomentumGrid less = new MomentumGrid(grid.coherenceLength() / SHORTER, points, grid.mass());
        boolean uniform = methods.needsUniformMesh() || methods.plan().has(Keys.SPACING);
        int cells = Math.min(mesh.cells(), 2 * (int) Math.ceil(mesh.cells() / (2 * COARSER)));
        return of(methods.plan(), less, uniform, cells);
    }

    /** The step in y that resolves the fastest electrons of a plan. */
    static double neededStep(Plan plan, Contacts contacts) {
        Profile edge = plan.device().bandEdge();
        double bias = plan.get(Keys.BIAS).stream().map(Math::abs).max().orElse(0);
        double energy =
                edge.max() - edge.min() + bias + Math.max(0, degeneracy(plan, contacts)) + 10 * contacts.thermal();
        return Math.PI / (HEADROOM * Math.sqrt(energy * contacts.first().mass() / Constants.KINETIC));
    }

    /** The coherence length that a plan calls for. */
    static double neededLength(Plan plan, Contacts contacts) {
        // The supply function's nearest singularity lies at the energy μ + iπkT.
        double level = degeneracy(plan, contacts);
        double imaginary = (Math.hypot(level, Math.PI * contacts.thermal()) - level) / 2;
        double decay = 1 / Math.sqrt(imaginary * contacts.first().mass() / Constants.KINETIC);
        double thermal = Math.sqrt(Constants.KINETIC / contacts.first().mass() / contacts.thermal());
        double[] barriers = barriers(plan.device());
        return Math.max(SPANS * (barriers[1] - barriers[0]), DECAY_LENGTHS * Math.max(decay, thermal));
    }

    private static double degeneracy(Plan plan, Contacts contacts) {
        double left = plan.device().first().bandEdge().left() + contacts.first().bulk();
        double right = plan.device().last().bandEdge().right() + contacts.last().bulk();
        return contacts.fermi() - Math.min(plan.device().first().bandEdge().left(), Math.min(left, right));
    }

    private static MomentumGrid grid(Plan plan, Contacts contacts) {
        if (plan.find(WignerKeys.POINTS).filter(points -> points % 2 != 0).isPresent()) {
            throw plan.refuse(WignerKeys.POINTS, "an odd number of points puts a velocity at zero; use an even one");
        }
        double step = neededStep(plan, contacts);
        int most = plan.find(WignerKeys.POINTS).orElse(MOST_CHOSEN_POINTS);
        double length =
                plan.find(WignerKeys.COHERENCE_LENGTH).orElse(Math.min(neededLength(plan, contacts), most * step));
        double wanted = Math.max(FEWEST_CHOSEN_POINTS, Math.ceil(length / step - 1e-9));
        if (!plan.has(WignerKeys.POINTS) && wanted > WignerKeys.MOST_POINTS) {
            throw plan.refuse(
                    WignerKeys.COHERENCE_LENGTH,
                    "this needs " + Numbers.brief(wanted) + " points; the limit is " + WignerKeys.MOST_POINTS);
        }
        return new MomentumGrid(
                length,
                plan.find(WignerKeys.POINTS).orElseGet(() -> Circulant.quickSize((int) wanted)),
                contacts.first().mass());
    }

    /** From the first to the last change of band edge; the middle of the device if there is none. */
    private static double[] barriers(Device device) {
        double[] corners = device.bandEdge().corners();
        double middle = device.length() / 2;
        return corners.length == 0
                ? new double[] {middle, middle}
                : new double[] {corners[0], corners[corners.length - 1]};
    }

    /** ∫ dx / (relative cell width) from 0 to each of many even positions. */
    private static double[] counts(Device device, MomentumGrid grid, boolean uniform) {
        double[] barriers = barriers(device);
        double[] counts = new double[SAMPLES + 1];
        double step = device.length() / (counts.length - 1);
        for (int i = 1; i < counts.length; i++) {
            double x = (i - 0.5) * step;
            double distance = Math.max(0, Math.max(barriers[0] - x, x - barriers[1]));
            counts[i] =
                    counts[i - 1] + step / (uniform ? 1 : Math.min(WIDEST, 1 + distance / (WIDENING * grid.step())));
        }
        return counts;
    }

    /** Finest between the barriers, with a node on each face that has room for one, as Poisson's equation wants. */
    private static Mesh mesh(Device device, MomentumGrid grid, boolean uniform, int cells) {
        if (uniform) {
            return Mesh.uniform(0, device.length(), cells);
        }
        double[] counts = counts(device, grid, false);
        double[] positions = Mesh.uniform(0, device.length(), counts.length - 1).nodes();
        double[] nodes = new double[cells + 1];
        int done = 0;
        for (double face : device.faces()) {
            double start = interpolate(positions, counts, nodes[done]);
            double end = interpolate(positions, counts, face);
            int node = (int) Math.rint(cells * end / counts[counts.length - 1]);
            if (node > done && (node < cells || face == device.length())) {
                for (int i = done + 1; i < node; i++) {
                    nodes[i] = interpolate(counts, positions, start + (end - start) * (i - done) / (node - done));
                }
                nodes[node] = face;
                done = node;
            }
        }
        return new Mesh(nodes, new int[] {0, cells});
    }

    private static double interpolate(double[] rising, double[] values, double x) {
        int found = Arrays.binarySearch(rising, x);
        int i = Math.max(0, Math.min(rising.length - 2, found >= 0 ? found : -found - 2));
        return values[i] + (values[i + 1] - values[i]) * (x - rising[i]) / (rising[i + 1] - rising[i]);
    }
}
