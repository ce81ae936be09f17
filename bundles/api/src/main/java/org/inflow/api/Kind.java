package org.inflow.api;

import java.util.Locale;

/** The roles that a service can play. Names are unique within a kind. */
public enum Kind {
    /** A physical model: {@link org.inflow.api.model.Model}. */
    MODEL,
    /** A discretisation in x: {@link org.inflow.api.method.Scheme}. */
    SCHEME,
    /** A boundary condition: {@link org.inflow.api.method.Boundary}. */
    BOUNDARY,
    /** A rule of integration: {@link org.inflow.api.method.Quadrature}. */
    QUADRATURE,
    /** A source of the electrostatic energy: {@link org.inflow.api.method.Poisson}. */
    POISSON,
    /** A table of materials: {@link org.inflow.api.device.MaterialSource}. */
    MATERIALS,
    /** A file format: {@link org.inflow.api.result.Exporter}. */
    EXPORTER,
    /** A command that takes several solves: {@link org.inflow.api.model.Study}. */
    STUDY,
    /** A suite of checks for {@code plugin verify}: {@link org.inflow.api.model.Conformance}. */
    CONFORMANCE,
    /**
     * A mechanism that scatters electrons in a well.
     *
     * @since 1.1
     */
    SCATTERING,
    /**
     * Tables and scalars that follow from a device's solutions: {@link org.inflow.api.analysis.Analysis}.
     *
     * @since 1.3
     */
    ANALYSIS,
    /**
     * A way by which current crosses a stack at rest: {@link org.inflow.api.transport.Conduction}.
     *
     * @since 1.3
     */
    CONDUCTION,
    /**
     * What sweeps a device model: {@link org.inflow.api.transport.DeviceSolver}.
     *
     * @since 1.3
     */
    SOLVER,
    /**
     * Plots of results: {@link org.inflow.api.figure.Figure}.
     *
     * @since 1.3
     */
    FIGURE;

    /** The kind as users type it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
