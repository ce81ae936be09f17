package org.inflow.api.plan;

/** What a quantity measures. */
public enum Dimension {
    NUMBER(""),
    LENGTH("nm"),
    ENERGY("eV"),
    VOLTAGE("V"),
    TEMPERATURE("K"),
    DENSITY("cm^-3"),
    TIME("fs"),
    MASS("m0"),
    AREA("cm^2"),
    CURRENT("A"),
    CURRENT_DENSITY("A/cm^2"),
    /**
     * Particles or charges on an area.
     *
     * @since 1.1
     */
    SHEET_DENSITY("cm^-2"),
    /**
     * The inverse of an energy.
     *
     * @since 1.1
     */
    PER_ENERGY("1/eV"),
    /**
     * Electrical resistance.
     *
     * @since 1.1
     */
    RESISTANCE("ohm"),
    /**
     * Resistance times area, as of a contact.
     *
     * @since 1.1
     */
    SPECIFIC_RESISTANCE("ohm cm^2");

    private final String unit;

    Dimension(String unit) {
        this.unit = unit;
    }

    /** The unit of a bare number, and of the values that a plan returns. */
    public String unit() {
        return unit;
    }
}
