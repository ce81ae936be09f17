package org.inflow.wigner.march;

import org.inflow.api.Numbers;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Collocation;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.Upstream;

/**
 * The memory that a solve needs.
 *
 * @param modes the number of velocities
 * @param bandwidth of the coupling
 */
public record MemoryEstimate(Rule rule, int modes, int bandwidth, long cells) {
    /** The rest of the heap is for results and for the collector to work in. */
    private static final double USABLE = 0.7;

    /** Restarts that a banded problem is assumed to need because of its potential. */
    private static final int RESTARTS = 16;

    /** A Java array's header, which takes the room of two doubles. */
    private static final int HEADER_DOUBLES = 2;

    /** An allowance at each node, beside f, for its array's header, its position and its moments. */
    private static final int DOUBLES_EACH_NODE = 8;

    /** The two marches run at once. */
    private static final int MARCHES = 2;

    /** An allowance for a march's family, the stepper's work on it, and the copies made during a restart. */
    private static final int LIVE_FAMILIES_EACH_MARCH = 4;

    /** A dense problem is assumed to restart this often, and once for each mode. {@link MarchMonitor} counts the truth. */
    private static final double CELLS_EACH_DENSE_RESTART = 4;

    static double available() {
        return USABLE * Runtime.getRuntime().maxMemory();
    }

    public boolean fits() {
        return bytes() <= available();
    }

    /** Refuses a problem that does not fit, blaming a key. */
    public void require(Plan plan, Parameter<?> key) {
        if (!fits()) {
            throw plan.refuse(
                    key,
                    cells + " cells with " + modes + " velocities need about " + gigabytes(bytes())
                            + " of memory, and the Java heap leaves " + gigabytes(available())
                            + ". Use fewer of either, or a larger heap (-Xmx in lib/jvm.options)");
        }
    }

    /** Whether storing the whole family at each node pays and fits. */
    boolean keepsBases() {
        return Block.isDense(modes, bandwidth) && bytes() + cells * familyBytes() / depth() < available() / 2;
    }

    /** The marches' working space, one family stored at each restart, and the solution. */
    private double bytes() {
        double stages =
                rule instanceof Collocation collocation ? collocation.points().size() : 1;
        // A stepper has the coupling, modes², and the system for all its stages, (stages · modes)².
        double stepper = (double) Double.BYTES * modes * modes * (1 + stages * stages);
        double working = MARCHES * (stepper + LIVE_FAMILIES_EACH_MARCH * familyBytes());
        double solution = Double.BYTES * (cells + 1.0) * (modes + DOUBLES_EACH_NODE);
        return working + restarts() * familyBytes() + solution;
    }

    /** A {@link SolutionFamily} has a row for each mode at each node, and half of those modes are its coordinates. */
    private double familyBytes() {
        int rows = depth() * modes;
        return matrixBytes(rows, rows / 2.0 + 1);
    }

    static double matrixBytes(int rows, double columns) {
        return (double) Double.BYTES * rows * (columns + HEADER_DOUBLES);
    }

    /** One for each growth by {@link HalfMarch#GROWTH}. */
    private double restarts() {
        if (Block.isDense(modes, bandwidth)) {
            return Math.min((double) cells, modes + cells / CELLS_EACH_DENSE_RESTART);
        }
        // Against the flight, the extra roots of a long formula grow by at least this factor a step.
        double parasitic = 1;
        if (rule instanceof Upstream upstream && depth() > 1) {
            Series derivative = upstream.formulas().get(depth() - 1).derivative();
            parasitic = Math.pow(Math.abs(derivative.get(0) / derivative.get(depth())), 1.0 / (depth() - 1));
        }
        return RESTARTS + cells * Math.max(0, Math.log(parasitic)) / Math.log(HalfMarch.GROWTH);
    }

    int depth() {
        return rule instanceof Upstream upstream ? upstream.formulas().size() : 1;
    }

    private static String gigabytes(double bytes) {
        return Numbers.rounded(bytes / 1e9, 2) + " GB";
    }
}
