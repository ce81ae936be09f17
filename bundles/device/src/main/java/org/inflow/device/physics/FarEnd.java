package org.inflow.device.physics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;

/**
 * The doped layers at the end of a stack that lies away from its metal: a diode's contact, or a transistor's buffer.
 *
 * @param layers from that end inwards, up to the first that is undoped or has another band edge
 * @param hasChannel whether the stack's band edge varies enough to hold a sheet of electrons
 */
public record FarEnd(List<Layer> layers, boolean hasChannel) {
    /** In screening lengths: a band bending of 0.3 eV at 300 K depletes √(2·0.3 eV/kT) ≈ 5 of them. */
    private static final double DEPLETED_THROUGH = 5;

    public static FarEnd of(Device device, boolean metalFirst) {
        List<Layer> inwards = new ArrayList<>(device.layers());
        if (metalFirst) {
            Collections.reverse(inwards);
        }
        double edge = inwards.get(0).bandEdge().at(0.5);
        Profile edges = device.bandEdge();
        return new FarEnd(
                inwards.stream()
                        .takeWhile(layer -> layer.doping().at(0.5) > 0
                                && Math.abs(layer.bandEdge().at(0.5) - edge) < Outline.BARRIER_HEIGHT)
                        .toList(),
                edges.max() - edges.min() >= Outline.BARRIER_HEIGHT);
    }

    /** A buffer's background doping, which the channel above it depletes, makes no contact. */
    public boolean isContact(double thermal) {
        double screenings = layers.stream()
                .mapToDouble(
                        layer -> Reservoirs.screenings(layer, layer.doping().at(0.5), thermal))
                .sum();
        return !layers.isEmpty()
                && (!hasChannel
                        || layers.stream().anyMatch(layer -> layer.doping().at(0.5) >= Outline.CONTACT_DOPING)
                        || screenings >= DEPLETED_THROUGH);
    }
}
