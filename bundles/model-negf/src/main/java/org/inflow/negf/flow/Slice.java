package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.negf.band.Band;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.Gap;
import org.inflow.negf.spectral.SpectralValues;
import org.inflow.negf.spectral.Terminals;
import org.jspecify.annotations.Nullable;

/** The rule over energy at one t = ck², and the values at those of its nodes that have been solved. */
final class Slice {
    private final Band scanned;
    private final Features features;
    private final double sharpest;
    private NodalQuadrature.Nodes nodes;
    private double step;
    private @Nullable SpectralValues values;
    private int solved;

    /** @param scanned the band in which the features were found */
    Slice(Band scanned, Features features, double sharpest, NodalQuadrature.Nodes nodes, double step) {
        this.scanned = scanned;
        this.features = features;
        this.sharpest = sharpest;
        this.step = step;
        this.nodes = nodes;
    }

    /** The same nodes for another band, if no feature can have moved out from between them. */
    Optional<Slice> movedTo(Band band) {
        return band.shiftFrom(scanned) < Cubature.DRIFT * sharpest()
                ? Optional.of(new Slice(scanned, features, sharpest, nodes, step))
                : Optional.empty();
    }

    double transverse() {
        return features.line().fixed();
    }

    int size() {
        return nodes.places().length;
    }

    double step() {
        return step;
    }

    double error(double[] terms) {
        return nodes.error(terms);
    }

    /** The half-width in eV of its sharpest feature. */
    double sharpest() {
        return features.gaps().isEmpty() ? sharpest : 0;
    }

    boolean isDegenerate() {
        return features.isDegenerate();
    }

    void halve() {
        nodes = nodes.halved();
        step /= 2;
    }

    /** The energies that {@link #take} needs. */
    double[] unsolved() {
        if (values == null) {
            return nodes.places();
        }
        double[] added = new double[size() - solved];
        Arrays.setAll(added, i -> nodes.places()[1 - nodes.firstKept() + 2 * i]);
        return added;
    }

    /** Takes the values of the {@link #unsolved} energies, which are those from {@code first} on. */
    void take(Terminals terminals, SpectralValues found, int first) {
        if (values != null && solved == size()) {
            return;
        }
        SpectralValues all = new SpectralValues(terminals, size());
        if (values == null) {
            all.take(found, first, size(), 0, 1);
        } else {
            all.take(values, 0, solved, nodes.firstKept(), 2);
            all.take(found, first, size() - solved, 1 - nodes.firstKept(), 2);
        }
        values = all;
        solved = size();
    }

    /** Its nodes, and then its narrow states if it has any, given its weight in the integral over t. */
    List<States> states(Terminals terminals, double across) {
        double[] weights = new double[size()];
        Arrays.setAll(weights, i -> across * nodes.weights()[i] * features.outsideGaps(nodes.places()[i]));
        States regular = new States(transverse(), nodes.places(), weights, Objects.requireNonNull(values), List.of());
        return narrow(features, terminals, across)
                .map(sharp -> List.of(regular, sharp))
                .orElse(List.of(regular));
    }

    static Optional<States> narrow(Features features, Terminals terminals, double across) {
        return Optional.of(features.gaps())
                .filter(narrow -> !narrow.isEmpty())
                .map(narrow -> new States(
                        features.line().fixed(),
                        narrow.stream().mapToDouble(gap -> gap.state().place()).toArray(),
                        narrow.stream()
                                .mapToDouble(state -> across * state.weight())
                                .toArray(),
                        Gap.values(terminals, narrow),
                        narrow));
    }
}
