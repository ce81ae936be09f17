package org.inflow.schrodinger.resonances;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds the poles E - iΓ/2 of a chain. The argument principle counts the zeros of the incident amplitude in a rectangle,
 * those already known are divided out, and the rectangle is split until the secant method has found the rest.
 */
public final class PoleFinder {
    /** The count could not be completed: round-off has swamped the amplitude far from the real axis. */
    public static final class Unresolved extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private record Box(double left, double right, double bottom, double top) {
        boolean holds(Complex z) {
            return z.getReal() >= left && z.getReal() < right && z.getImaginary() >= bottom && z.getImaginary() < top;
        }
    }

    private static final int MOST_EVALUATIONS = 200_000;

    /** How far, in eV, a contour keeps from a lead's edge, which is a branch point. */
    private static final double MARGIN = 1e-11;

    /** Poles closer than this, in eV, cannot be told apart. */
    private static final double SAME = 1e-13;

    private final CellChain chain;
    private final Runnable cancellation;
    private final double path;
    private final List<Complex> known = new ArrayList<>();
    private double sheet;
    private int evaluations;

    public PoleFinder(CellChain chain, Runnable cancellation) {
        this.chain = chain;
        this.cancellation = cancellation;
        path = chain.path();
    }

    /** The pole nearest to a guess, if the secant method reaches one on the same side of both leads' edges. */
    public Optional<Complex> polish(Complex guess) {
        known.clear();
        sheet = guess.getReal();
        return converge(guess, Math.abs(guess.getImaginary()) / 4)
                .filter(pole -> (pole.getReal() > chain.upperEdge()) == (sheet > chain.upperEdge())
                        && pole.getReal() > chain.lowerEdge());
    }

    /**
     * Every pole in a window down to a depth, by rising energy.
     *
     * @param seeds guesses that save work; none is needed
     */
    public List<Complex> search(double low, double high, double depth, List<Complex> seeds) {
        List<Complex> poles = new ArrayList<>();
        evaluations = 0;
        double[] limits = {chain.lowerEdge(), chain.upperEdge(), Double.POSITIVE_INFINITY};
        for (int strip = 0; strip < 2; strip++) {
            Box box = new Box(
                    Math.max(low, limits[strip] + MARGIN),
                    Math.min(high, limits[strip + 1] - MARGIN),
                    -depth,
                    depth / 7);
            if (box.left() < box.right()) {
                known.clear();
                sheet = (box.left() + box.right()) / 2;
                seeds.stream()
                        .filter(box::holds)
                        .forEach(seed -> converge(seed, Math.abs(seed.getImaginary()) / 4)
                                .filter(box::holds)
                                .filter(this::isNew)
                                .ifPresent(known::add));
                complete(box);
                poles.addAll(known);
            }
        }
        poles.sort(Comparator.comparingDouble(Complex::getReal));
        return poles;
    }

    /**
     * Whether a broad pole owes its place to where the leads were cut off. Such a pole moves with a step in the leads that
     * is too small to matter otherwise.
     */
    public boolean isArtefact(Complex pole) {
        if (Math.abs(pole.subtract(chain.upperEdge() < pole.getReal() ? chain.upperEdge() : chain.lowerEdge())
                                .sqrt()
                                .getImaginary())
                        * path
                < 2) {
            return false;
        }
        return new PoleFinder(chain.raised(1e-4), cancellation)
                .polish(pole)
                .map(moved -> moved.subtract(pole).abs() > 0.01 * Math.abs(pole.getImaginary()))
                .orElse(true);
    }

    private boolean isNew(Complex pole) {
        return known.stream().allMatch(other -> other.subtract(pole).abs() > SAME);
    }

