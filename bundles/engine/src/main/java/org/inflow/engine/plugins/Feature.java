package org.inflow.engine.plugins;

import java.util.List;

/**
 * A named set of bundles.
 *
 * @param bundles the file names of all that it needs, those shared with other features included
 * @param onDemand whether it starts only once a command is wanted that the running bundles lack
 */
public record Feature(String name, String summary, List<String> bundles, boolean onDemand, boolean installed) {}
