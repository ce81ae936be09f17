package org.inflow.api.green;

/**
 * The matrix [[a, b], [c, d]] that carries (ψ, ψ'/m) from a cell's left face to its right one, for a batch. Its
 * determinant should be 1.
 *
 * @param a ψ from ψ
 * @param b ψ from ψ'/m, in nm times free-electron masses
 * @param c ψ'/m from ψ, in the inverse of that unit
 * @param d ψ'/m from ψ'/m
 * @since 1.1
 */
public record CellMatrix(Lanes a, Lanes b, Lanes c, Lanes d) {
    /** Zeros, for a batch of up to {@code capacity} members. */
    public static CellMatrix of(int capacity) {
        return new CellMatrix(new Lanes(capacity), new Lanes(capacity), new Lanes(capacity), new Lanes(capacity));
    }
}
