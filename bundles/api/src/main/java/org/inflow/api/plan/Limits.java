package org.inflow.api.plan;

/** The largest input accepted. Anything beyond is refused before memory is spent on it. */
public final class Limits {
    public static final int FILE_BYTES = 4 << 20;
    public static final int LAYERS = 10_000;
    public static final int NODES = 2_000_000;
    public static final int SERIES = 100_000;

    private Limits() {}
}
