package org.inflow.negf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.device.Mesh;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Outputs;
import org.inflow.device.transport.Warning;
import org.inflow.negf.band.Band;
import org.inflow.negf.flow.Estimate;
import org.inflow.negf.flow.Nonequilibrium;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.outputs.ConfinedLevels;
import org.inflow.negf.outputs.DensityOfStates;
import org.inflow.negf.outputs.FlowTables;
import org.inflow.negf.outputs.NormalIncidence;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.wells.GoldenRule;
import org.jspecify.annotations.Nullable;

/** The Green's function model's density, current and outputs in one potential. */
final class NegfFlow extends BandFlow {
    private final Recursions recursions;
    private final Optional<Estimate> estimate;
    private final Nonequilibrium.Currents currents;
    private @Nullable RealAxis axis;

    /**
     * Takes a solution.
     *
     * @param mesh in the plan's direction
     * @param estimate empty at zero bias and without electrons
     * @param sided the density along the turned stack
     */
    NegfFlow(Band band, Recursions recursions, Mesh mesh, Optional<Estimate> estimate, double[] sided) {
        super(band, mesh, sided, band.bias());
        this.recursions = recursions;
        this.estimate = estimate;
        currents = estimate.map(Estimate::currents).orElse(new Nonequilibrium.Currents(0, 0, 0));
    }

    /** Only the last flow of an iteration needs the wells' levels. */
    private RealAxis axis() {
        axis = axis == null ? new RealAxis(band, recursions) : axis;
        return axis;
    }

    boolean isAt(Potential other) {
        return Arrays.equals(band.potential().atNodes(), other.atNodes());
    }

    Optional<Estimate> estimate() {
        return estimate;
    }

    private double sign() {
        return band.bias() < 0 ? -1 : 1;
    }

    @Override
    public double current() {
        return sign() * currents.atEmitter();
    }

    /** The relative difference between the currents at the two contacts. */
    double leak() {
        return currents.atEmitter() == currents.atCollector()
                ? 0
                : Math.abs(currents.atCollector() / currents.atEmitter() - 1);
    }

    @Override
    public double error() {
        return estimate.map(Estimate::error).orElse(0.0) + leak();
    }

    @Override
    public double remainder() {
        return estimate.map(Estimate::remainder).orElse(0.0);
    }

    @Override
    public Optional<String> fault() {
        double allowed = Math.max(problem.tolerance(), 1e-6);
        if (!(leak() <= allowed)) {
            return Optional.of("the wells' Fermi levels were not found: the contacts' currents differ by "
                    + Warning.percent(leak()) + ". Set negf.scattering = [] for the coherent current.");
        }
        if (error() > allowed
                && axis().probes().size() == 0
                && band.stack().wells().size() > 1) {
            return Optional.of(gaveUp(error())
                    + " Without scattering, the usual cause is a very sharp resonance where the levels of"
                    + " two wells cross. Removing negf.scattering = [] broadens it.");
        }
        if (error() > allowed) {
            return Optional.of(gaveUp(error()));
        }
        return estimate.filter(Estimate::isDegenerate).map(found -> Flow.DEGENERATE);
    }

    @Override
    public Map<String, Double> measures() {
        Map<String, Double> measures = new LinkedHashMap<>(super.measures());
        measures.putAll(GoldenRule.measures(
                axis().probes(), estimate.map(Estimate::shareAbove).orElse(energy -> 0)));
        return measures;
    }

    @Override
    public Optional<Subbands> subbands(int count) {
        return Optional.of(ConfinedLevels.of(band, count, this::fermiAt));
    }

    /** That of the contact or the well that a position lies in; NaN where only coherent electrons pass. */
    private double fermiAt(double x) {
        ActiveRegion active = band.problem().active();
        double[] faces = problem.device().faces();
        double fermi = problem.contacts().fermi();
        if (estimate.isEmpty() || x < faces[active.first()]) {
            return fermi;
        } else if (x > faces[active.end()]) {
            return fermi - band.bias();
        }
        double[] levels = estimate.get().probeLevels();
        return IntStream.range(0, levels.length)
                .filter(well -> x >= active.wells().get(well).from()
                        && x <= active.wells().get(well).to())
                .mapToDouble(well -> levels[well])
                .findFirst()
                .orElse(Double.NaN);
    }

    @Override
    public Outputs outputs(int point, double[] positions) {
        double bias = band.bias();
        NormalIncidence normal = new NormalIncidence(axis());
        List<Table> tables = new ArrayList<>(normal.tables(point, bias));
        if (axis().probes().size() > 0) {
            tables.add(FlowTables.widths(point, bias, axis().probes()));
            double[] atRest = new double[axis().probes().size()];
            Arrays.fill(
                    atRest,
                    problem.contacts().isEmpty()
                            ? Double.NaN
                            : problem.contacts().fermi());
            double[] levels = estimate.map(Estimate::probeLevels).orElse(atRest);
            tables.add(FlowTables.wells(point, bias, band.problem(), levels));
        }
        List<Field> fields = new ArrayList<>();
        if (problem.wantsPictures()) {
            estimate.ifPresent(found -> tables.add(FlowTables.spectrum(point, bias, found.spectrum(), sign())));
            fields.add(DensityOfStates.field(band, recursions, normal.ceiling(bias), point));
        }
        double scattered = axis().probes().size() > 0 ? currents.atEmitter() - currents.coherent() : 0;
        return new Outputs(
                List.of(
                        Column.real("coherent_A_cm2", "A/cm^2", sign() * currents.coherent()),
                        Column.real("scattered_A_cm2", "A/cm^2", 0.0 + sign() * scattered)),
                tables,
                fields,
                List.of());
    }
}
