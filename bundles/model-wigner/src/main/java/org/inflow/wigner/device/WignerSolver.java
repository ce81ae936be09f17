package org.inflow.wigner.device;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.inflow.api.Constants;
import org.inflow.device.physics.Contacts;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.Methods;
import org.inflow.wigner.march.Distribution;

/** The Wigner equation of a device at one resolution, for any potential. */
final class WignerSolver {
    private final Methods methods;
    private final Contacts contacts;
    private final Resolution resolution;
    private final Optional<Relaxation> relaxation;

    WignerSolver(Methods methods, Contacts contacts, Resolution resolution) {
        this(methods, contacts, resolution, Optional.empty());
    }

    private WignerSolver(Methods methods, Contacts contacts, Resolution resolution, Optional<Relaxation> relaxation) {
        this.methods = methods;
        this.contacts = contacts;
        this.resolution = resolution;
        this.relaxation = relaxation;
    }

    /** This transport with scattering towards the equilibrium of a potential at zero bias. */
    WignerSolver relaxing(double time, Landscape equilibrium) {
        return new WignerSolver(
                methods, contacts, resolution, Optional.of(new Relaxation(time, solve(equilibrium, fraction -> {}))));
    }

    /** f in nm⁻², so that the density is ∫ f dk/2π. */
    Distribution solve(Landscape landscape, DoubleConsumer progress) {
        MomentumGrid grid = resolution.grid();
        double length = resolution.mesh().length();
        FilteredPotential potential =
                new FilteredPotential(landscape, landscape.bandEdge().corners(), length, grid);
        double left = contacts.fermi() - landscape.applyAsDouble(0);
        double right = contacts.fermi() - landscape.bias() - landscape.applyAsDouble(length);
        double[] supply = Arrays.stream(grid.waveNumbers())
                .map(k -> contacts.leftSupply().at((k > 0 ? left : right) - grid.kinetic() * k * k))
                .toArray();
        DeviceEquation equation =
                new DeviceEquation(grid, potential, methods.plan().get(WignerKeys.ABSORBER), relaxation);
        return resolution.cropped(methods.solve(equation, resolution.extended(), supply, progress));
    }

    /** In nm⁻³ at the nodes. */
    double[] density(Distribution f) {
        return Vectors.scaled(1 / resolution.grid().coherenceLength(), f.density());
    }

    /** In A/cm² at the nodes. */
    double[] currents(Distribution f) {
        return Vectors.scaled(
                Constants.AMPERE_PER_CM2 / Constants.HBAR / resolution.grid().coherenceLength(), f.current());
    }

    /** The mean over x: an upwind scheme conserves a flux between its nodes, not the one at them. */
    double current(Distribution f) {
        double[] currents = currents(f);
        return f.integral(node -> currents[node]) / f.mesh().length();
    }
}
