package org.inflow.schrodinger.resonances;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.device.physics.MagnusCell;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;
import org.inflow.schrodinger.waves.Side;

/** Carries potentials from a scheme's grid to Magnus cells on meshes that fit the interfaces. */
public final class Continuum {
    private static final double FLAT = 1e-14;

    /** A self-consistent potential has faint tails, which would tie broad poles to the length of the contacts. */
    private static final double SCREENED = 2e-5;

    /** The halvings of the mesh for the poles that the user asked for. */
    private static final int FINE = 2;

    private final class Cells {
        private final Mesh mesh;
        private final double[] samples;
        private final double[] mass;
        private final double[] bandEdge;
        private final Interpolation fromNodes;

        Cells(int level) {
            Device device = grid.problem().common().device();
            mesh = grid.problem().meshing().fitted(level);
            samples = MagnusCell.samples(mesh);
            mass = device.mass().at(samples);
            bandEdge = device.bandEdge().at(samples);
            fromNodes = grid.to(samples);
        }

        CellChain chain(Band band) {
            double[] potential = Vectors.add(bandEdge, 1, band.electrostatic().at(samples, fromNodes));
            return new CellChain(
                    MagnusCell.of(mesh, mass, potential),
                    band.lead(Side.LEFT),
                    band.lead(Side.RIGHT),
                    band.common().isSelfConsistent() ? SCREENED : FLAT);
        }
    }

    private final Grid grid;
    private final Map<Integer, Cells> levels = new ConcurrentHashMap<>();

    public Continuum(Grid grid) {
        this.grid = grid;
    }

    public CellChain chain(Band band) {
        return levels.computeIfAbsent(0, Cells::new).chain(band);
    }

    CellChain fineChain(Band band) {
        return levels.computeIfAbsent(FINE, Cells::new).chain(band);
    }
}
