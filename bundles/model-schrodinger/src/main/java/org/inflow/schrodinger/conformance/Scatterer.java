package org.inflow.schrodinger.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.outputs.WaveFunctions;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.WaveMethod;

/** A wave method applied to a potential given as a function, with ħ = 1 and no contacts or electrostatics. */
public final class Scatterer {
    /** The mass, in free-electron masses, for which E = k²/2. */
    public static final double UNIT_MASS = 2 * Constants.KINETIC;

    private final Discretisation discretisation;
    private final WaveSolver solver;
    private final int nodes;

    /** @param mass as a multiple of the unit mass */
    public Scatterer(WaveMethod method, Mesh mesh, DoubleUnaryOperator potential, DoubleUnaryOperator mass) {
        discretisation = method.discretiser().on(mesh, x -> UNIT_MASS * mass.applyAsDouble(x));
        solver = discretisation.solver(
                Arrays.stream(discretisation.samples()).map(potential).toArray(),
                potential.applyAsDouble(mesh.node(0)),
                potential.applyAsDouble(mesh.node(mesh.cells())));
        nodes = mesh.size();
    }

    public Waves solve(double... energies) {
        Waves waves = new Waves(nodes + 2 * discretisation.ghosts(), energies.length);
        solver.solve(energies, energies.length, waves);
        return waves;
    }

    public double[] logTransmission(double... energies) {
        Waves waves = solve(energies);
        return IntStream.range(0, energies.length)
                .mapToDouble(lane -> Band.logTransmission(waves, lane))
                .toArray();
    }

    /** ψ at every node, for a unit incident wave. */
    public List<Complex> wave(double energy) {
        Waves waves = solve(energy);
        return IntStream.range(0, nodes)
                .mapToObj(node -> WaveFunctions.psi(waves, node + discretisation.ghosts()))
                .toList();
    }

    /** The exact transmission of V = sech²x (Landau and Lifshitz, Quantum Mechanics, §25). */
    public static double sechTransmission(double energy) {
        double sinh = Math.sinh(Math.PI * Math.sqrt(2 * energy));
        double cosh = Math.cosh(Math.PI * Math.sqrt(7) / 2);
        return sinh * sinh / (sinh * sinh + cosh * cosh);
    }

    /** The largest error in that transmission on [-20, 20], from below the top of the barrier to above it. */
    public static double sechError(WaveMethod method, int cells) {
        double[] energies = {0.5, 0.75, 1, 1.25, 1.5};
        double[] logs = new Scatterer(method, Mesh.uniform(-20, 20, cells), x -> Math.pow(Math.cosh(x), -2), x -> 1)
                .logTransmission(energies);
        return Vectors.distance(
                Arrays.stream(logs).map(Math::exp).toArray(),
                Arrays.stream(energies).map(Scatterer::sechTransmission).toArray());
    }
}
