package org.inflow.scheme.negf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.WaveScheme;
import org.inflow.api.wave.WaveSolver;
import org.osgi.service.component.annotations.Component;

/**
 * The second-order non-equilibrium Green's function method: a tight-binding chain closed by the self-energies of its
 * leads, solved by the recursive Green's function algorithm. It shares no code with the other schemes, so it checks them.
 */
@Component(service = Service.class)
public final class TightBinding implements WaveScheme {
    @Override
    public Description description() {
        return Description.of("negf2", "Second-order tight-binding Green's functions with lead self-energies")
                .needing(Need.UNIFORM_MESH);
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public Discretisation discretise(Mesh mesh, DoubleUnaryOperator mass) {
        double h = mesh.length() / mesh.cells();
        // Bond i joins sites i - 1 and i; the first and the last lead into the contacts.
        double[] hopping = new double[mesh.size() + 1];
        Arrays.setAll(hopping, i -> Constants.KINETIC / (h * h * mass.applyAsDouble(mesh.node(0) + (i - 0.5) * h)));
        return new Discretisation() {
            @Override
            public double[] samples() {
                return mesh.nodes();
            }

            @Override
            public double bandWidth() {
                return 4 * Arrays.stream(hopping).min().orElseThrow();
            }

            @Override
            public WaveSolver solver(double[] potential, double leftEdge, double rightEdge) {
                return new GreenChain(hopping, potential, h);
            }
        };
    }
}
