package org.inflow.negf;

import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.method.Poisson;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Ends;
import org.inflow.device.sweep.MeshedModel;
import org.inflow.device.transport.DeviceKeys;
import org.inflow.device.transport.Transport;
import org.inflow.negf.band.Division;
import org.inflow.negf.band.NegfKeys;
import org.inflow.negf.band.NegfProblem;
import org.osgi.service.component.annotations.Component;

/** Green's functions between relaxing reservoirs, with non-parabolic bands and scattering in the wells. */
@Component(service = Service.class)
public final class Negf implements MeshedModel {
    /** A key of the ballistic model, which users expect here too. */
    private static final Parameter<Series> WAVE_FUNCTIONS =
            Parameter.series("study.wavefunctions", Dimension.ENERGY, "");

    @Override
    public Description description() {
        return Description.of(
                "negf",
                "Green's functions with a filled emitter notch, non-parabolic bands and scattering: for grown diodes",
                NegfKeys.BANDS,
                NegfKeys.ACTIVE,
                NegfKeys.SCATTERING,
                NegfKeys.RESERVOIRS,
                NegfKeys.CONDUCTION,
                Keys.METAL_BARRIER,
                Keys.METAL_SIDE,
                Keys.SUBBANDS,
                DeviceKeys.LDOS,
                DeviceKeys.MAX_WIDTH,
                Keys.FREQUENCIES,
                Keys.COLLECTOR_VELOCITY);
    }

    @Override
    public List<Parameter<Double>> layerKeys() {
        return List.of(
                LayerProperties.SHEET_CHARGE,
                LayerProperties.NONPARABOLICITY,
                LayerProperties.X_VALLEY,
                LayerProperties.BAND_GAP,
                LayerProperties.DONOR_LEVEL);
    }

    @Override
    public Plan withDefaults(Plan plan) {
        return plan.has(Keys.TOLERANCE) ? plan : plan.with(Keys.TOLERANCE, NegfKeys.TOLERANCE);
    }

    @Override
    public Plan naming(List<Service> used, Plan plan) {
        Plan named = NegfKeys.mechanisms(plan).contains(NegfKeys.DEFAULT)
                ? plan.with(NegfKeys.SCATTERING, names(used, Kind.SCATTERING))
                : plan;
        return plan.stack().isPresent() && Ends.of(plan).isAtRest() && !plan.has(NegfKeys.CONDUCTION)
                ? named.with(NegfKeys.CONDUCTION, names(used, Kind.CONDUCTION))
                : named;
    }

    private static Value names(List<Service> used, Kind kind) {
        return new Value.Items(used.stream()
                .filter(service -> service.kind() == kind)
                .<Value>map(service -> new Value.Text(service.name()))
                .toList());
    }

    @Override
    public List<String> choices(Plan plan) {
        if (plan.has(NegfKeys.ACTIVE) || plan.has(NegfKeys.RESERVOIRS)) {
            return List.of();
        }
        Division division = new Division(plan);
        if (Ends.of(plan).isAtRest()) {
            return division.hasCandidates() ? List.of(division.naming().replace(" ", "")) : List.of();
        }
        ActiveRegion found = ActiveRegion.of(plan.device());
        // The key cannot name a region that is one interface.
        return found.first() == found.end()
                ? List.of()
                : List.of((division.divides() ? division.naming() : NegfKeys.naming(found)).replace(" ", ""));
    }

    @Override
    public Transport transport(Plan plan, Run run) {
        Plan complete = withDefaults(plan);
        double asked = complete.get(Keys.TOLERANCE);
        if (plan.has(WAVE_FUNCTIONS)) {
            throw plan.refuse(
                    WAVE_FUNCTIONS,
                    "negf has no single wave function at an energy. study.subbands = 3 gives those of the three lowest levels,"
                            + " and the report shows the density of states");
        }
        requireOneKindOfEnd(plan, run);
        Division division = new Division(complete);
        if (plan.find(NegfKeys.CONDUCTION).filter(names -> !names.isEmpty()).isPresent()
                && !Ends.of(plan).isAtRest()) {
            throw plan.refuse(
                    NegfKeys.CONDUCTION,
                    "between two n-type contacts the model finds the current itself. Remove this key");
        } else if (division.divides() && run.choose(Poisson.class, plan, Keys.POISSON) instanceof SelfConsistency) {
            return new SeriesTransport(complete, run, division);
        }
        return Ends.of(plan).isAtRest()
                ? EquilibriumStack.of(complete, run)
                : new NegfTransport(NegfProblem.of(complete, run), asked);
    }

    /** Subbands close a stack with undoped ends, and a transmission needs it open. That matters once electrons act or flow. */
    private static void requireOneKindOfEnd(Plan plan, Run run) {
        boolean matters = run.choose(Poisson.class, plan, Keys.POISSON) instanceof SelfConsistency
                || (plan.has(Keys.FERMI_LEVEL) && plan.get(Keys.BIAS).stream().anyMatch(bias -> bias != 0));
        if (matters
                && !Ends.of(plan.without(Keys.ENERGIES).without(Keys.RESONANCES))
                        .equals(Ends.of(plan))) {
            Parameter<Series> key = plan.has(Keys.ENERGIES) ? Keys.ENERGIES : Keys.RESONANCES;
            throw plan.refuse(
                    key,
                    "this needs ends through which electrons pass, and " + Keys.SUBBANDS
                            + " of a stack with undoped ends needs"
                            + " closed ones. Remove this key, or add a doped contact at each end");
        }
    }
}
