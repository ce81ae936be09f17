package org.inflow.wigner.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.inflow.api.Constants;
import org.inflow.api.InputException;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.device.physics.Contacts;
import org.inflow.device.transport.DeviceKeys;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.Methods;

/**
 * What a Wigner solve without scattering should give: the Schrödinger model's answer in the same potential. Unlike a coarser
 * Wigner solve, it does not share the absorber's errors.
 *
 * @param current in A/cm²
 * @param density in nm⁻³ at the nodes
 */
@SuppressWarnings("ArrayRecordComponent") // Private to this package, and never compared.
record BallisticLimit(double current, double[] density) {

    /** A node closer than this to a face, in nm, is that face. */
    private static final double SLIVER = 1e-6;

    /** Empty if the Schrödinger model is not installed or cannot solve this potential. */
    static Optional<BallisticLimit> of(Methods methods, Contacts contacts, Landscape landscape, Mesh mesh) {
        Plan plan = Plan.of(sliced(landscape, mesh, contacts.first().mass()))
                .with(Keys.TEMPERATURE, methods.plan().get(Keys.TEMPERATURE))
                .with(Keys.FERMI_LEVEL, contacts.fermi())
                .with(Keys.POISSON, "none")
                .with(Keys.BIAS, Series.of(landscape.bias()))
                .with(Keys.POSITIONS, Series.of(mesh.nodes()))
                .with(Keys.ENERGIES, Series.of(contacts.fermi()))
                .with(DeviceKeys.LDOS, new Value.Flag(false));
        Result result;
        try {
            // A run of its own keeps this solve out of the progress bar and of the result's list of methods.
            result = Run.of(methods.run().catalog().services().toArray(Service[]::new))
                    .solve(plan);
        } catch (InputException | SolveException unavailable) {
            return Optional.empty();
        }
        double[] density =
                result.table("profile").column("density_cm3").numbers().toArray();
        return result.failures().isEmpty()
                ? Optional.of(new BallisticLimit(
                        result.iv().orElseThrow().currents().get(0), Vectors.scaled(1 / Constants.PER_CM3, density)))
                : Optional.empty();
    }

    /** A graded layer for each cell, through the potential at the cell's Gauss points. */
    private static Device sliced(Landscape landscape, Mesh mesh, double mass) {
        double[] faces = DoubleStream.concat(
                        Arrays.stream(mesh.nodes()),
                        Arrays.stream(landscape.bandEdge().corners()))
                .sorted()
                .toArray();
        List<Layer> layers = new ArrayList<>();
        double start = 0;
        for (double end : faces) {
            if (end - start > SLIVER) {
                double middle = (start + end) / 2;
                double reach = (end - start) / (2 * Math.sqrt(3));
                double before = landscape.applyAsDouble(middle - reach);
                double after = landscape.applyAsDouble(middle + reach);
                double mean = (before + after) / 2;
                double rise = Math.sqrt(3) * (after - before) / 2;
                layers.add(new Layer(
                        end - start,
                        new Grade(mean - rise, mean + rise),
                        Grade.flat(0),
                        Grade.flat(mass),
                        Grade.flat(1),
                        ""));
                start = end;
            }
        }
        // The leads continue the outer faces, which must therefore be exact. These also keep the last node inside.
        layers.add(0, Layer.flat(SLIVER, landscape.applyAsDouble(0), 0, mass, 1));
        layers.add(Layer.flat(SLIVER, landscape.applyAsDouble(mesh.length()), 0, mass, 1));
        return new Device(layers, 0);
    }
}
