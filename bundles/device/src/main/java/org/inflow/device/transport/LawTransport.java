package org.inflow.device.transport;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.inflow.api.SolveException;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.TransportLaw;
import org.inflow.device.mesh.EnergyScale;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.mesh.Meshing;
import org.inflow.device.mesh.Sides;
import org.inflow.device.mesh.WaveCells;
import org.inflow.device.physics.Contacts;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.poisson.Stopping;
import org.inflow.device.tables.DeviceTables;
import org.inflow.numerics.Interpolation;

/** A model that gives only charge and current, on a mesh and to accuracies that suit any. */
public final class LawTransport implements Transport {
    /** Of Poisson's equation and of interpolation. The error estimate holds down to the second order. */
    private static final int ORDER = 4;

    /** Densities below this share of the largest are held to an absolute error. */
    private static final double DENSITY_FLOOR = 1e-2;

    private final String label;
    private final TransportLaw law;
    private final DeviceProblem problem;
    private final Meshing meshing;

    /** @param label of the model, for messages */
    public LawTransport(String label, TransportLaw law, Plan plan, Run run) {
        this.label = label;
        this.law = law;
        problem = DeviceProblem.of(plan, run, Contacts.of(plan));
        meshing = new Meshing(
                plan,
                new Meshing.Needs(label, ORDER, false, 0),
                new WaveCells(EnergyScale.of(plan, problem.contacts(), List.of()), problem.thermal()),
                problem.prescribed(1).orElse(Profile.constant(0)));
    }

    @Override
    public DeviceProblem problem() {
        return problem;
    }

    @Override
    public Meshes meshes() {
        return meshing;
    }

    @Override
    public Convergence convergence() {
        double tolerance = problem.tolerance();
        return new Convergence(
                ORDER,
                ORDER,
                tolerance / 100,
                Stopping.ballistic(Math.min(1e-3, tolerance), problem.thermal()),
                DENSITY_FLOOR,
                problem.thermal());
    }

    @Override
    public HeapUse heapUse(long nodes, long positions) {
        return new HeapUse(0, 0);
    }

    @Override
    public List<String> tables() {
        return law.tables();
    }

    @Override
    public MeshTransport on(int level) {
        Mesh mesh = meshing.mesh(level);
        Sides sides = new Sides(mesh, ORDER);
        DeviceSetup setup = setup();
        return new MeshTransport() {
            @Override
            public Mesh mesh() {
                return mesh;
            }

            @Override
            public Charge charge() {
                return (potential, bias, accuracy) -> sides.integrating(checked(
                        new MeshBands(setup, bias, mesh, level, Potential.nodal(potential)), sides.positions()));
            }

            @Override
            public Flow flow(Potential potential, double bias) {
                MeshBands bands = new MeshBands(setup, bias, mesh, level, potential);
                return new LawFlow(bands, sides, checked(bands, sides.positions()), law.current(bands));
            }
        };
    }

    private double[] checked(BandDiagram bands, double[] positions) {
        double[] density = law.density(bands, positions.clone());
        if (density.length != positions.length || !Arrays.stream(density).allMatch(n -> n >= 0 && Double.isFinite(n))) {
            throw new SolveException(
                    label + " must give a density for each position, which is finite and not negative");
        }
        return density;
    }

    private final class LawFlow implements Flow {
        private final MeshBands bands;
        private final Sides sides;
        private final double[] sided;
        private final Current current;

        LawFlow(MeshBands bands, Sides sides, double[] sided, Current current) {
            this.bands = bands;
            this.sides = sides;
            this.sided = sided;
            this.current = current;
        }

        @Override
        public double[] density() {
            return sides.means(sided);
        }

        @Override
        public double current() {
            return current.value();
        }

        @Override
        public double error() {
            return current.error();
        }

        @Override
        public double[] densityAt(double[] positions) {
            return Arrays.stream(new Interpolation(bands.mesh(), positions, ORDER).applySided(sided))
                    .map(n -> Math.max(0, n))
                    .toArray();
        }

        @Override
        public double[] potentialAt(double[] positions) {
            return bands.bandEdge(positions);
        }

        @Override
        public Optional<String> fault() {
            return Flow.fault(label, current, problem.tolerance());
        }

        @Override
        public List<String> warnings() {
            return current.warnings();
        }

        @Override
        public Outputs outputs(int point, double[] positions) {
            return new Outputs(
                    List.of(),
                    law.rows(bands).stream()
                            .map(rows -> DeviceTables.atBias(rows, point, bands.bias()))
                            .toList(),
                    List.of(),
                    List.of());
        }
    }
}
