package org.inflow.api.plan;

/** The largest input accepted. Anything beyond is refused before memory is spent on it. */
public final class Limits {
    /** The size of a deck, a profile or a measurement. */
    public static final int FILE_BYTES = 4 << 20;

    /** Layers, with groups and the rows of profiles written out. */
    public static final int LAYERS = 10_000;

    /** Nodes of a mesh. */
    public static final int NODES = 2_000_000;

    /** Points of a series. */
    public static final int SERIES = 100_000;

    /**
     * Keys in a deck's file.
     *
     * @since 1.1
     */
    public static final int KEYS = 100_000;

    /**
     * Keys, values and lines in a deck's file, each item of a list counted. Blank lines and comments are free.
     *
     * @since 1.1
     */
    public static final int ITEMS = 300_000;

    /**
     * Rows of a table that are not blank.
     *
     * @since 1.1
     */
    public static final int ROWS = 250_000;

    /**
     * Columns of a table.
     *
     * @since 1.1
     */
    public static final int COLUMNS = 1000;

    /**
     * Cells of a table.
     *
     * @since 1.1
     */
    public static final int CELLS = 1_000_000;

    /**
     * The size of a workbook once it is unpacked.
     *
     * @since 1.1
     */
    public static final int UNPACKED_BYTES = 32 << 20;

    private Limits() {}
}
