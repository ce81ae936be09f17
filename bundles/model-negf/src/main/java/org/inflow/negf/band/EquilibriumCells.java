package org.inflow.negf.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.mesh.CellSizes;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Permittivity;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.numerics.band.FermiGas;

/** Cells for a stack with one Fermi level: fine at every interface, and wherever a depleted layer can end. */
final class EquilibriumCells implements CellSizes {
    /** kh or κh at an interface. */
    private static final double PHASE = 0.7;

    /** Cells in a field F are at most this many Airy lengths (c/mF)^⅓. */
    private static final double AIRY = 0.55;

    /** A cell is wider by this share of its distance from what made it fine. */
    private static final double WIDENING = 0.13;

    /** In screening lengths: where depletion can end, and in the rest of a doped layer. */
    private static final double SCREENING_CELL = 0.6;

    private static final double WIDEST_SCREENED = 12;

    /** kh of a thermal electron anywhere. The propagator errs in a slope if cells are much longer than its waves. */
    private static final double THERMAL_PHASE = 2.5;

    /** In nm: the growth of a wave across one cell of a barrier stays far within a double. */
    private static final double WIDEST = 12;

    /** A layer has at least this many cells if it could be a well. */
    private static final double LEAST_CELLS = 5;

    /** In nm⁻²: a channel's mesh suits at least this many electrons, 1e12 cm⁻². */
    private static final double LEAST_SHEET = 0.01;

    private final Device device;
    private final Contacts contacts;
    private final double[] faces;
    private final double lowestEdge;

    /** Those of each layer. */
    private final List<List<Focus>> foci = new ArrayList<>();

    EquilibriumCells(DeviceProblem problem) {
        device = problem.device();
        contacts = problem.contacts();
        faces = device.faces();
        lowestEdge = device.bandEdge().min();
        Plan plan = problem.plan();
        double sheet = SheetCharge.of(plan).stream()
                .mapToDouble(charge -> Math.abs(charge.density()) / 2)
                .reduce(LEAST_SHEET, Math::max);
        double bending = plan.find(Keys.METAL_BARRIER).orElse(0.0)
                + device.bandEdge().max()
                - lowestEdge
                - plan.get(Keys.BIAS).stream().reduce(0, Math::min);
        for (int index = 0; index < device.layers().size(); index++) {
            foci.add(new ArrayList<>());
            focusOn(index, sheet, bending);
        }
    }

    /** @param bending the most that the band can bend in a depleted layer, in eV */
    private void focusOn(int index, double sheet, double bending) {
        Layer layer = device.layers().get(index);
        double left = faces[index];
        double right = faces[index + 1];
        FermiGas gas = contacts.gas(layer, (left + right) / 2);
        double permittivity = Permittivity.orTypical(layer.permittivity().left());
        double doping =
                Math.max(0, Math.max(layer.doping().left(), layer.doping().right()));
        double airy =
                Math.cbrt(Constants.KINETIC * permittivity / (gas.dispersion().mass() * Constants.COULOMB * sheet));
        double height = Math.max(layer.bandEdge().left(), layer.bandEdge().right()) - lowestEdge;
        double wave = Math.max(gas.dispersion().fastestDecay(height), gas.waveNumber(gas.fermiEnergy(doping)));
        double finest = Math.min(AIRY * airy, PHASE / wave);
        double screening = doping > 0 ? 1 / gas.screening(doping, permittivity) : Double.POSITIVE_INFINITY;
        double depleted = doping > 0 ? Math.sqrt(2 * permittivity * bending / (Constants.COULOMB * doping)) : 0;
        for (int face = index; face <= index + 1; face++) {
            double x = faces[face];
            if (isInterface(face)) {
                add(x, x, finest);
                double reach = Math.min(depleted, right - left);
                add(
                        face == index ? x : x - reach,
                        face == index ? x + reach : x,
                        Math.min(WIDEST, SCREENING_CELL * screening));
            }
        }
        double widest = Math.min(
                WIDEST, Math.min(THERMAL_PHASE / gas.waveNumber(contacts.thermal()), WIDEST_SCREENED * screening));
        add(left, right, Math.min(widest, Math.max(finest, (right - left) / LEAST_CELLS)));
        if (contacts.donors().density((left + right) / 2) > 0) {
            // Donors that fill within kT screen like a classical gas.
            double debye = Math.sqrt(permittivity * contacts.thermal() / (Constants.COULOMB * doping));
            add(left, right, Math.max(finest / 2, Math.min(widest, 2 * debye)));
        }
    }

    private void add(double from, double to, double width) {
        foci.get(foci.size() - 1).add(new Focus(from, to, width, width / WIDENING));
    }

    private boolean isInterface(int face) {
        return face == 0
                ? contacts.first().isMetal()
                : face < faces.length - 1 || contacts.last().isMetal();
    }

    @Override
    public double[] faces() {
        return contacts.corners();
    }

    @Override
    public DoubleUnaryOperator within(List<Layer> layers, double fineness) {
        return x -> fineness * width(x);
    }

    /** A layer so far away that its cells would have widened past the least so far cannot count. */
    private double width(double x) {
        int found = Arrays.binarySearch(faces, x);
        int own = Math.max(0, Math.min(foci.size() - 1, found >= 0 ? found : -found - 2));
        double least = Double.POSITIVE_INFINITY;
        for (int step : new int[] {1, -1}) {
            for (int layer = own;
                    layer >= 0
                            && layer < foci.size()
                            && WIDENING * Math.max(faces[layer] - x, x - faces[layer + 1]) < least;
                    layer += step) {
                for (Focus focus : foci.get(layer)) {
                    least = Math.min(least, focus.at(x));
                }
            }
        }
        return least;
    }
}
