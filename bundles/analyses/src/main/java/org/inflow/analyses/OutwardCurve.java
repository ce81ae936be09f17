package org.inflow.analyses;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.plan.Series;

/**
 * The current of one polarity as a sweep outwards from 0 V finds it: the points of a sweep that lie on that curve, and any
 * that are solved here. Biases and currents are magnitudes. For one thread.
 */
final class OutwardCurve {
    /** @param error relative */
    record Sample(double bias, double current, double error, Series state) {}

    /** In V: closer samples would add only their errors. */
    private static final double SAME_BIAS = 1e-4;

    private final int sign;
    private final BiasSweep further;
    private final NavigableMap<Double, Sample> samples = new TreeMap<>();
    private final NavigableSet<Double> jumps = new TreeSet<>();

    OutwardCurve(SweptCurve sweep, int sign) {
        this(sign, sweep.further());
        samples.put(0.0, new Sample(0, 0, 0, Series.of()));
        double before = 0;
        // Inside a jump that it has passed, a sweep may be on the other branch.
        double passed = 0;
        for (SolvedBias point : sweep.points()) {
            double bias = sign * point.bias();
            passed = bias > 0 ? passed : 0;
            if (bias > before && sign * point.jump().orElse(Double.NaN) > 0) {
                double jump = sign * point.jump().orElse(Double.NaN);
                passed = Math.max(passed, jump);
                addJump(jump);
            }
            if (point.converged() && bias > passed && sign * point.current() > 0 && isNew(bias)) {
                samples.put(bias, new Sample(bias, sign * point.current(), point.error(), point.state()));
            }
            before = bias;
        }
    }

    private OutwardCurve(int sign, BiasSweep further) {
        this.sign = sign;
        this.further = further;
    }

    OutwardCurve copy() {
        OutwardCurve copy = new OutwardCurve(sign, further);
        copy.addAll(this);
        return copy;
    }

    void addAll(OutwardCurve other) {
        other.jumps.forEach(this::addJump);
        other.samples.values().stream()
                .filter(sample -> isNew(sample.bias()))
                .forEach(sample -> samples.put(sample.bias(), sample));
    }

    private void addJump(double jump) {
        if (jumps.subSet(jump - 2 * jumpError(), jump + 2 * jumpError()).isEmpty()) {
            jumps.add(jump);
        }
    }

    private boolean isNew(double bias) {
        return samples.subMap(bias - SAME_BIAS, bias + SAME_BIAS).isEmpty();
    }

    int sign() {
        return sign;
    }

    List<Sample> samples() {
        return List.copyOf(samples.values());
    }

    /** The samples that no jump parts from a bias. One at a jump's own bias lies before it. */
    List<Sample> branch(double bias) {
        return List.copyOf(samples.subMap(
                        jumpBefore(bias).orElse(-1.0), false, jumpAfter(bias).orElse(Double.POSITIVE_INFINITY), true)
                .values());
    }

    Optional<Double> jumpBefore(double bias) {
        return Optional.ofNullable(jumps.lower(bias));
    }

    Optional<Double> jumpAfter(double bias) {
        return Optional.ofNullable(jumps.ceiling(bias));
    }

    double jumpError() {
        return further.jumpError();
    }

    /** Solves a bias from the nearest sample of its branch, and adds it. Empty if that fails. */
    Optional<Solution> solve(double bias) {
        Sample start = branch(bias).stream()
                .min(Comparator.comparingDouble(sample -> Math.abs(sample.bias() - bias)))
                .orElseGet(
                        () -> Objects.requireNonNull(samples.floorEntry(bias)).getValue());
        Optional<Solution> found = further.solve(start.state(), sign * bias);
        if (start.bias() > bias
                && found.filter(reached -> reached.jump().isPresent()).isPresent()) {
            // On the way in it fell off a branch whose start was not known.
            found = further.solve(
                    Objects.requireNonNull(samples.floorEntry(bias)).getValue().state(), sign * bias);
        }
        found = found.filter(reached -> sign * reached.current() > 0);
        found.ifPresent(reached -> {
            double jump = sign * reached.jump().orElse(Double.NaN);
            if (jump > 0) {
                jumps.subSet(jump - 2 * jumpError(), jump + 2 * jumpError()).clear();
                jumps.add(jump);
            }
            if (isNew(bias)) {
                samples.put(bias, new Sample(bias, sign * reached.current(), reached.error(), reached.state()));
            }
        });
        return found;
    }

    /** Whether a bias could be solved and is now a new sample. */
    boolean add(double bias) {
        return isNew(bias) && solve(bias).isPresent();
    }
}
