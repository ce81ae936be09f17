package org.inflow.api.wave;

import java.util.function.DoubleUnaryOperator;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Scheme;
import org.osgi.annotation.versioning.ConsumerType;

/** A scheme with its own solver and its own treatment of the leads. */
@ConsumerType
public interface WaveScheme extends Scheme {
    /**
     * Sets the scheme up on a mesh.
     *
     * @param mass in free-electron masses, as a function of x; the leads have that of the end nodes
     */
    Discretisation discretise(Mesh mesh, DoubleUnaryOperator mass);
}
