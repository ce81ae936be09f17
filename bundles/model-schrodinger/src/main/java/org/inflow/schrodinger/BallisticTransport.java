package org.inflow.schrodinger;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.poisson.Stopping;
import org.inflow.device.transport.Convergence;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.inflow.device.transport.Warning;
import org.inflow.numerics.TransmissionCurve;
import org.inflow.schrodinger.outputs.LocalDensityOfStates;
import org.inflow.schrodinger.resonances.Continuum;
import org.inflow.schrodinger.transport.EmptyStates;
import org.inflow.schrodinger.transport.Injection;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;
import org.inflow.schrodinger.waves.WaveMethod;
import org.inflow.schrodinger.waves.WaveProblem;

/** The ballistic model as the device core sees it. */
final class BallisticTransport implements Transport {
    /** A wave's real and imaginary parts and one more row of work, for each node, energy and band of the stencil. */
    private static final double BYTES_PER_SAMPLE = 24;

    private final WaveProblem waves;
    private final Map<Integer, Grid> grids = new ConcurrentHashMap<>();

    BallisticTransport(WaveProblem waves) {
        this.waves = waves;
    }

    @Override
    public DeviceProblem problem() {
        return waves.common();
    }

    @Override
    public Meshes meshes() {
        return waves.meshing();
    }

    private Grid grid(int level) {
        return grids.computeIfAbsent(level, key -> new Grid(waves, level));
    }

    @Override
    public MeshTransport on(int level) {
        Grid grid = grid(level);
        Continuum continuum = new Continuum(grid);
        return new MeshTransport() {
            @Override
            public Mesh mesh() {
                return grid.mesh();
            }

            @Override
            public int ghosts() {
                return grid.ghosts();
            }

            @Override
            public Charge charge() {
                return (potential, bias, accuracy) -> new Injection(new Band(grid, Potential.nodal(potential), bias))
                        .charge(Math.max(1e-13, accuracy));
            }

            @Override
            public Flow flow(Potential potential, double bias) {
                return new BallisticFlow(new Band(grid, potential, bias), continuum, () -> grid(level + 1));
            }
        };
    }

    @Override
    public Convergence convergence() {
        WaveMethod method = waves.method();
        // A stencil sees the potential turn constant at the ends, which costs a wide one its order.
        int halving =
                method.reach() > 1 && problem().isSelfConsistent() ? Math.min(4, meshes().order()) : meshes().order();
        // A looser residual would save an iteration or so, at an error that no estimate sees.
        Stopping stopping = Stopping.ballistic(
                Math.min(1e-3, problem().tolerance()), problem().thermal());
        return new Convergence(
                method.order(),
                halving,
                waves.accuracy(),
                stopping,
                Injection.DENSITY_FLOOR,
                problem().thermal());
    }

    @Override
    public HeapUse heapUse(long nodes, long positions) {
        Plan plan = problem().plan();
        double samples =
                (double) nodes * Grid.lanes(nodes) * (1 + waves.method().reach());
        double rows = (double) positions
                        * plan.find(WaveProblem.WAVEFUNCTIONS).map(Series::size).orElse(0)
                + plan.find(Keys.ENERGIES).map(Series::size).orElse(TransmissionCurve.TYPICAL_ROWS)
                + (problem().wantsPictures() ? LocalDensityOfStates.VALUES / 6.0 : 0);
        return new HeapUse(
                BYTES_PER_SAMPLE * samples * problem().run().workers().count(), rows);
    }

    @Override
    public boolean canBeUnphysical() {
        return true;
    }

    @Override
    public List<Warning> warnings() {
        return EmptyStates.WARNINGS;
    }

    @Override
    public List<String> tables() {
        return List.of("transmission", "resonances", "peaks", "bound_states", "wavefunction");
    }
}
