package org.inflow.schrodinger.outputs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.wave.Waves;
import org.inflow.device.tables.DeviceTables;
import org.inflow.numerics.Interpolation;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Side;

/** ψ(x) for a unit wave that comes from the left. */
public final class WaveFunctions {
    private WaveFunctions() {}

    /** At an energy below the left lead's edge no such wave exists, and its cells are NaN. */
    public static Table table(Band band, Series energies, double[] positions, int point) {
        Interpolation interpolation = band.grid().to(positions);
        List<Table> parts = new ArrayList<>();
        for (double energy : energies.toArray()) {
            double[][] psi = at(band, energy);
            double[] re = interpolation.apply(psi[0]);
            double[] im = interpolation.apply(psi[1]);
            parts.add(DeviceTables.atBias(
                    "wavefunction",
                    point,
                    band.bias(),
                    Column.repeated("energy_eV", "eV", energy, positions.length),
                    Column.real("x_nm", "nm", positions),
                    Column.real("re", "", re),
                    Column.real("im", "", im),
                    Column.real(
                            "modulus",
                            "",
                            IntStream.range(0, re.length)
                                    .mapToDouble(i -> Math.hypot(re[i], im[i]))
                                    .toArray())));
        }
        return Table.join(parts).get(0);
    }

    /** The first lane's value in a row, for a unit incident wave. */
    public static Complex psi(Waves waves, int row) {
        return new Complex(waves.re(row)[0], waves.im(row)[0])
                .divide(new Complex(waves.incidentRe()[0], waves.incidentIm()[0]))
                .multiply(Math.exp(waves.logScale(row)[0] - waves.logScale(0)[0]));
    }

    /** Real and imaginary parts at the nodes. */
    private static double[][] at(Band band, double energy) {
        Waves waves = band.solve(Side.LEFT, new double[] {energy}, 1);

        double[][] psi = new double[2][band.grid().mesh().size()];
        for (int node = 0; node < psi[0].length; node++) {
            Complex value = energy > band.edge(Side.LEFT)
                    ? psi(waves, node + band.grid().ghosts())
                    : Complex.NaN;
            psi[0][node] = value.getReal();
            psi[1][node] = value.getImaginary();
        }
        return psi;
    }
}
