package org.inflow.engine.plugins;

import java.nio.file.Path;
import java.util.List;

/**
 * A file in the deploy folder.
 *
 * @param bundle its symbolic name; empty if the file is not a bundle
 * @param services the labels of the services that are in use
 * @param problems why it, or a part of it, is not
 */
public record Plugin(Path file, String bundle, String version, List<String> services, List<String> problems) {}
