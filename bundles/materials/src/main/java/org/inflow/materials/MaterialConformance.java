package org.inflow.materials;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.device.Material;
import org.inflow.api.device.MaterialSource;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Run;
import org.osgi.service.component.annotations.Component;

/** Checks that a table of materials answers for what it lists, with values that can be real. */
@Component(service = Service.class)
public final class MaterialConformance implements Conformance {
    @Override
    public Description description() {
        return Description.of("band-parameters", "Checks tables of materials");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof MaterialSource source)) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>();
        for (String name : source.examples()) {
            boolean plausible = DoubleStream.of(1, 300, 500)
                    .allMatch(temperature -> source.find(name, temperature)
                            .filter(MaterialConformance::isPlausible)
                            .isPresent());
            findings.add(
                    new Finding(
                            name,
                            plausible,
                            "from 1 to 500 K: a source, a band edge within 20 eV, a mass from 0.001 to 100, a permittivity of at least 1"));
        }
        findings.add(new Finding(
                "unknown name", source.find("no such material", 300).isEmpty(), "must be left to other tables"));
        return findings;
    }

    private static boolean isPlausible(Material material) {
        return Math.abs(material.bandEdge()) < 20
                && material.mass() >= 1e-3
                && material.mass() <= 100
                && material.permittivity() >= 1
                && !material.source().isBlank();
    }
}
