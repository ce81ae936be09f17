package org.inflow.deck;

import java.util.Map;
import java.util.Optional;
import org.inflow.api.Origin;
import org.inflow.api.device.Crystal;
import org.inflow.api.device.Material;

/**
 * All that is known of a named material.
 *
 * @param properties values of layer keys
 * @param written where the deck gave those of them that no table did
 * @param zero of its scale of band edges; none if the deck defines it from nothing
 * @param strain in the plane of the layers
 */
record Substance(
        Material material,
        Map<String, Double> properties,
        Map<String, Origin> written,
        Optional<Crystal> crystal,
        Optional<String> zero,
        double strain) {
    String name() {
        return material.name();
    }

    /** Strained to a lattice constant in nm, if its own is known. */
    Substance on(double lattice) {
        double stretch = crystal.map(own -> lattice / own.lattice() - 1).orElse(0.0);
        return new Substance(material, properties, written, crystal, zero, stretch);
    }

    double bandEdge() {
        return material.bandEdge() + strain * crystal.map(Crystal::edgeShift).orElse(0.0);
    }

    Optional<Double> monolayer() {
        return crystal.map(own -> own.monolayer() * (1 - own.contraction() * strain));
    }

    /** In C/m², for metal-polar growth. */
    Optional<Double> polarisation() {
        return crystal.map(own -> own.spontaneous() + own.piezoelectric() * strain);
    }
}
