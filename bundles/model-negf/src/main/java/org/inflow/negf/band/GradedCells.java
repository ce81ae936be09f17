package org.inflow.negf.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.CellSizes;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Permittivity;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.numerics.band.FermiGas;

/**
 * Cells that resolve the waves in the active region, and widen away from it. In a reservoir each thing that needs fine
 * cells is a {@link Focus}, and the narrowest demand at a position holds.
 */
final class GradedCells implements CellSizes {
    /** kh of the occupied states. The propagator would allow more; interpolating the density does not. */
    private static final double ACTIVE_PHASE = 0.8;

    /** The same in the reservoirs, where screening hides an error from the current. */
    private static final double RESERVOIR_PHASE = 0.7;

    /** Cells at a step in doping, and where its depletion can end, in screening lengths. */
    private static final double SCREENING_CELL = 0.6;

    /** kh of the fastest electrons in the active region, where the count of a wave's nodes needs less than π. */
    private static final double HIGHEST_PHASE = 2.6;

    /** Cells in a field F are at most this many Airy lengths (c/mF)^⅓. A notch's state spans about three. */
    private static final double AIRY = 0.58;

    private static final double NOTCH_LENGTHS = 5;

    /** The share of the bias by which a well typically falls. */
    private static final double WELL_SHARE = 0.4;

    /** The most that it falls while it still holds a resonance. */
    private static final double LARGEST_SHARE = 0.6;

    /** Ripples from a step fade as 1/(kx)² in the cold, and have little weight after this many radians. */
    private static final double RIPPLE_PHASE = 6;

    /** A cell widens by its least width in this many screening lengths. */
    private static final double WIDENING = 3.3;

    /** No cell is more than this many screening lengths wide, or its exponentials could leave a double's range. */
    private static final double WIDEST = 12;

    /** A thin contact needs this many cells for one stencil of interpolation, or its far end rings. */
    private static final double LEAST_CELLS = 6;

    /** The length in nm that the contacts' own screening adds to the undoped layers, for estimating the field. */
    private static final double SCREENING_ALLOWANCE = 10;

    /** Just inside a layer, in nm. */
    private static final double INSIDE = 1e-7;

    private final Device device;
    private final Contacts contacts;
    private final ActiveRegion active;
    private final boolean scatters;
    private final Mesh faces;
    private final EnergyScale scale;
    private final double sheetField;
    private final double insulating;
    private final double field;
    private final List<Focus> foci = new ArrayList<>();

    GradedCells(DeviceProblem problem, ActiveRegion active, boolean scatters) {
        device = problem.device();
        contacts = problem.contacts();
        this.active = active;
        this.scatters = scatters;
        faces = new Mesh(device.faces(), new int[] {0, device.layers().size()});
        scale = EnergyScale.of(problem.plan(), contacts, List.of(Keys.ENERGIES, Keys.RESONANCES));
        int last = faces.cells() - 1;
        double leastContact = Math.min(doping(0), doping(last));
        insulating = SCREENING_ALLOWANCE
                + IntStream.rangeClosed(0, last)
                        .filter(layer -> isActive(layer) || doping(layer) < leastContact / 10)
                        .mapToDouble(faces::width)
                        .sum();
        double sheet = SheetCharge.of(problem.plan()).stream()
                .mapToDouble(charge -> Math.abs(charge.density()))
                .max()
                .orElse(0);
        // A sheet between two others is partly cancelled by them.
        sheetField = 0.5
                * sheet
                * Constants.COULOMB
                / Permittivity.orTypical(device.permittivity().max());
        Series biases = problem.plan().get(Keys.BIAS);
        double forward = biases.stream().reduce(0, Math::max);
        double backward = -biases.stream().reduce(0, Math::min);
        field = Math.max(field(forward, last), field(backward, 0));
        for (int layer = 0; layer <= last; layer++) {
            if (!isActive(layer)) {
                // A reservoir depletes at one sign of the bias only.
                focusOn(layer, layer < active.first() ? backward : forward);
            }
        }
    }

