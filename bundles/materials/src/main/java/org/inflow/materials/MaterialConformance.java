package org.inflow.materials;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Material;
import org.inflow.api.device.MaterialSource;
import org.inflow.api.device.Materials;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Run;
import org.inflow.api.plan.LayerProperties;
import org.osgi.service.component.annotations.Component;

/** Checks that a table of materials answers for what it lists, with values that can be real and on the scale it claims. */
@Component(service = Service.class)
public final class MaterialConformance implements Conformance {
    private static final double ROOM = 300;

    /** Published offsets differ by up to about this many eV; a scale with GaAs at zero is 0.62 eV off. */
    private static final double SPREAD = 0.3;

    /** No semiconductor's conduction edge lies this far below the valence edge of InSb, but the vacuum scale puts all there. */
    private static final double LOWEST_EDGE = -2;

    private static final List<MaterialSource> BUILT_IN = List.of(new ZincBlende(), new Nitrides());

    @Override
    public Description description() {
        return Description.of("band-parameters", "Checks tables of materials");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof MaterialSource table)) {
            return List.of();
        }
        Materials materials = Materials.of(run.catalog());
        List<Finding> findings = new ArrayList<>();
        for (String name : table.examples()) {
            boolean plausible = DoubleStream.of(1, ROOM, 500)
                    .allMatch(temperature -> materials
                            .find(table.name() + ":" + name, temperature)
                            .filter(MaterialConformance::isPlausible)
                            .isPresent());
            findings.add(new Finding(
                    name, plausible, "from 1 to 500 K: a source, and every value within the limits of its layer key"));
        }
        findings.add(new Finding(
                "unknown name", ask(materials, table, "no such material").isEmpty(), "must be left to other tables"));
        findings.add(zero(materials, table));
        return findings;
    }

    private static Finding zero(Materials materials, MaterialSource table) {
        String claim = "edges count from " + table.zero();
        Optional<MaterialSource> reference = BUILT_IN.stream()
                .filter(known -> known.zero().equals(table.zero()))
                .findFirst();
        if (reference.isEmpty()) {
            return new Finding("zero of the scale", true, claim + ", so the table mixes with no built-in one");
        }
        int compared = 0;
        for (String name : Stream.concat(table.examples().stream(), reference.get().examples().stream())
                .distinct()
                .toList()) {
            Optional<Double> own = ask(materials, table, name).map(Material::bandEdge);
            Optional<Double> known = ask(Materials.of(() -> List.copyOf(BUILT_IN)), reference.get(), name)
                    .map(Material::bandEdge);
            if (own.isPresent()
                    && (known.isPresent() ? Math.abs(own.get() - known.get()) > SPREAD : own.get() < LOWEST_EDGE)) {
                return new Finding(
                        "zero of the scale",
                        false,
                        claim + ", but " + name + " is at " + Numbers.brief(own.get()) + " eV"
                                + known.map(edge -> " and belongs near " + Numbers.brief(edge))
                                        .orElse("")
                                + ". Shift the table, or override zero()");
            }
            compared += own.isPresent() && known.isPresent() ? 1 : 0;
        }
        return new Finding(
                "zero of the scale",
                true,
                claim
                        + (compared > 0
                                ? "; " + compared + " materials agree with the built-in ones within " + SPREAD + " eV"
                                : "; with no material in common with the built-in table, only a gross shift would show"));
    }

    private static Optional<Material> ask(Materials materials, MaterialSource table, String name) {
        try {
            return materials.find(table.name() + ":" + name, ROOM).map(Materials.Entry::material);
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static boolean isPlausible(Materials.Entry entry) {
        Material material = entry.material();
        return Math.abs(material.bandEdge()) < 100
                && material.mass() >= 1e-3
                && material.mass() <= 100
                && material.permittivity() >= 1
                && !material.source().isBlank()
                && LayerProperties.all().stream().allMatch(key -> {
                    double value = entry.properties().getOrDefault(key.key(), key.min());
                    return value >= key.min() && value <= key.max();
                });
    }
}
