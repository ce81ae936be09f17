package org.inflow.engine.plugins;

import java.util.List;

/**
 * A named set of bundles.
 *
 * @param bundles the file names of all that it needs, those shared with other features included
 */
public record Feature(String name, String summary, List<String> bundles, boolean installed) {}
