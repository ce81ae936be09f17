package org.inflow.wigner.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.numerics.Contacts;
import org.inflow.numerics.Continuation;
import org.inflow.numerics.DeviceTables;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Iterate;
import org.inflow.numerics.IvCurve;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.Methods;
import org.inflow.wigner.PhaseSpace;
import org.inflow.wigner.march.Distribution;
import org.jspecify.annotations.Nullable;

/** A bias sweep of the Wigner model. */
final class DeviceCalculation implements Calculation {
    private static final int PICTURE_POSITIONS = 301;

    /** The transport that gives the results, and the coarser one that checks them. */
    private record Pair(Transport main, Transport check) {}

    private final Methods methods;
    private final Plan plan;
    private final Contacts contacts;
    private final Resolution resolution;
    private final Potentials potentials;
    private final Optional<double[]> positions;
    private @Nullable Pair transports;

    DeviceCalculation(Methods methods) {
        this.methods = methods;
        plan = methods.plan();
        contacts = Contacts.of(plan).requireElectrons(plan);
        positions = DeviceTables.positions(plan);
        resolution = Resolution.choose(methods, contacts);
        potentials = new Potentials(methods, contacts, resolution.mesh());
        PhaseSpace.checkRows(plan, (double) resolution.grid().points() * points());
    }

    @Override
    public int points() {
        return plan.get(Keys.BIAS).size();
    }

    @Override
    public Point solve(int index, Series state) {
        double bias = plan.get(Keys.BIAS).get(index);
        Transport transport = transports().main();
        AtomicInteger solves = new AtomicInteger();
        Potentials.Found found =
                potentials.at(bias, state, trial -> transport.density(transport.solve(trial, progress(solves))));
        Landscape landscape = found.landscape();
        Distribution f = transport.solve(landscape, progress(solves));
        double current = transport.current(f);
        Diagnosis diagnosis = new Diagnosis(transport, f, bias);
        if (potentials.iterates()) {
            diagnosis.checkScreening(plan.device());
        }
        if (plan.get(WignerKeys.CHECK)) {
            Optional<BallisticLimit> limit = plan.has(WignerKeys.RELAXATION_TIME)
                    ? Optional.empty()
                    : BallisticLimit.of(methods, contacts, landscape, f.mesh());
            Transport check = transports().check();
            limit.ifPresentOrElse(
                    diagnosis::checkAgainst,
                    () -> diagnosis.checkAgainst(
                            check,
                            check.solve(landscape, progress(solves)),
                            methods.scheme().order()));
        }
        Optional<Iterate> iterate = found.arrival().map(Continuation.Arrival::iterate);
        boolean converged = iterate.map(Iterate::converged).orElse(true);
        double residual = iterate.map(Iterate::residual).orElse(0.0);

        List<Table> tables = new ArrayList<>();
        tables.add(DeviceTables.iv(
                bias,
                current,
                iterate.map(last -> last.history().size()).orElse(1),
                converged,
                diagnosis.currentError(),
                residual));
        tables.add(profile(index, landscape, transport, f, positions.orElseGet(f.mesh()::nodes)));
        if (positions.isPresent()) {
            tables.add(new Table(
                    "profile_mesh",
                    profile(index, landscape, transport, f, f.mesh().nodes()).columns()));
        }
        tables.add(DeviceTables.contacts(index, bias, contacts));
        iterate.ifPresent(last -> tables.add(DeviceTables.convergence(index, bias, last.history())));
        positions.ifPresent(x -> tables.add(DeviceTables.atBias(
                "distribution",
                index,
                bias,
                sample(f, x).columns("f_cm2", "cm^-2").toArray(Column[]::new))));
        Map<String, Double> scalars = new HashMap<>();
        found.arrival().ifPresent(arrival -> arrival.jump().ifPresent(jump -> scalars.put(IvCurve.JUMP, jump)));
        return new Point(
                tables,
                List.of(sample(
                                f,
                                Mesh.uniform(0, f.mesh().length(), PICTURE_POSITIONS - 1)
                                        .nodes())
                        .field("cm^-2", index)),
                scalars,
                diagnosis.warnings(resolution.grid().step() > 1.5 * Resolution.neededStep(plan, contacts)),
                converged
                        ? Optional.empty()
                        : Optional.of(
                                "at " + Numbers.brief(bias) + " V the potential did not converge; it still moves by "
                                        + Numbers.brief(residual) + " eV"),
                found.arrival().map(Continuation.Arrival::state).orElse(Series.of()));
    }

