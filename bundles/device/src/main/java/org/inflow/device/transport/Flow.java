package org.inflow.device.transport;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Numbers;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.transport.Current;

/** What flows in one potential at one bias. */
public interface Flow {
    /** The {@link #fault} of a band whose resonances cannot be told apart. */
    String DEGENERATE =
            "two resonances coincide within round-off, so their charge cannot be found. Make the wells differ slightly.";

    /** In nm⁻³ at the nodes. */
    double[] density();

    /** In A/cm². */
    double current();

    /** The relative error of the current that the model knows of; NaN if it has no estimate. */
    double error();

    /** A further relative error, if the flow was carried over from another potential by {@link MeshTransport#near}. */
    default double remainder() {
        return 0;
    }

    /** The density at any positions, in nm⁻³. */
    double[] densityAt(double[] positions);

    /** The electrons that donors hold at any positions, in nm⁻³. They are no part of the density. */
    default double[] boundAt(double[] positions) {
        return new double[positions.length];
    }

    /** Band edge plus electrostatic energy at any positions, in eV. */
    double[] potentialAt(double[] positions);

    /** Why the numbers must not be trusted, on any mesh; a sentence that starts in lower case. */
    default Optional<String> fault() {
        return Optional.empty();
    }

    /** Why this solves the model's equations without describing the device, worded like a {@link #fault}. */
    default Optional<String> unphysical() {
        return Optional.empty();
    }

    /** Figures that the model's {@link Warning}s warn of. */
    default Map<String, Double> measures() {
        return Map.of();
    }

    /** Sentences that name no bias. */
    default List<String> warnings() {
        return List.of();
    }

    /** The lowest confined levels, up to a count; none if the model does not find levels. */
    default Optional<Subbands> subbands(int count) {
        return Optional.empty();
    }

    /** Why a service's current must not be used. */
    static Optional<String> fault(String label, Current current, double tolerance) {
        if (!Double.isFinite(current.value())) {
            return Optional.of(label + " gave a current that is NaN or infinite.");
        }
        return Optional.of(label + " gave up at a relative error of " + Numbers.rounded(current.error(), 2)
                        + ". Set solver.tolerance above that.")
                .filter(cause -> !(current.error() <= tolerance));
    }

    /** The model's own share of a point; {@code positions} are those of its profile. */
    Outputs outputs(int point, double[] positions);
}
