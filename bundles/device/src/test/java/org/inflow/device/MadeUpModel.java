package org.inflow.device;

import static org.inflow.device.Bench.KT;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.device.Device;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.DeviceModel;
import org.inflow.api.transport.TransportLaw;
import org.inflow.device.transport.LawTransport;
import org.inflow.device.transport.Transport;

/** A plugin's model, of any density and current. */
public record MadeUpModel(BiFunction<BandDiagram, double[], double[]> electrons, Function<BandDiagram, Current> flow)
        implements DeviceModel, TransportLaw {
    public static final String NAME = "made-up";

    /** A {@link #boltzmann} gas, with a current in A/cm². */
    public static MadeUpModel of(ToDoubleFunction<BandDiagram> current) {
        return new MadeUpModel(MadeUpModel::boltzmann, bands -> Current.exact(current.applyAsDouble(bands)));
    }

    /** Each half of the stack is in equilibrium with its contact, whose doping is that of the first layer. */
    public static double[] boltzmann(BandDiagram bands, double[] positions) {
        Device device = bands.setup().plan().device();
        double[] edges = bands.bandEdge(positions);
        return IntStream.range(0, positions.length)
                .mapToDouble(i -> edges[i] + (positions[i] < device.length() / 2 ? 0 : bands.bias()))
                .map(height -> device.first().doping().left() * Math.exp(-height / KT))
                .toArray();
    }

    @Override
    public Description description() {
        return Description.of(NAME, "Whatever a test needs");
    }

    @Override
    public TransportLaw transport(Plan plan, Run run) {
        return this;
    }

    @Override
    public double[] density(BandDiagram bands, double[] positions) {
        return electrons.apply(bands, positions);
    }

    @Override
    public Current current(BandDiagram bands) {
        return flow.apply(bands);
    }

    /** As the solver sees it. */
    public Transport on(Plan plan) {
        return new LawTransport(label(), this, plan, Bench.run());
    }
}