    private void focusOn(int index, double depleting) {
        FermiGas gas = gas(index);
        boolean before = index < active.first();
        double face = faces.node(before ? active.first() : active.end());
        double left = faces.node(index);
        double right = faces.node(index + 1);
        double near = before ? right : left;
        double airy = airy(gas);
        if (Double.isFinite(airy)) {
            add(new Focus(face, face, AIRY * airy, NOTCH_LENGTHS * airy), near);
        }
        double k = waveNumber(index, 0);
        // Warmth damps ripples over ħv/(πkT).
        double ripples = Math.min(
                RIPPLE_PHASE / k,
                2 * Constants.KINETIC * k / (Math.PI * gas.dispersion().mass() * contacts.thermal()) + 2 / k);
        add(new Focus(face, face, RESERVOIR_PHASE / k, ripples), near);
        double screening = 1 / gas.screening(doping(index), permittivity(index));
        double depleted = doping(index) > 0 ? depleted(field(depleting, index), index) : 0;
        for (int side = index; side <= index + 1; side++) {
            if (side == 0 || side == faces.cells()) {
                continue;
            }
            double x = faces.node(side);
            if (device.layers().get(side - 1).bandEdge().right()
                    != device.layers().get(side).bandEdge().left()) {
                foci.add(new Focus(x, x, RESERVOIR_PHASE / k, ripples));
            }
            if (doping(index) > 0) {
                double reach = x == near ? Math.min(depleted, right - left) : 0;
                double width = SCREENING_CELL * screening;
                foci.add(new Focus(before ? x - reach : x, before ? x : x + reach, width, WIDENING * screening));
            }
        }
        if (doping(index) > 0) {
            foci.add(new Focus(
                    left,
                    right,
                    Math.max(screening, Math.min(WIDEST * screening, (right - left) / LEAST_CELLS)),
                    screening));
        }
    }

    /** Adds a focus of a layer's material, from the layer's near face on, with the width that it has reached there. */
    private void add(Focus focus, double near) {
        double width = focus.at(near);
        foci.add(new Focus(near, near, width, focus.reach() * width / focus.width()));
    }

    /** The field F at which a bias drops over the undoped layers and a contact's depletion: bias = F·d + εF²/(2q²N). */
    private double field(double bias, int collector) {
        double depletion = doping(collector) > 0 ? depleted(1, collector) : 0;
        return sheetField + 2 * bias / (insulating + Math.sqrt(insulating * insulating + 2 * depletion * bias));
    }

    /** The thickness in nm that a field in eV/nm depletes of a doped layer. */
    private double depleted(double strength, int index) {
        return strength * permittivity(index) / (Constants.COULOMB * doping(index));
    }

    /** The faces of the active region; with scattering all inside it, where roughness acts, and the wells'. */
    @Override
    public double[] faces() {
        IntStream marked = scatters
                ? IntStream.rangeClosed(active.first(), active.end())
                : IntStream.of(active.first(), active.end());
        DoubleStream wells = active.wells().stream()
                .filter(well -> scatters)
                .flatMapToDouble(well -> DoubleStream.of(well.from(), well.to()));
        return Stream.of(marked.mapToDouble(faces::node), wells, Arrays.stream(contacts.corners()))
                .flatMapToDouble(each -> each)
                .toArray();
    }

    @Override
    public DoubleUnaryOperator within(List<Layer> layers, double fineness) {
        return x -> {
            int index = faces.cellAt(x + INSIDE);
            if (!isActive(index)) {
                return fineness
                        * foci.stream().mapToDouble(focus -> focus.at(x)).min().orElseThrow();
            }
            FermiGas gas = gas(index);
            double fastest = gas.waveNumber(scale.ceiling() - lowEdge(index) + LARGEST_SHARE * scale.bias());
            double width = Math.min(ACTIVE_PHASE / waveNumber(index, WELL_SHARE * scale.bias()), AIRY * airy(gas));
            return Math.min(fineness * width, HIGHEST_PHASE / fastest);
        };
    }

    /** The larger of k and κ that occupied states have in a layer whose band has fallen by some eV. */
    private double waveNumber(int index, double fall) {
        FermiGas gas = gas(index);
        Grade edge = device.layers().get(index).bandEdge();
        double kinetic = Math.max(scale.occupied() - lowEdge(index) + fall, gas.fermiEnergy(doping(index)));
        double decay = gas.dispersion()
                .fastestDecay(
                        Math.max(0, Math.max(edge.left(), edge.right()) - scale.occupied() + 3 * contacts.thermal()));
        return Math.max(gas.waveNumber(Math.max(kinetic, 0.01)), decay);
    }

    private double airy(FermiGas gas) {
        return Math.cbrt(Constants.KINETIC / (gas.dispersion().mass() * field));
    }

    private FermiGas gas(int index) {
        return contacts.gas(device.layers().get(index), faces.node(index) + faces.width(index) / 2);
    }

    private double permittivity(int index) {
        return Permittivity.orTypical(device.layers().get(index).permittivity().left());
    }

    private double lowEdge(int index) {
        Grade edge = device.layers().get(index).bandEdge();
        return Math.min(edge.left(), edge.right());
    }

    private boolean isActive(int layer) {
        return layer >= active.first() && layer < active.end();
    }

    private double doping(int index) {
        Grade doping = device.layers().get(index).doping();
        return Math.max(0, Math.max(doping.left(), doping.right()));
    }
}
