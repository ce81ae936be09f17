package org.inflow.device.physics;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.End;
import org.inflow.numerics.band.FermiGas;
import org.inflow.numerics.band.SupplyFunction;

/**
 * What holds the electrons' Fermi levels. Between two contacts, the right one's is the bias lower than the left one's.
 *
 * @param fermi in eV, of the left contact or of the layers under a metal; minus infinity if nothing supplies electrons
 * @param thermal kT in eV
 * @param alpha the non-parabolicity along the device, in 1/eV
 */
public record Contacts(double fermi, double thermal, StackEnd first, StackEnd last, Profile alpha, Donors donors) {
    /** The {@link #excess} above which a contact does not screen the device. */
    public static final double UNSCREENED = 0.02;

    /** The rest of a sentence about a stack that {@link ActiveRegion#endsInBarrier}. */
    public static final String OUTER_LAYERS =
            "starts or ends with a barrier, but its outer layers are the leads and go on for ever. Add a contact layer outside each barrier.";

    /** Two contacts with a parabolic band, and all donors ionised. */
    public static Contacts of(Plan plan) {
        return of(plan, Profile.constant(0), Ends.CONTACTS, Donors.NONE);
    }

    public static Contacts of(Plan plan, Profile alpha, Ends ends, Donors donors) {
        Device device = plan.device();
        double length = device.length();
        double thermal = Constants.BOLTZMANN * plan.get(Keys.TEMPERATURE);
        Layer first = device.first();
        Layer last = device.last();
        OptionalDouble left = neutral(first, 0, new FermiGas(first.mass().left(), thermal, alpha.at(0)), donors, 0);
        OptionalDouble right =
                neutral(last, 1, new FermiGas(last.mass().right(), thermal, alpha.at(length)), donors, length);
        // Where the field vanishes at an undoped end, the potential floats, and the Fermi level is only the zero of
        // energy.
        boolean floats = (ends.has(End.METAL) || ends.isIsolated())
                && plan.get(Keys.CONTACTS).equals("neumann");
        double fermi = plan.find(Keys.FERMI_LEVEL)
                .orElse((ends.first() == End.METAL ? right : left).orElse(floats ? 0 : Double.NEGATIVE_INFINITY));
        double surface = fermi + plan.find(Keys.METAL_BARRIER).orElse(0.0);
        boolean filled = Double.isFinite(fermi);
        boolean pinned = plan.get(Keys.CONTACTS).equals("dirichlet") || ends.has(End.PLATE);
        boolean metalFirst = ends.first() == End.METAL;
        boolean metalLast = ends.last() == End.METAL;
        return new Contacts(
                fermi,
                thermal,
                new StackEnd(
                        ends.first(),
                        first.mass().left(),
                        metalFirst ? surface - device.bandEdge().at(0) : filled ? fermi - left.orElse(fermi) : 0,
                        pinned || metalFirst,
                        metalFirst),
                new StackEnd(
                        ends.last(),
                        last.mass().right(),
                        metalLast ? surface - device.bandEdge().at(length) : filled ? fermi - right.orElse(fermi) : 0,
                        pinned || metalLast,
                        !metalFirst),
                alpha,
                donors);
    }

    /** The Fermi level at which a doped layer is neutral at its left face, 0, or at its right, 1. */
    private static OptionalDouble neutral(Layer layer, int face, FermiGas gas, Donors donors, double x) {
        double doping = layer.doping().at(face);
        if (!(doping > 0)) {
            return OptionalDouble.empty();
        }
        double level = gas.level(doping);
        if (donors.density(x) > 0) {
            UnivariateFunction excess = trial -> gas.density(trial)
                    + donors.density(x) * Donors.filled(-donors.depth(x) - trial, gas.thermal())
                    - doping;
            // That far below both the donors and the band, neither holds an electron.
            double lowest = Math.min(level, -donors.depth(x)) - 40 * gas.thermal();
            level = new BrentSolver(1e-15, 1e-14, 0).solve(500, excess, lowest, level + gas.thermal());
        }
        return OptionalDouble.of(layer.bandEdge().at(face) + level);
    }

    /** The same without any electrons. */
    public Contacts emptied() {
        UnaryOperator<StackEnd> flat = end -> new StackEnd(end.kind(), end.mass(), 0, end.pinned(), end.biased());
        return new Contacts(Double.NEGATIVE_INFINITY, thermal, flat.apply(first), flat.apply(last), alpha, donors);
    }

    public Ends ends() {
        return new Ends(first.kind(), last.kind());
    }

    public boolean hasMetal() {
        return ends().has(End.METAL);
    }

    public boolean isAtRest() {
        return ends().isAtRest();
    }

    /** Of the first end and of the last at a bias, in eV. */
    public Grade fermiLevels(double bias) {
        return new Grade(fermi - first.fall(bias), fermi - last.fall(bias));
    }

    /** Whether nothing supplies electrons, and no Fermi level is given. */
    public boolean isEmpty() {
        return !Double.isFinite(fermi);
    }

    /** Refuses a plan that needs electrons and has none. */
    public Contacts requireElectrons(Plan plan) {
        if (isEmpty() && hasMetal()) {
            throw plan.refuse(
                    Keys.FERMI_LEVEL,
                    "solver.contacts = \"dirichlet\" holds the far end of the buffer at its band edge, so this key must say"
                            + " where the Fermi level lies there");
        } else if (isEmpty()) {
            throw plan.refuse(
                    Keys.FERMI_LEVEL,
                    "the first layer has no doping to fix the Fermi level. Dope it, or give this key. For a transistor or a"
                            + " free surface, give metal.barrier with model = \"negf\". For T(E) and levels alone, set poisson = \"none\" under [solver]"
                            + (ActiveRegion.endsInBarrier(plan.device()) ? ". The stack also " + OUTER_LAYERS : ""));
        }
        return this;
    }

    /** How far the density at an end is from its doping, as a fraction of that; 0 for an undoped end. */
    public static double excess(double density, double doping) {
        return doping > 0 ? Math.abs(density / doping - 1) : 0;
    }

    /** The highest Fermi level of the electrons in the layers. */
    public double highestFermi(double bias) {
        return isAtRest() ? fermi : fermi + Math.max(0, -bias);
    }

    /** The Fermi level of the donors at a position. */
    public double donorFermi(double x, double bias) {
        return isAtRest() ? fermi : fermi - bias * donors.fallen(x);
    }

    /**
     * The electrons that donors hold at some positions, in nm⁻³.
     *
     * @param edges band edge plus electrostatic energy there
     */
    public double[] bound(double[] positions, double[] edges, double bias) {
        double[] bound = new double[positions.length];
        Arrays.setAll(
                bound,
                i -> donors.density(positions[i])
                        * Donors.filled(
                                edges[i] - donors.depth(positions[i]) - donorFermi(positions[i], bias), thermal));
        return bound;
    }

    /** The gas of a layer with its heavier mass, and with the non-parabolicity at a position in it. */
    public FermiGas gas(Layer layer, double x) {
        return new FermiGas(Math.max(layer.mass().left(), layer.mass().right()), thermal, alpha.at(x));
    }

    /** The positions at which the non-parabolicity or the donors' level has a corner. */
    public double[] corners() {
        return DoubleStream.concat(Arrays.stream(alpha.corners()), Arrays.stream(donors.corners()))
                .toArray();
    }

    public SupplyFunction leftSupply() {
        return new SupplyFunction(first.mass(), thermal);
    }

    public SupplyFunction rightSupply() {
        return new SupplyFunction(last.mass(), thermal);
    }
}
