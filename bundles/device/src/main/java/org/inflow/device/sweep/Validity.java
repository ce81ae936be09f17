package org.inflow.device.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.physics.XValley;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Warning;

/**
 * How far one solution can be trusted. {@link Warnings} words the measures of a whole sweep.
 *
 * @param failure why it must not be used at all
 */
record Validity(Optional<String> failure, Map<String, Double> measures) {
    /** The larger relative error of current and density. */
    static final String ERROR = "error";

    /** 1 if the solution does not describe the device. */
    static final String UNPHYSICAL = "unphysical";

    /** As {@link XValley#reach} gives it. */
    static final String X_REACH = "x_reach";

    /** The least relative difference between density and doping in the reservoir where that is largest. */
    static final String DEPLETED = "depleted";

    /** Before the text of a warning that a plugin has worded. */
    static final String WORDED = "warning: ";

    static Validity on(DeviceProblem problem, Refinement refined) {
        MeshSolution solution = refined.solution();
        Flow flow = solution.flow();
        Optional<String> failure = flow.unphysical()
                .or(() -> solution.converged()
                        ? flow.fault()
                        : Optional.of(problem.poisson().label() + " did not converge: the residual is "
                                + Numbers.rounded(solution.residual(), 2) + " eV."))
                .map(cause -> "At " + Numbers.rounded(solution.bias(), 9) + " V, " + cause);
        if (failure.isPresent()) {
            // Whatever else is wrong with such a point is a symptom.
            return new Validity(failure, flow.unphysical().isPresent() ? Map.of(UNPHYSICAL, 1.0) : Map.of());
        }
        Map<String, Double> measures = new LinkedHashMap<>();
        double error = Math.max(refined.currentError(), refined.densityError());
        if (Double.isFinite(error)) {
            measures.put(ERROR, error);
        }
        if (problem.isSelfConsistent()) {
            measures.put(Warning.UNSCREENED, unscreened(problem, flow));
        }
        if (!problem.contacts().isAtRest()) {
            measures.put(X_REACH, problem.xValley().reach(problem.contacts(), solution.bias(), flow::potentialAt));
        }
        measures.putAll(flow.measures());
        flow.warnings().forEach(text -> measures.put(WORDED + text, 1.0));
        return new Validity(failure, measures);
    }

    /** As {@link Warning#UNSCREENED}. A metal screens whatever lies beside it, and a charged surface is not neutral. */
    static double unscreened(DeviceProblem problem, Flow flow) {
        Device device = problem.device();

        double[] density = flow.density();
        double[] bound = flow.boundAt(new double[] {0, device.length()});
        double left = Contacts.excess(density[0], device.first().doping().left() - bound[0]);
        double right = Contacts.excess(
                density[density.length - 1], device.last().doping().right() - bound[1]);
        List<SheetCharge> sheets = SheetCharge.of(problem.plan());
        DoublePredicate charged = x -> sheets.stream().anyMatch(sheet -> sheet.position() == x && sheet.density() != 0);
        return Math.max(
                problem.contacts().first().isMetal() || charged.test(0) ? 0 : left,
                problem.contacts().last().isMetal() || charged.test(device.length()) ? 0 : right);
    }
}
