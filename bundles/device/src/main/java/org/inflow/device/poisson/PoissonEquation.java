package org.inflow.device.poisson;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.SheetCharge;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.band.FermiGas;

/** Poisson's equation for a device on one mesh. Potentials are electrostatic energies at the nodes, in eV. */
public final class PoissonEquation {
    private static final double GUMMEL_FLOOR = 0.02;
    private static final int MOST_NEWTON_STEPS = 200;

    /** Keeps Newton's matrix regular where there are no electrons. It does not move the solution. */
    private static final double TRACE_DENSITY = 1e-16;

    private final Mesh mesh;
    private final PoissonStencil stencil;
    private final Contacts contacts;

    private final BoundCharge bound;
    private final double[] volume;
    private final double[] bandEdge;
    private final FermiGas[] gas;

    /**
     * @param order that of the transport scheme, which this equation matches
     * @param ghosts 1 if densities come with a ghost sample at each end, else 0
     */
    public PoissonEquation(Plan plan, Contacts contacts, Mesh mesh, int order, int ghosts) {
        Device device = plan.device();
        this.mesh = mesh;
        this.contacts = contacts;
        bound = new BoundCharge(device, contacts, mesh, Math.max(2, order));
        if (ghosts == 1 && order <= 4 && device.permittivity().isConstant()) {
            stencil = PoissonStencil.compact(device, mesh);
        } else {
            PoissonStencil plain = PoissonStencil.galerkin(device, mesh, Math.max(2, order + order % 2));
            int[] first =
                    Arrays.stream(plain.first()).map(node -> node + ghosts).toArray();
            stencil = new PoissonStencil(plain.conductance(), plain.donors(), first, plain.weights(), ghosts);
        }
        SheetCharge.of(plan).forEach(sheet -> stencil.add(sheet, mesh));
        volume = Interpolation.integrationWeights(mesh, 2);
        bandEdge = device.bandEdge().at(mesh.nodes());
        Profile mass = device.mass();
        gas = Arrays.stream(mesh.nodes())
                .mapToObj(x -> new FermiGas(
                        mass.at(x), contacts.thermal(), contacts.alpha().at(x)))
                .toArray(FermiGas[]::new);
    }

    public Mesh mesh() {
        return mesh;
    }

    public Contacts contacts() {
        return contacts;
    }

    /**
     * Solves the equation with a density that follows the change of potential as n·exp(-dV/θ), by Newton's method.
     *
     * @param density the one that {@code potential} gives, ghosts included
     */
    public double[] improve(double[] potential, double[] density, double bias, Electrostatics.Screening screening) {
        int size = mesh.size();
        double[] imbalance = flux(potential);
        double[] charge = new double[size];
        double[] theta = stiffness(potential, density, bias, screening);
        for (int i = 0; i < size; i++) {
            imbalance[i] += Constants.COULOMB * (stencil.donors()[i] - stencil.gather(i, density));
            charge[i] = Constants.COULOMB * volume[i] * (Math.max(0, density[i + stencil.ghosts()]) + TRACE_DENSITY);
        }
        double[] change = new double[size];
        change[0] = contacts.first().pinned() ? contacts.first().potential(bias) - potential[0] : 0;
        change[size - 1] = contacts.last().pinned() ? contacts.last().potential(bias) - potential[size - 1] : 0;
        double[] heights = bound.heights(potential, bias);
        double[] slope = new double[size];
        for (int round = 0; round < MOST_NEWTON_STEPS; round++) {
            double[] residual = flux(change);
            for (int i = 0; i < size; i++) {
                double growth = Math.expm1(Math.min(200, -change[i] / theta[i]));
                residual[i] += imbalance[i] - charge[i] * growth;
                slope[i] = charge[i] * (growth + 1 + 1e-9) / theta[i];
            }
            double[] reach = theta.clone();
            bound.add(heights, change, contacts.thermal(), residual, slope, reach);
            if (descend(change, solve(slope, residual), reach) < 1e-4) {
                break;
            }
        }
        Arrays.setAll(change, i -> potential[i] + change[i]);
        return change;
    }

    /** Takes Newton's step, shortened to a logarithm where the exponential would overshoot. Returns its size in θ. */
    private static double descend(double[] potential, double[] step, double[] theta) {
        double largest = 0;
        for (int i = 0; i < step.length; i++) {
            largest = Math.max(largest, Math.abs(step[i]) / theta[i]);
        }
        double damping = largest > 1 ? (1 + Math.log(largest)) / largest : 1;
        for (int i = 0; i < step.length; i++) {
            potential[i] -= damping * step[i];
        }
        return largest;
    }

    private double[] stiffness(double[] potential, double[] density, double bias, Electrostatics.Screening screening) {
        double[] theta = new double[mesh.size()];
        if (screening == Electrostatics.Screening.BOLTZMANN) {
            Arrays.fill(theta, Math.max(GUMMEL_FLOOR, contacts.thermal()));
            return theta;
        }
        double fermi = contacts.highestFermi(bias);
        for (int i = 0; i < theta.length; i++) {
            theta[i] = gas[i].stiffness(Math.max(0, density[i + stencil.ghosts()]));
        }
        // Where electrons only tunnel in, or the gas is thinner than in a contact, it is no softer than there.
        double floor = Math.min(GUMMEL_FLOOR, Math.min(theta[0], theta[theta.length - 1]));
        for (int i = 0; i < theta.length; i++) {
            theta[i] = Math.max(Math.max(theta[i], floor), (bandEdge[i] + potential[i] - fermi) / 4);
        }
        return theta;
    }

