package org.inflow.api.transport;

import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The bands of a device at one bias.
 *
 * @since 1.3
 */
@ProviderType
public interface BandDiagram {
    /** The device. */
    Setup setup();

    /** In V. Positive bias makes a metal positive, or else the last layer. */
    double bias();

    /** The mesh on which the potential is known. It has a node on every interface, unless the scheme needs even cells. */
    Mesh mesh();

    /** How often the coarsest mesh was halved to give this one. Halve any cells of your own as often. */
    int halvings();

    /** The conduction band edge plus the electrostatic energy, in eV. It jumps at an interface, so look just beside one. */
    double[] bandEdge(double[] positions);

    /** The Fermi levels of the first end and of the last, in eV; -∞ if there are no electrons. */
    Grade fermiLevels();
}
