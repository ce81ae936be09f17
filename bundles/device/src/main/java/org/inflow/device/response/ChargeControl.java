package org.inflow.device.response;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.inflow.api.Constants;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.poisson.PoissonEquation;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Linearisation;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Capacitance;
import org.inflow.numerics.Vectors;

/** Finds the coefficients of an {@link JoinedAdmittance} on one mesh. Several threads may share it. */
public final class ChargeControl {
    /** Charge control holds while a photon's energy is below this share of a level's width and of the level spacing. */
    private static final double PHOTON_SHARE = 0.5;

    /** In V: the step at zero bias fades out over kT, or over this if that is less. */
    private static final double LEAST_FADE = 5e-3;

    private final Map<Boolean, OneWayAdmittance> resting = new ConcurrentHashMap<>();
    private final Supplier<double[]> equilibrium;
    private final DeviceProblem problem;
    private final MeshTransport transport;
    private final PoissonEquation equation;
    private final Mesh mesh;
    private final ActiveRegion active;

    private final BarrierPlanes planes;
    private final Capacitance plates;

    /** @param equilibrium the electrostatic energy at the nodes at 0 V; not read if it is prescribed */
    public ChargeControl(
            Transport model, MeshTransport transport, PoissonEquation equation, Supplier<double[]> equilibrium) {
        this.equilibrium = equilibrium;
        this.transport = transport;
        this.equation = equation;
        problem = model.problem();
        mesh = transport.mesh();
        active = model.active();
        planes = new BarrierPlanes(model, mesh);
        plates = new Capacitance(problem.device().permittivity(), mesh.nodes());
    }

    /** Refuses a plan that asks for frequencies in vain. */
    public static void check(Transport model) {
        DeviceProblem problem = model.problem();
        Plan plan = problem.plan();
        if (problem.contacts().isAtRest() || !model.parts().isEmpty()) {
            throw plan.refuse(
                    Keys.FREQUENCIES,
                    "only a single device between two doped contacts has a response to frequency. Remove this key:"
                            + " small_signal.csv has the conductance and the capacitance");
        } else if (model.on(0).linearised().isEmpty()) {
            throw plan.refuse(
                    Keys.FREQUENCIES,
                    "the model " + plan.get(Keys.MODEL) + " has no response to frequency. Set model = \"negf\"");
        }
        problem.contacts().requireElectrons(plan);
        if (problem.prescribed(1).filter(Profile::isConstant).isPresent()) {
            throw plan.refuse(
                    Keys.FREQUENCIES, "the bias must drop somewhere. Remove solver.poisson, or set it to \"ramp\"");
        }
        if (!(problem.device().permittivity().min() > 0)) {
            throw plan.refuse(Keys.FREQUENCIES, "a capacitance needs the permittivity of every layer");
        }
    }

    /** @param solved the electrostatic energy at the nodes; not read if it is prescribed */
    public Admittance at(double[] solved, double bias) {
        boolean reverse = bias < 0;
        double share = (1 - Math.abs(bias) / Math.max(LEAST_FADE, problem.thermal())) / 2;
        return new JoinedAdmittance(
                bias == 0 ? atRest(false) : oneWay(solved, bias),
                Optional.of(share)
                        .filter(part -> part > 0)
                        .map(part -> new JoinedAdmittance.Step(atRest(reverse), atRest(!reverse), part)));
    }

    private OneWayAdmittance atRest(boolean reverse) {
        return resting.computeIfAbsent(reverse, key -> oneWay(equilibrium.get(), reverse ? -Double.MIN_NORMAL : 0));
    }

    private OneWayAdmittance oneWay(double[] solved, double bias) {
        Potential potential = problem.prescribed(bias)
                .map(ramp -> Potential.exact(ramp, mesh))
                .orElse(Potential.nodal(solved));
        Linearisation model = transport.linearised().orElseThrow().apply(potential, bias);
        Optional<Derivatives> derivatives =
                problem.isSelfConsistent() ? Optional.of(new Derivatives(model, equation, solved)) : Optional.empty();
        Derivatives.Change volt = derivatives.map(Derivatives::byBias).orElseGet(() -> prescribed(model, bias));
        List<Optional<Linearisation.Well>> all = model.wells();
        List<Lag> lags = IntStream.range(0, all.size())
                .boxed()
                .flatMap(index -> all.get(index).map(well -> new Lag(well, index, derivatives)).stream())
                .toList();
        Optional<OneWayAdmittance.Wells> wells = lags.isEmpty() ? Optional.empty() : Optional.of(wells(lags, volt));
        OneWayAdmittance.Change byVolt = new OneWayAdmittance.Change(
                volt.current(),
                volt.current(),
                plate(volt, volt) + (problem.isSelfConsistent() ? 0 : plates.of(volt.potential())));
        return new OneWayAdmittance(
                model.base().current(),
                byVolt,
                lags.stream().map(lag -> lag.change(volt, bias)).toList(),
                wells,
                Transit.of(problem, mesh, collector(bias), bias, potential.atNodes(), whileHeld(volt, lags, wells)),
                limit(lags));
    }

    private Potential ramp(double bias) {
        return Potential.exact(problem.prescribed(bias).orElseThrow(), mesh);
    }

