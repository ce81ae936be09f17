package org.inflow.api.result;

import org.inflow.api.Kind;

/**
 * A service that a result came from.
 *
 * @param kind the service's role
 * @param name the service's name
 * @param bundle the symbolic name of the bundle that holds it
 * @param version that bundle's version
 * @param checksum SHA-256 of the bundle's jar
 */
public record Provenance(Kind kind, String name, String bundle, String version, String checksum) {}
