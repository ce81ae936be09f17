package org.inflow.api;

import java.util.Locale;

/** The roles that a service can play. Names are unique within a kind. */
public enum Kind {
    MODEL,
    SCHEME,
    BOUNDARY,
    QUADRATURE,
    POISSON,
    MATERIALS,
    EXPORTER,
    STUDY,
    CONFORMANCE,
    /**
     * A mechanism that scatters electrons in a well.
     *
     * @since 1.1
     */
    SCATTERING;

    /** The kind as users type it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
