package org.inflow.device.poisson;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.device.physics.SheetCharge;
import org.inflow.numerics.GaussRule;
import org.inflow.numerics.Interpolation;

/**
 * The equation (εV')' = q²(Nd - n) on a mesh, as three-point rows: the flux out of node i's cells equals the charge that
 * its row of weights gathers. The natural condition at both ends is zero field.
 *
 * @param conductance ε/h of each cell
 * @param donors what each row gathers of the doping
 * @param first the first density sample of each row; samples count from the left ghost, if there is one
 * @param ghosts density samples beyond each end
 */
@SuppressWarnings("ArrayRecordComponent") // Private to this package, and never compared.
record PoissonStencil(double[] conductance, double[] donors, int[] first, double[][] weights, int ghosts) {
    /** Equations (59) and (63) of Guo, Jiang, Lu and Yao: fourth order on a uniform mesh with one permittivity. */
    static PoissonStencil compact(Device device, Mesh mesh) {
        int last = mesh.cells();
        double h = mesh.length() / last;
        double[] conductance = new double[last];
        Arrays.fill(conductance, device.first().permittivity().left() / h);
        double[][] weights = new double[last + 1][];
        Arrays.fill(weights, new double[] {h / 12, 10 * h / 12, h / 12});
        weights[0] = new double[] {-h / 24, 10 * h / 24, 3 * h / 24};
        weights[last] = new double[] {3 * h / 24, 10 * h / 24, -h / 24};
        Profile profile = device.doping();
        double[] doping = IntStream.rangeClosed(-1, last + 1)
                .mapToDouble(i -> profile.onMesh(i * h, h))
                .toArray();
        PoissonStencil stencil = new PoissonStencil(
                conductance,
                new double[last + 1],
                IntStream.rangeClosed(0, last).toArray(),
                weights,
                1);
        Arrays.setAll(stencil.donors(), row -> stencil.gather(row, doping));
        return stencil;
    }

    /**
     * Tests the equation with its own homogeneous solutions on each cell. That is exact at the nodes, so the only error
     * is that of interpolating the density, of the order {@code points}.
     */
    static PoissonStencil galerkin(Device device, Mesh mesh, int points) {
        GaussRule rule = new GaussRule(points / 2 + 1);
        double[] inside = rule.spread(mesh);
        Interpolation density = new Interpolation(mesh, inside, points);
        Profile permittivity = device.permittivity();
        Profile doping = device.doping();
        int[] first = new int[mesh.size()];
        double[][] weights = new double[mesh.size()][];
        for (int row = 0; row < mesh.size(); row++) {
            int after = Math.min(row, mesh.cells() - 1) * rule.size();
            first[row] = density.first(Math.max(0, row - 1) * rule.size());
            weights[row] = new double[density.first(after) + density.size(after) - first[row]];
        }
        double[] conductance = new double[mesh.cells()];
        double[] donors = new double[mesh.size()];
        DoubleUnaryOperator resistivity = x -> 1 / permittivity.at(x);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int start = cell * rule.size();
            boolean flat = permittivity.at(inside[start]) == permittivity.at(inside[start + rule.size() - 1]);
            conductance[cell] = 1 / rule.integrate(resistivity, mesh.node(cell), mesh.node(cell + 1));
            for (int g = 0; g < rule.size(); g++) {
                double x = inside[start + g];
                double rising =
                        flat ? rule.node(g) : conductance[cell] * rule.integrate(resistivity, mesh.node(cell), x);
                for (int row = cell; row <= cell + 1; row++) {
                    double share = rule.weight(g) * mesh.width(cell) * (row == cell ? 1 - rising : rising);
                    density.scatter(start + g, share, weights[row], first[row]);
                    donors[row] += share * doping.at(x);
                }
            }
        }
        return new PoissonStencil(conductance, donors, first, weights, 0);
    }

    /** Shares a sheet between the two nodes around it, which keeps its charge and its dipole moment. */
    void add(SheetCharge sheet, Mesh mesh) {
        int cell = mesh.cellAt(sheet.position());
        double fraction = (sheet.position() - mesh.node(cell)) / mesh.width(cell);
        donors[cell] += (1 - fraction) * sheet.density();
        donors[cell + 1] += fraction * sheet.density();
    }

    double gather(int row, double[] samples) {
        double sum = 0;
        for (int j = 0; j < weights[row].length; j++) {
            sum += weights[row][j] * samples[first[row] + j];
        }
        return sum;
    }
}
