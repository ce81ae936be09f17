package org.inflow.schrodinger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;
import org.inflow.device.mesh.Meshing;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Outputs;
import org.inflow.numerics.PhaseScan;
import org.inflow.numerics.TransmissionCurve;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.outputs.LocalDensityOfStates;
import org.inflow.schrodinger.outputs.Transmission;
import org.inflow.schrodinger.outputs.WaveFunctions;
import org.inflow.schrodinger.resonances.Continuum;
import org.inflow.schrodinger.resonances.Levels;
import org.inflow.schrodinger.resonances.Spectrum;
import org.inflow.schrodinger.transport.EmptyStates;
import org.inflow.schrodinger.transport.Injection;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;
import org.inflow.schrodinger.waves.WaveProblem;
import org.jspecify.annotations.Nullable;

/** The ballistic model's density, current and outputs in one band. */
final class BallisticFlow implements Flow {
    private final Band band;
    private final Injection.Totals totals;
    private final Continuum continuum;
    private final Supplier<Grid> finerGrid;
    private @Nullable Levels levels;
    private @Nullable EmptyStates emptyStates;

    BallisticFlow(Band band, Continuum continuum, Supplier<Grid> finerGrid) {
        this.band = band;
        this.continuum = continuum;
        this.finerGrid = finerGrid;
        totals = new Injection(band).totals();
    }

    @Override
    public double[] density() {
        return band.grid().withoutGhosts(totals.density().toArray());
    }

    @Override
    public double current() {
        return totals.current();
    }

    @Override
    public double error() {
        return totals.error();
    }

    @Override
    public double[] densityAt(double[] positions) {
        return band.grid().to(positions).apply(density());
    }

    @Override
    public double[] potentialAt(double[] positions) {
        return Vectors.add(
                band.device().bandEdge().at(positions),
                1,
                band.electrostatic().at(positions, band.grid().to(positions)));
    }

    @Override
    public Optional<String> fault() {
        if (totals.error() > Math.max(band.common().tolerance(), 1e-6)) {
            return Optional.of(band.problem().quadrature().label() + " gave up at a relative error of "
                    + Numbers.rounded(totals.error(), 2) + ".");
        }
        return totals.spectrum().hasDegenerateStates() ? Optional.of(Flow.DEGENERATE) : Optional.empty();
    }

    @Override
    public Optional<String> unphysical() {
        return emptyStates().collapse();
    }

    @Override
    public Map<String, Double> measures() {
        return emptyStates().measures(density());
    }

    @Override
    public Outputs outputs(int point, double[] positions) {
        Plan plan = band.plan();
        Spectrum shown = new Spectrum(band, band.shownCeiling());
        Band sharper = forTransmission();
        TransmissionCurve curve = Transmission.curve(sharper, shown);
        List<Table> tables = new ArrayList<>(List.of(DeviceTables.atBias(curve.rows(), point, band.bias())));
        List<String> warnings = new ArrayList<>();
        List<PhaseScan.Peak> seen = Stream.concat(shown.peaks().stream(), curve.maxima(sharper.highest()))
                .toList();
        tables.addAll(levels().tables(point, seen, warnings));
        plan.find(WaveProblem.WAVEFUNCTIONS)
                .ifPresent(energies -> tables.add(WaveFunctions.table(sharper, energies, positions, point)));
        List<Field> fields =
                band.common().wantsPictures() ? List.of(LocalDensityOfStates.field(band, shown, point)) : List.of();
        return new Outputs(List.of(), tables, fields, warnings);
    }

    /** T at a given energy is more sensitive than the current, which sums over a peak, so it gets one more halving. */
    private Band forTransmission() {
        if (!band.plan().has(Keys.ENERGIES)
                || !band.problem().meshing().isAutomatic()
                || 2L * band.grid().mesh().cells() > Meshing.MOST_CELLS) {
            return band;
        }
        Grid finer = finerGrid.get();
        return new Band(
                finer,
                band.electrostatic()
                        .on(finer.mesh(), band.grid().to(finer.mesh().nodes())),
                band.bias());
    }

    private Levels levels() {
        if (levels == null) {
            levels = new Levels(band, continuum);
        }
        return levels;
    }

    private EmptyStates emptyStates() {
        if (emptyStates == null) {
            emptyStates = new EmptyStates(band, totals.spectrum(), levels().bound());
        }
        return emptyStates;
    }
}
