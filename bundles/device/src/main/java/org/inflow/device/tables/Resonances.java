package org.inflow.device.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Constants;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.device.transport.DeviceKeys;
import org.inflow.numerics.PhaseScan;

/** Which poles E - iΓ/2 of a band are resonances, and their tables. Each model finds its poles in its own way. */
public final class Resonances {
    /** The table {@code peaks} has no more rows than this. */
    public static final int MOST_PEAKS = 40;

    private final double widest;
    private final double lowerLead;

    /** @param lowerLead the lower of the leads' band edges, in eV */
    public Resonances(Plan plan, double lowerLead) {
        widest = plan.get(DeviceKeys.MAX_WIDTH);
        this.lowerLead = lowerLead;
    }

    public static Complex pole(double energy, double width) {
        return new Complex(energy, -width / 2);
    }

    public static Complex pole(PhaseScan.Peak peak) {
        return pole(peak.energy(), peak.width());
    }

    /** Γ in eV. */
    public static double width(Complex pole) {
        return -2 * pole.getImaginary();
    }

    /** The Γ of the widest resonance at an energy. A pole wider than its height above the lower lead decays within a period. */
    public double widest(double energy) {
        return Math.min(widest, energy - lowerLead);
    }

    public boolean includes(Complex pole) {
        return width(pole) <= widest(pole.getReal());
    }

    /**
     * Some poles, and the resonances among others that are new, by rising energy.
     *
     * @param error from a pole's Γ to the distance within which another pole is the same
     */
    public List<Complex> joined(List<Complex> known, List<Complex> others, DoubleUnaryOperator error) {
        List<Complex> all = new ArrayList<>(known);
        for (Complex pole : others) {
            if (includes(pole)
                    && all.stream().allMatch(other -> other.subtract(pole).abs() > error.applyAsDouble(width(pole)))) {
                all.add(pole);
            }
        }
        all.sort(Comparator.comparingDouble(Complex::getReal));
        return all;
    }

    /**
     * The levels of one bias.
     *
     * @param inWindow the resonances within {@code study.resonances}, if the plan has that
     * @param bound the energies of the bound states
     */
    public static List<Table> tables(
            int point, double bias, Optional<List<Complex>> inWindow, List<Complex> peaks, double[] bound) {
        return Stream.concat(
                        inWindow.map(poles -> table("resonances", poles)).stream(),
                        Stream.of(
                                table("peaks", peaks.subList(0, Math.min(MOST_PEAKS, peaks.size()))),
                                Table.of("bound_states", Column.real("energy_eV", "eV", bound))))
                .map(rows -> DeviceTables.atBias(rows, point, bias))
                .toList();
    }

    private static Table table(String name, List<Complex> poles) {
        return Table.of(
                name,
                Column.real(
                        "energy_eV",
                        "eV",
                        poles.stream().mapToDouble(Complex::getReal).toArray()),
                Column.real(
                        "width_eV",
                        "eV",
                        poles.stream().mapToDouble(Resonances::width).toArray()),
                Column.real(
                        "lifetime_ps",
                        "ps",
                        poles.stream()
                                .mapToDouble(pole -> Constants.HBAR / width(pole) / 1000)
                                .toArray()));
    }
}
