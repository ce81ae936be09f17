package org.inflow.api.result;

import org.inflow.api.Kind;

/**
 * A service that a result came from.
 *
 * @param checksum SHA-256 of the bundle's jar
 */
public record Provenance(Kind kind, String name, String bundle, String version, String checksum) {}
