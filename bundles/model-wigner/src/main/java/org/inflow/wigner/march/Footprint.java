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
public record Footprint(Rule rule, int modes, int bandwidth, long cells) {
    /** The rest of the heap is for results and for the collector to work in. */
    private static final double USABLE = 0.7;

    /** Restarts that a banded problem is assumed to need because of its potential. */
    private static final int RESTARTS = 16;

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
        return Block.isDense(modes, bandwidth) && bytes() + cells * family() / depth() < available() / 2;
    }

    private double bytes() {
        double stages =
                rule instanceof Collocation collocation ? collocation.points().size() : 1;
        double scratch = 2 * 8.0 * modes * modes * (stages * stages + 1) + 8 * family();
        return scratch + restarts() * family() + 8.0 * (cells + 1) * (modes + 8);
    }

    private double family() {
        return 8.0 * depth() * modes * (depth() * modes / 2.0 + 3);
    }

    private double restarts() {
        if (Block.isDense(modes, bandwidth)) {
            return Math.min((double) cells, modes + cells / 4.0);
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
