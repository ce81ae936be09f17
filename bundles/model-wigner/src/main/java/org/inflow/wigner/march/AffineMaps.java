package org.inflow.wigner.march;

import java.util.Arrays;

/**
 * Algebra of maps x → Ax + a on a fixed number of coordinates. A map is the rows of [A a], and a point is x followed by
 * 1, so that applying the map is a product. An instance holds scratch space, and serves one thread.
 */
final class AffineMaps {
    private final int size;
    private final Block square;

    AffineMaps(int coordinates) {
        size = coordinates;
        square = new Block(size, size);
    }

    /** The point with these coordinates. */
    double[] point(double[] coordinates) {
        double[] point = Arrays.copyOf(coordinates, size + 1);
        point[size] = 1;
        return point;
    }

    static double[] apply(double[][] map, double[] point) {
        return Arrays.stream(map).mapToDouble(row -> Rows.dot(row, point)).toArray();
    }

    static void setIdentity(double[][] map) {
        for (int i = 0; i < map.length; i++) {
            Arrays.fill(map[i], 0);
            map[i][i] = 1;
        }
    }

    /** The point x that a square map takes to y: x = A⁻¹(y - a). */
    double[] preimage(double[][] map, double[] image) {
        double[][] column = new double[size][1];
        for (int i = 0; i < size; i++) {
            System.arraycopy(map[i], 0, square.rows()[i], 0, size);
            column[i][0] = image[i] - map[i][size];
        }
        square.solve(column);
        return point(Arrays.stream(column).mapToDouble(row -> row[0]).toArray());
    }

    /** Rewrites Bx + b, in place, as a function of y = Ax + a: it becomes BA⁻¹y + (b - BA⁻¹a). */
    void changeCoordinates(double[][] map, double[][] newCoordinates) {
        // BA⁻¹ is found as its transpose, A⁻ᵀBᵀ, because a block divides from the left.
        double[][] quotient = new double[size][map.length];
        transposeLinearPart(newCoordinates, square.rows());
        transposeLinearPart(map, quotient);
        square.solve(quotient);
        for (int i = 0; i < map.length; i++) {
            for (int j = 0; j < size; j++) {
                map[i][j] = quotient[j][i];
                map[i][size] -= quotient[j][i] * newCoordinates[j][size];
            }
        }
    }

    private void transposeLinearPart(double[][] map, double[][] target) {
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < map.length; i++) {
                target[j][i] = map[i][j];
            }
        }
    }
}