    /** The Thomas-Fermi potential with one Fermi level: a starting guess. Between two contacts the bias must be 0. */
    public double[] equilibrium(double bias) {
        int size = mesh.size();
        double[] potential = new double[size];
        // A metal's potential reaches only a little way into the layers.
        Grade start = new Grade(
                contacts.first().isMetal()
                        ? contacts.last().potential(bias)
                        : contacts.first().potential(bias),
                contacts.last().isMetal()
                        ? contacts.first().potential(bias)
                        : contacts.last().potential(bias));
        Arrays.setAll(potential, i -> start.at(mesh.node(i) / mesh.length()));
        potential[0] = contacts.first().potential(bias);
        potential[size - 1] = contacts.last().potential(bias);
        double[] theta = new double[size];
        double[] slope = new double[size];
        // Exact in both contacts: a guess that dipped below a lead would start with bound states, which stay empty.
        double[] calibration = IntStream.of(0, size - 1)
                .mapToDouble(end -> {
                    double level =
                            Math.max(-100 * contacts.thermal(), contacts.fermi() - bandEdge[end] - potential[end]);
                    return gas[end].density(level) / gas[end].roughDensity(level);
                })
                .toArray();
        Grade factor = new Grade(calibration[0], calibration[1]);
        // Cooling by halves keeps Newton's method within its reach, which is a few kT.
        for (double thermal = Math.max(0.05, contacts.thermal());
                ;
                thermal = Math.max(thermal / 2, contacts.thermal())) {
            for (int round = 0; round < MOST_NEWTON_STEPS; round++) {
                double[] residual = flux(potential);
                for (int i = 0; i < size; i++) {
                    FermiGas warm = new FermiGas(gas[i].dispersion(), thermal);
                    double level = contacts.fermi() - bandEdge[i] - potential[i];
                    double share = volume[i] * factor.at(mesh.node(i) / mesh.length());
                    double density = warm.roughDensity(level);
                    theta[i] = Math.max(thermal, Math.abs(level) / 2);
                    residual[i] += Constants.COULOMB * (stencil.donors()[i] - share * density);
                    double response = (warm.roughDensity(level + 1e-3 * thermal) - density) / (1e-3 * thermal);
                    slope[i] = Constants.COULOMB * share * (response + TRACE_DENSITY);
                }
                bound.add(bound.heights(potential, bias), new double[size], thermal, residual, slope, theta);
                if (descend(potential, solve(slope, residual), theta) < (thermal == contacts.thermal() ? 1e-7 : 1e-2)) {
                    break;
                }
            }
            if (thermal == contacts.thermal()) {
                return potential;
            }
        }
    }

    /** A guess at dV/d(bias): the Fermi level falls where electrons are scarce, and the potential follows it. */
    public double[] biasResponse(double[] potential, double[] density, double bias) {
        int size = mesh.size();
        double[] theta = stiffness(potential, density, bias, Electrostatics.Screening.FERMI);
        double contact =
                Math.max(0, Math.min(density[stencil.ghosts()], density[size - 1 + stencil.ghosts()])) + TRACE_DENSITY;
        double[] drop = new double[size];
        double[] slope = new double[size];
        for (int i = 0; i < size; i++) {
            double electrons = Math.max(0, density[i + stencil.ghosts()]) + TRACE_DENSITY;
            // A ballistic contact has no resistance, and even a slight tilt would bind states in a long one.
            double scarcity = Math.max(0, 1 / electrons - 1.05 / contact) + 1e-9 / contact;
            drop[i] = i == 0 ? 0 : drop[i - 1] + volume[i] * scarcity;
            slope[i] = Constants.COULOMB * volume[i] * electrons / theta[i];
        }
        double total = drop[size - 1];
        Arrays.setAll(drop, i -> contacts.isAtRest() ? 0 : -drop[i] / total);
        drop[0] = -contacts.first().fall(1);
        drop[size - 1] = -contacts.last().fall(1);
        double[] correction = solve(slope, flux(drop));
        Arrays.setAll(drop, i -> drop[i] - correction[i]);
        return drop;
    }

    private double[] flux(double[] potential) {
        double[] out = new double[potential.length];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double through = stencil.conductance()[cell] * (potential[cell] - potential[cell + 1]);
            out[cell] += through;
            out[cell + 1] -= through;
        }
        return out;
    }

    /** Solves (flux + slope)·x = right in place, with x = 0 at pinned ends. Pivots are sums, so nothing cancels. */
    private double[] solve(double[] slope, double[] right) {
        int last = mesh.cells();
        double[] conductance = stencil.conductance();
        double[] passed = new double[last];
        double shunt = slope[0];
        for (int i = 0; i < last; i++) {
            boolean held = contacts.first().pinned() && i == 0;
            double pivot = shunt + conductance[i];
            passed[i] = held ? 0 : conductance[i] / pivot;
            right[i + 1] += passed[i] * right[i];
            right[i] = held ? 0 : right[i] / pivot;
            shunt = slope[i + 1] + (held ? conductance[i] : shunt * passed[i]);
        }
        right[last] = contacts.last().pinned() ? 0 : right[last] / shunt;
        for (int i = last - 1; i >= 0; i--) {
            right[i] += passed[i] * right[i + 1];
        }
        return right;
    }
}
