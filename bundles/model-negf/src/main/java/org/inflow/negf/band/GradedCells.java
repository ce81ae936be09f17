package org.inflow.negf.band;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.device.mesh.CellSizes;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.FermiGas;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.transport.DeviceProblem;

/** Cells that resolve the waves in the active region and beside it, and widen where a contact has screened the device. */
final class GradedCells implements CellSizes {
    /** kh of the occupied states. The propagator would allow more; interpolating the density does not. */
    private static final double OCCUPIED_PHASE = 0.9;

    /** kh of the fastest electrons in the active region, where the count of a wave's nodes needs less than π. */
    private static final double HIGHEST_PHASE = 2.6;

    /** Cells in a field F are at most this many Airy lengths (c/mF)^⅓. */
    private static final double AIRY = 1.0;

    /** The shares of the bias that the notch's depth and the well's fall typically are. */
    private static final double NOTCH_SHARE = 0.12;

    private static final double WELL_SHARE = 0.4;

    /** A cell widens by its least width in this many screening lengths, up to a limit. */
    private static final double WIDENING = 2.5;

    private static final double WIDEST = 12;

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
    private final double field;

    GradedCells(DeviceProblem problem, ActiveRegion active, boolean scatters) {
        device = problem.device();
        contacts = problem.contacts();
        this.active = active;
        this.scatters = scatters;
        faces = new Mesh(device.faces(), new int[] {0, device.layers().size()});
        scale = EnergyScale.of(problem.plan(), contacts, List.of(Keys.ENERGIES, Keys.RESONANCES));
        double leastContact = Math.min(doping(0), doping(device.layers().size() - 1));
        double insulating = IntStream.range(0, faces.cells())
                .filter(layer -> isActive(layer) || doping(layer) < leastContact / 10)
                .mapToDouble(faces::width)
                .sum();
        double sheet = SheetCharge.of(problem.plan()).stream()
                .mapToDouble(charge -> Math.abs(charge.density()))
                .max()
                .orElse(0);
        // A sheet between two others is partly cancelled by them.
        field = scale.bias() / (insulating + SCREENING_ALLOWANCE)
                + 0.5 * sheet * Constants.COULOMB / device.permittivity().max();
    }

    /** The faces of the active region and its wells; with scattering all inside it, since roughness acts on each. */
    @Override
    public double[] faces() {
        IntStream marked = scatters
                ? IntStream.rangeClosed(active.first(), active.end())
                : IntStream.of(active.first(), active.end());
        return DoubleStream.concat(
                        marked.mapToDouble(faces::node),
                        Arrays.stream(contacts.alpha().corners()))
                .toArray();
    }

    @Override
    public DoubleUnaryOperator within(List<Layer> layers, double fineness) {
        return x -> widest(faces.cellAt(x + INSIDE), x, fineness);
    }

    private double widest(int index, double x, double fineness) {
        Layer layer = device.layers().get(index);
        double middle = faces.node(index) + faces.width(index) / 2;
        FermiGas gas = new FermiGas(
                Math.max(layer.mass().left(), layer.mass().right()),
                contacts.thermal(),
                contacts.alpha().at(middle));
        double low = Math.min(layer.bandEdge().left(), layer.bandEdge().right());
        double high = Math.max(layer.bandEdge().left(), layer.bandEdge().right());
        double doping = doping(index);
        double screening = gas.screening(doping, layer.permittivity().left());
        double kinetic = Math.max(scale.occupied() - low, gas.fermiEnergy(doping))
                + (isActive(index) ? WELL_SHARE : NOTCH_SHARE) * scale.bias();
        double waveNumber = Math.max(
                Math.max(screening, gas.waveNumber(Math.max(kinetic, 0.01))), decay(gas, high - contacts.fermi()));
        double width = fineness
                * Math.min(OCCUPIED_PHASE / waveNumber, AIRY * Math.cbrt(Constants.KINETIC / (gas.mass() * field)));
        if (isActive(index)) {
            return Math.min(width, HIGHEST_PHASE / gas.waveNumber(scale.ceiling() - low + scale.bias()));
        }
        if (doping == 0) {
            return width;
        }
        double fromLeft = index == 0 ? Double.POSITIVE_INFINITY : x - faces.node(index);
        double fromRight = index == faces.cells() - 1 ? Double.POSITIVE_INFINITY : faces.node(index + 1) - x;
        double depleted = field * layer.permittivity().left() / (Constants.COULOMB * doping);
        // Only the layers on the side of the active region deplete.
        double screened = index < active.first()
                ? Math.min(fromLeft, fromRight - depleted)
                : Math.min(fromLeft - depleted, fromRight);
        return width * Math.min(WIDEST, 1 + Math.max(0, screened) / (WIDENING / screening + 2 * width));
    }

    /** κ at a depth below the band edge. In Kane's band it is largest at a depth of 1/2α. */
    private static double decay(FermiGas gas, double depth) {
        double deepest = Math.min(Math.max(0, Math.min(depth, Double.MAX_VALUE)), Math.min(10, 0.5 / gas.alpha()));
        return Math.sqrt(gas.mass() * deepest * (1 - gas.alpha() * deepest) / Constants.KINETIC);
    }

    private boolean isActive(int layer) {
        return layer >= active.first() && layer < active.end();
    }

    private double doping(int index) {
        Grade doping = device.layers().get(index).doping();
        return Math.max(0, Math.max(doping.left(), doping.right()));
    }
}