    private void complete(Box box) {
        double width = box.right() - box.left();
        double height = box.top() - box.bottom();
        Complex centre = new Complex(box.left() + width / 2, Math.min(0, box.bottom() + height / 2));
        int missing = count(box);
        for (; missing > 0; missing--) {
            Optional<Complex> pole = converge(centre, Math.min(width, height) / 8)
                    .filter(box::holds)
                    .filter(this::isNew);
            if (pole.isEmpty()) {
                break;
            }
            known.add(pole.get());
        }
        if (missing > 0 && Math.max(width, height) < 10 * SAME) {
            known.addAll(Collections.nCopies(missing, centre));
        } else if (missing > 0 && width > height) {
            // Off centre, so that a symmetric spectrum puts no pole on the cut.
            double cut = box.left() + 0.4871 * width;
            complete(new Box(box.left(), cut, box.bottom(), box.top()));
            complete(new Box(cut, box.right(), box.bottom(), box.top()));
        } else if (missing > 0) {
            double cut = box.bottom() / 2.1 + Math.min(0, box.top()) / 2;
            complete(new Box(box.left(), box.right(), box.bottom(), cut));
            complete(new Box(box.left(), box.right(), cut, box.top() > 0 ? box.top() / 2 : box.top()));
        }
    }

    private int count(Box box) {
        Complex[] corners = {
            new Complex(box.left(), box.bottom()), new Complex(box.right(), box.bottom()),
            new Complex(box.right(), box.top()), new Complex(box.left(), box.top())
        };
        double turn = 0;
        for (int side = 0; side < 4; side++) {
            Complex from = corners[side];
            Complex span = corners[(side + 1) % 4].subtract(from);
            int pieces = 2 + (int) (path * Math.sqrt(span.abs()));
            Complex before = value(from);
            for (int piece = 0; piece < pieces; piece++) {
                Complex end = from.add(span.multiply((piece + 1.0) / pieces));
                Complex after = value(end);
                turn += turn(from.add(span.multiply((double) piece / pieces)), before, end, after);
                before = after;
            }
        }
        return (int) Math.rint(turn / (2 * Math.PI));
    }

    /** The phase gained along a segment, halved until the logarithm is nearly straight on it. */
    private double turn(Complex from, Complex before, Complex to, Complex after) {
        Complex middle = from.add(to).divide(2);
        Complex between = value(middle);
        Complex first = change(before, between);
        Complex second = change(between, after);
        if ((first.abs() < 0.8 && second.abs() < 0.8 && second.subtract(first).abs() < 0.2)
                || to.subtract(from).abs() < SAME / 10) {
            return first.getImaginary() + second.getImaginary();
        }
        return turn(from, before, middle, between) + turn(middle, between, to, after);
    }

    private static Complex change(Complex before, Complex after) {
        return new Complex(
                after.getReal() - before.getReal(),
                Math.IEEEremainder(after.getImaginary() - before.getImaginary(), 2 * Math.PI));
    }

    /** The logarithm of the amplitude with the known zeros divided out. */
    private Complex value(Complex energy) {
        cancellation.run();
        if (++evaluations > MOST_EVALUATIONS) {
            throw new Unresolved();
        }
        Complex log = chain.logIncident(energy, sheet);
        for (Complex zero : known) {
            log = log.subtract(energy.subtract(zero).log());
        }
        return log;
    }

    private Optional<Complex> converge(Complex guess, double spread) {
        Complex before = guess.add(Math.max(spread, 1e-12));
        Complex valueBefore = value(before);
        Complex here = guess;
        for (int step = 0; step < 40; step++) {
            Complex value = value(here);
            if (value.getReal() == Double.NEGATIVE_INFINITY) {
                return Optional.of(here);
            }
            Complex move = here.subtract(before)
                    .divide(change(value, valueBefore).exp().subtract(1));
            if (move.isNaN() || move.abs() > 1) {
                return Optional.empty();
            }
            // The last stride must be short too, or the secant says nothing about this point.
            double enough = 1e-9 * Math.abs(here.getImaginary()) + 8 * Math.ulp(Math.abs(here.getReal()) + 0.1);
            if (move.abs() < enough && here.subtract(before).abs() < 1e5 * enough) {
                return Optional.of(here.add(move));
            }
            before = here;
            valueBefore = value;
            here = here.add(move);
        }
        return Optional.empty();
    }
}
