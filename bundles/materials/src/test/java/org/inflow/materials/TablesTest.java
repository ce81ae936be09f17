package org.inflow.materials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.inflow.api.Catalog;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.device.Material;
import org.inflow.api.device.MaterialSource;
import org.inflow.api.device.Materials;
import org.inflow.api.model.Conformance.Finding;
import org.inflow.api.model.Run;
import org.junit.jupiter.api.Test;

/** Plugins' tables beside the built-in ones. */
class TablesTest {
    private static final MaterialSource BUILT_IN = new ZincBlende();

    /** A table of one material, whose name sorts before the built-in table's. */
    private record Plugin(String material, ToDoubleFunction<Materials> edge, Materials others)
            implements MaterialSource {
        Plugin(String material, ToDoubleFunction<Materials> edge) {
            this(material, edge, Materials.of(List::of));
        }

        @Override
        public Description description() {
            return Description.of("a", "One material");
        }

        @Override
        public MaterialSource using(Materials others) {
            return new Plugin(material, edge, others);
        }

        @Override
        public List<String> examples() {
            return List.of(material);
        }

        @Override
        public Optional<Material> find(String name, double temperature) {
            return Optional.of(name)
                    .filter(material::equals)
                    .map(found -> new Material(found, edge.applyAsDouble(others), 0.1, 12, "test", List.of()));
        }
    }

    private static Materials with(Plugin plugin) {
        return Materials.of(new Catalog() {
            @Override
            public List<Service> services() {
                return List.of(plugin, BUILT_IN);
            }

            @Override
            public boolean isPlugin(Service service) {
                return service instanceof Plugin;
            }
        });
    }

    @Test
    void aBuiltInMaterialWinsAndTheClashIsNamed() {
        Materials materials = with(new Plugin("GaAs", others -> 0));
        Material gaAs = materials.require("GaAs", 300).material();
        assertThat(gaAs.mass()).isEqualTo(0.067);
        assertThat(gaAs.caveats()).singleElement().asString().contains("plugin materials a", "\"a:GaAs\"");
        assertThat(materials.used()).containsExactly(BUILT_IN);
        assertThat(materials.require("a:GaAs", 300).material().mass()).isEqualTo(0.1);
        assertThat(with(new Plugin("InGaP", others -> 1))
                        .require("InGaP", 300)
                        .table()
                        .name())
                .isEqualTo("a");
    }

    @Test
    void aTableBuildsOnAnotherAndBothCountAsUsed() {
        Plugin plugin =
                new Plugin("Wall", others -> others.require("InP", 0).material().bandEdge() + 1);
        Materials materials = with(plugin);
        assertThat(materials.require("Wall", 0).material().bandEdge()).isEqualTo(-0.94 + 1.4236 + 1);
        assertThat(materials.used()).containsExactly(plugin, BUILT_IN);
    }

    @Test
    void aTableThatFailsIsNamedAndHarmsNoOtherMaterial() {
        ToDoubleFunction<Materials> broken = others -> {
            throw new IllegalStateException("oops");
        };
        assertThatThrownBy(() -> with(new Plugin("Wall", broken)).find("Wall", 300))
                .isInstanceOf(SolveException.class)
                .hasMessageContainingAll("plugin materials a", "oops", "TablesTest.java");
        assertThatThrownBy(() -> with(new Plugin("Wall", others -> Double.NaN)).find("Wall", 300))
                .hasMessageContainingAll("plugin materials a", "cannot be real");
        assertThat(with(new Plugin("GaAs", broken)).find("GaAs", 300)).isPresent();
    }

    @Test
    void verificationFindsAShiftedScale() {
        assertThat(failures(BUILT_IN)).isEmpty();
        assertThat(failures(new Nitrides())).isEmpty();
        assertThat(failures(new Plugin("GaAs", others -> 0.6))).isEmpty();
        assertThat(failures(new Plugin("GaAs", others -> 0))).containsExactly("zero of the scale");
        assertThat(failures(new Plugin("Si", others -> -4.05))).containsExactly("zero of the scale");
    }

    private static List<String> failures(MaterialSource table) {
        return new MaterialConformance()
                .verify(table, Run.of(table)).stream()
                        .filter(finding -> !finding.passed())
                        .map(Finding::check)
                        .toList();
    }
}
