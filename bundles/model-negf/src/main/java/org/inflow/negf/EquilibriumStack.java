package org.inflow.negf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Conduction;
import org.inflow.api.transport.CurrentLaw;
import org.inflow.api.transport.End;
import org.inflow.api.transport.Setup;
import org.inflow.device.transport.DeviceSetup;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Warning;
import org.inflow.negf.band.Division;
import org.inflow.negf.band.MissingCharge;
import org.inflow.negf.band.NegfKeys;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.green.Recursions;
import org.inflow.numerics.TransmissionCurve;

/** A stack at rest: under a metal, or with no contact at all. Its charge is that of equilibrium, and conductions give its current. */
final class EquilibriumStack extends GreenTransport {
    /** A conduction that is in use, and its law for this stack. */
    record Channel(Conduction conduction, CurrentLaw law) {}

    private final List<Channel> channels = new ArrayList<>();

    static EquilibriumStack of(Plan plan, Run run) {
        return new EquilibriumStack(NegfProblem.resting(plan, run), plan.get(Keys.TOLERANCE));
    }

    private EquilibriumStack(NegfProblem problem, double askedTolerance) {
        super(problem, askedTolerance);
        Plan plan = problem.common().plan();
        Run run = problem.common().run();
        double highest = plan.get(Keys.BIAS).stream().max().orElse(0);
        plan.find(Keys.METAL_BARRIER).filter(barrier -> highest >= barrier).ifPresent(barrier -> {
            throw plan.refuse(
                    Keys.BIAS,
                    "at " + Numbers.exact(highest)
                            + " V the band edge at the metal would reach the Fermi level of the layers,"
                            + " and nothing would hold their electrons back. Stay below " + Numbers.exact(barrier)
                            + " V. Positive bias makes the metal positive");
        });
        Setup setup = new DeviceSetup(problem.common(), problem.active(), false, true);
        Parameter<List<String>> key = NegfKeys.CONDUCTION;
        List<Conduction> candidates = plan.find(key)
                .map(names -> names.stream()
                        .distinct()
                        .map(name -> run.catalog().require(Conduction.class, name, key.key(), plan.origin(key)))
                        .toList())
                .orElseGet(() -> run.catalog().all(Conduction.class));
        for (Conduction installed : candidates) {
            Conduction conduction = (Conduction) installed.configured(plan);
            Optional<String> objection = conduction.objection(setup);
            if (objection.isEmpty()) {
                run.use(installed);
                channels.add(new Channel(conduction, conduction.prepare(setup)));
            } else if (plan.has(key)) {
                throw plan.refuse(key, conduction.name() + " cannot be used: " + objection.get());
            }
        }
    }

    @Override
    public MeshTransport on(int level) {
        return new EquilibriumMesh(problem, setup(), level, channels);
    }

    @Override
    public boolean carriesCurrent() {
        return !channels.isEmpty();
    }

    @Override
    public HeapUse heapUse(long nodes, long positions) {
        double rows = carriesCurrent()
                ? problem().plan().find(Keys.ENERGIES).map(Series::size).orElse(TransmissionCurve.TYPICAL_ROWS)
                : 0;
        return new HeapUse(
                (Recursions.bytes(nodes) + Recursions.bytes(nodes / 2 + 1))
                        * problem().run().workers().count(),
                rows);
    }

    @Override
    public List<Warning> warnings() {
        return MissingCharge.warnings();
    }

    @Override
    List<String> stackWarnings() {
        Plan plan = problem().plan();
        List<String> warnings = new ArrayList<>();
        new Division(plan).doubt().ifPresent(warnings::add);
        if (problem().contacts().ends().has(End.CONTACT) && !carriesCurrent() && setup().wells() > 0) {
            warnings.add(
                    "The wells between the contact and the metal are taken to be in equilibrium with the contact, as"
                            + " under a gate, and no current is computed. For a resonant tunnelling diode, replace the metal by a"
                            + " doped layer.");
        }
        if (!problem().contacts().hasMetal()
                && plan.has(Keys.FERMI_LEVEL)
                && (problem().isSelfConsistent() || plan.get(Keys.BIAS).stream().anyMatch(bias -> bias != 0))) {
            warnings.add(
                    "With " + Keys.SUBBANDS + ", the undoped ends are closed and no current flows. Without that key"
                            + " they would be contacts at fermi_level, and the bands and charge can differ.");
        }
        Stream.<Parameter<?>>of(NegfKeys.ACTIVE, Keys.RESONANCES, Keys.ENERGIES)
                .filter(key -> plan.has(key) && !(key.equals(Keys.ENERGIES) && carriesCurrent()))
                .forEach(key ->
                        warnings.add(key + " is ignored: it needs two contacts. study.subbands lists the levels."));
        if (plan.find(NegfKeys.SCATTERING).filter(names -> !names.isEmpty()).isPresent()) {
            warnings.add(NegfKeys.SCATTERING + " is ignored: scattering changes nothing in equilibrium.");
        }
        return warnings;
    }

    @Override
    public List<String> tables() {
        return Stream.concat(
                        Stream.of(EquilibriumMesh.PARTS),
                        channels.stream().flatMap(channel -> channel.law().tables().stream()))
                .toList();
    }
}
