package org.inflow.api.device;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/**
 * A stack of layers from x = 0 to its length. The contacts continue its outer faces for ever.
 *
 * @param layers from left to right; at least one
 * @param smoothing of band edge and doping, in nm; 0 leaves them abrupt
 */
public record Device(List<Layer> layers, double smoothing) {
    public Device {
        if (layers.isEmpty()) {
            throw new IllegalArgumentException("a device needs a layer");
        }
        layers = List.copyOf(layers);
    }

    /** The positions of all faces in nm, the two ends included. */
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

    /** The sum of the thicknesses, in nm. */
    public double length() {
        return faces()[layers.size()];
    }

    /** The layer that the left contact continues. */
    public Layer first() {
        return layers.get(0);
    }

    /** The layer that the right contact continues. */
    public Layer last() {
        return layers.get(layers.size() - 1);
    }

    /** The conduction edge in eV, smoothed, without any electrostatic energy. */
    public Profile bandEdge() {
        return profile(Layer::bandEdge, smoothing);
    }

    /** The net doping in nm⁻³, smoothed. Sheet charges are not part of it. */
    public Profile doping() {
        return profile(Layer::doping, smoothing);
    }

    /** The mass at the band edge, in free-electron masses. It is never smoothed. */
    public Profile mass() {
        return profile(Layer::mass, 0);
    }

    /** The static permittivity relative to the vacuum. It is never smoothed. */
    public Profile permittivity() {
        return profile(Layer::permittivity, 0);
    }

    private Profile profile(Function<Layer, Grade> property, double width) {
        return new Profile(faces(), layers.stream().map(property).toList(), width);
    }
}
