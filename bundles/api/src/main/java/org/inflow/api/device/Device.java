package org.inflow.api.device;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/**
 * A stack of layers from x = 0 to its length. The contacts continue its outer faces for ever.
 *
 * @param smoothing of band edge and doping, in nm; 0 leaves them abrupt
 */
public record Device(List<Layer> layers, double smoothing) {
    public Device {
        if (layers.isEmpty()) {
            throw new IllegalArgumentException("a device needs a layer");
        }
        layers = List.copyOf(layers);
    }

    /** The positions of all faces, the two ends included. */
    public double[] faces() {
        // Summed in decimal, so that a face lies where the user would say it does.
        double[] faces = new double[layers.size() + 1];
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < layers.size(); i++) {
            sum = sum.add(BigDecimal.valueOf(layers.get(i).thickness()));
            faces[i + 1] = sum.doubleValue();
        }
        return faces;
    }

    public double length() {
        return faces()[layers.size()];
    }

    public Layer first() {
        return layers.get(0);
    }

    public Layer last() {
        return layers.get(layers.size() - 1);
    }

    public Profile bandEdge() {
        return profile(Layer::bandEdge, smoothing);
    }

    public Profile doping() {
        return profile(Layer::doping, smoothing);
    }

    public Profile mass() {
        return profile(Layer::mass, 0);
    }

    public Profile permittivity() {
        return profile(Layer::permittivity, 0);
    }

    private Profile profile(Function<Layer, Grade> property, double width) {
        return new Profile(faces(), layers.stream().map(property).toList(), width);
    }
}