    @Override
    public Summary summarise(List<Point> points) {
        MomentumGrid grid = resolution.grid();
        Map<String, Double> scalars = new LinkedHashMap<>(IvCurve.merits(points));
        scalars.put("cells", (double) resolution.mesh().cells());
        scalars.put("momentum_points", (double) grid.points());
        scalars.put("coherence_length_nm", grid.coherenceLength());
        scalars.put("largest_energy_eV", grid.kinetic() * grid.largestWaveNumber() * grid.largestWaveNumber());
        List<String> warnings = new ArrayList<>();
        if (!plan.get(WignerKeys.ABSORBER)) {
            warnings.add(
                    "wigner.absorber is off: coherence wraps round in y, and tunnelling currents can be too high by orders of magnitude");
        }
        double needed = Resolution.neededLength(plan, contacts);
        if (grid.coherenceLength() < 0.7 * needed) {
            warnings.add("the coherence length is " + Numbers.brief(grid.coherenceLength())
                    + " nm, and this device and temperature call for " + Numbers.brief(needed)
                    + " nm; check with a larger wigner.coherence_length, or with compare");
        }
        if (plan.get(Keys.TOLERANCE) < Keys.TOLERANCE.fallback().orElseThrow()) {
            warnings.add("the Wigner model cannot promise solver.tolerance; see the column error_estimate");
        }
        if (plan.has(Keys.ENERGIES) || plan.has(Keys.RESONANCES)) {
            warnings.add("the Wigner model has no T(E) or resonances; study.energies and study.resonances are ignored");
        }
        return new Summary(scalars, List.of(DeviceTables.layers(plan.device())), warnings);
    }

    private Pair transports() {
        if (transports == null) {
            Transport main = new Transport(methods, contacts, resolution);
            Transport check = new Transport(methods, contacts, resolution.coarser(methods));
            if (plan.has(WignerKeys.RELAXATION_TIME)) {
                double time = plan.get(WignerKeys.RELAXATION_TIME);
                Potentials.Found rest =
                        potentials.at(0, Series.of(), trial -> main.density(main.solve(trial, fraction -> {})));
                if (rest.arrival()
                        .filter(arrival -> !arrival.iterate().converged())
                        .isPresent()) {
                    throw new SolveException("the equilibrium that scattering relaxes towards did not converge");
                }
                transports = new Pair(
                        main.relaxing(time, rest.landscape()),
                        plan.get(WignerKeys.CHECK) ? check.relaxing(time, rest.landscape()) : check);
            } else {
                transports = new Pair(main, check);
            }
        }
        return transports;
    }

    /** Progress through one more solve of a point. How many an iteration needs is unknown, so each counts for less. */
    private DoubleConsumer progress(AtomicInteger solves) {
        int done = solves.getAndIncrement();
        double remaining = potentials.iterates() ? 0.93 : 0.25;
        return fraction -> methods.run().progress(1 - Math.pow(remaining, done) * (1 - fraction * (1 - remaining)));
    }

    private Table profile(int index, Landscape landscape, Transport transport, Distribution f, double[] x) {
        Interpolation between = new Interpolation(f.mesh(), x, 6);
        return DeviceTables.profile(
                index,
                landscape.bias(),
                x,
                Arrays.stream(x).map(landscape).toArray(),
                between.apply(transport.density(f)),
                plan.device().doping().at(x));
    }

    private PhaseSpace sample(Distribution f, double[] x) {
        return new PhaseSpace(
                Column.real("x_nm", "nm", x),
                Column.real("k_per_nm", "1/nm", resolution.grid().waveNumbers()),
                Arrays.stream(x)
                        .mapToObj(position -> Vectors.scaled(1e14, f.at(position)))
                        .toList());
    }
}