    /** A unit of charge by which one well lags, and the solution's answer to it. */
    private final class Lag {
        final Linearisation.Well well;
        final int index;
        final double scale;
        final double[] shape;

        /** Its density includes the shape. */
        final Derivatives.Change total;

        Lag(Linearisation.Well well, int index, Optional<Derivatives> derivatives) {
            this.well = well;
            this.index = index;
            double[] inside = planes.betweenOuterFaces(well.density().toArray());
            scale = 1 / planes.withTails(inside, index);
            shape = Vectors.scaled(scale, inside);
            Derivatives.Change own = new Derivatives.Change(new double[mesh.size()], shape, 0);
            total = derivatives.map(each -> each.byCharge(shape).plus(1, own)).orElse(own);
        }

        double share(int of) {
            return planes.withTails(shape, of);
        }

        /** The shape's tail before the first plane is the well's, not the plate's. */
        OneWayAdmittance.Change change(Derivatives.Change volt, double bias) {
            double amperes = scale * OneWayAdmittance.COULOMBS / OneWayAdmittance.FEMTOSECOND;
            return new OneWayAdmittance.Change(
                    total.current() - amperes * well.toLeft(),
                    total.current() + amperes * (bias < 0 ? -well.toLeft() : well.toRight()),
                    plate(total, volt) - OneWayAdmittance.COULOMBS * planes.beforeFirst(shape));
        }
    }

    private Derivatives.Change prescribed(Linearisation model, double bias) {
        double step = Math.copySign(Derivatives.STEP, model.bias());
        Potential before = ramp(bias);
        Potential after = ramp(bias + step);
        Linearisation.Sample sample = model.at(after, model.bias() + step);
        return new Derivatives.Change(after.atNodes(), sample.density().toArray(), sample.current())
                .plus(
                        -1,
                        new Derivatives.Change(
                                before.atNodes(),
                                model.base().density().toArray(),
                                model.base().current()))
                .times(1 / step);
    }

    private OneWayAdmittance.Wells wells(List<Lag> lags, Derivatives.Change volt) {
        return new OneWayAdmittance.Wells(
                matrix(lags, (lag, well) -> lag.scale * lag.well.outflows().get(well)),
                matrix(lags, Lag::share),
                matrix(
                        lags,
                        (lag, well) -> lag.share(well)
                                + planes.inWell(lag.total.density(), well)
                                - planes.inWell(lag.shape, well)),
                MatrixUtils.createRealVector(lags.stream()
                        .mapToDouble(lag -> planes.inWell(volt.density(), lag.index))
                        .toArray()));
    }

    /** A row for each well that holds a level, and a column for each lag. */
    private static RealMatrix matrix(List<Lag> lags, ToDoubleBiFunction<Lag, Integer> entry) {
        return MatrixUtils.createRealMatrix(lags.stream()
                .map(row -> lags.stream()
                        .mapToDouble(lag -> entry.applyAsDouble(lag, row.index))
                        .toArray())
                .toArray(double[][]::new));
    }

    /**
     * Gauss's law gives the charge before a barrier from the field in it. A prescribed potential has no such
     * field, so there it is what the electrons induce on the ramp's left end (Ramo's theorem).
     */
    private double plate(Derivatives.Change change, Derivatives.Change volt) {
        if (problem.isSelfConsistent()) {
            return plates.displacement(change.potential(), planes.thickest)
                    + OneWayAdmittance.COULOMBS
                            * (planes.beforeFirst(change.density()) - planes.before(change.density(), planes.thickest));
        }
        double[] induced = change.density().clone();
        Arrays.setAll(induced, node -> induced[node] * (1 + volt.potential()[node] - volt.potential()[0]));
        return OneWayAdmittance.COULOMBS
                * (planes.beforeFirst(change.density()) - planes.before(induced, Double.POSITIVE_INFINITY));
    }

    /** The change of the potential for a volt so sudden that no well's charge follows: (S + N_q)·q = -N_V. */
    private static double[] whileHeld(Derivatives.Change volt, List<Lag> lags, Optional<OneWayAdmittance.Wells> wells) {
        double[] potential = volt.potential();
        double[] charges = wells.map(each -> new LUDecomposition(each.stored(), 0)
                        .getSolver()
                        .solve(each.gained())
                        .toArray())
                .orElse(new double[0]);
        for (int i = 0; i < charges.length; i++) {
            potential = Vectors.add(potential, -charges[i], lags.get(i).total.potential());
        }
        return potential;
    }

    /** The far face of the last barrier, or the near face of a junction. */
    private double collector(double bias) {
        if (active.barriers().isEmpty()) {
            return problem.device().faces()[bias < 0 ? active.end() : active.first()];
        }
        return bias < 0
                ? active.barriers().get(0).from()
                : active.barriers().get(active.barriers().size() - 1).to();
    }

    private static double limit(List<Lag> lags) {
        double energy = lags.stream()
                .mapToDouble(lag -> Math.min(
                        lag.well.spacing(),
                        lag.well.width()
                                + Constants.HBAR
                                        * lag.scale
                                        * lag.well.outflows().get(lag.index)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return PHOTON_SHARE * energy / (2 * Math.PI * Constants.HBAR * OneWayAdmittance.FEMTOSECOND);
    }
}
