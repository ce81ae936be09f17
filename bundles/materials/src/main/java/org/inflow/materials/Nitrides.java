package org.inflow.materials;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.device.Crystal;
import org.inflow.api.device.Material;
import org.inflow.api.device.MaterialSource;
import org.inflow.api.plan.LayerProperties;
import org.osgi.service.component.annotations.Component;

/** Wurtzite GaN, AlN, InN and their alloys, grown along the c axis. */
@Component(service = Service.class)
public final class Nitrides implements MaterialSource {
    private static final String SOURCE = "Vurgaftman and Meyer (2003)";
    private static final String AESTIMO = "offsets, bowings, permittivities and phonons from Aestimo";

    /**
     * In eV, K, nm, GPa and C/m², from Vurgaftman and Meyer, J. Appl. Phys. 94, 3675 (2003), as tabulated in Aestimo.
     */
    private static final Grid BINARIES = new Grid(SOURCE, """
            -            GaN      AlN      InN
            gap          3.51     6.25     0.78
            alpha        0.909e-3 1.799e-3 0.245e-3
            beta         830      1462     624
            valence      0        -0.80    0.48
            mass         0.206    0.32     0.07
            a            0.3189   0.3112   0.3545
            c            0.5185   0.4982   0.5703
            a1           -4.9     -3.4     -3.5
            a2           -11.3    -11.8    -3.5
            d1           -3.7     -17.1    -3.7
            d2           4.5      7.9      4.5
            c13          106      108      92
            c33          398      373      224
            spontaneous  -0.034   -0.090   -0.042
            e31          -0.35    -0.50    -0.57
            e33          1.27     1.79     0.97
            permittivity 10.1     8.57     14.4
            optical      5.29     4.68     6.7
            phonon       0.0912   0.1097   0.073
            """)
            .except("valence permittivity optical phonon", AESTIMO)
            .except("e31 e33", "piezoelectric constants from Vurgaftman, Meyer and Ram-Mohan (2001)")
            .except("valence", "InN", "InN's offset from Wei and Zunger (1996)");

    private static final Grid BOWINGS = new Grid(AESTIMO, """
            -       gap spontaneous
            AlN-GaN 0.7 -0.021
            InN-GaN 1.4 -0.037
            InN-AlN 2.5 -0.070
            """);

    private static final String CAVEAT =
            "Nitride band offsets and their shifts under strain are uncertain, and a diode's computed"
                    + " current can be orders of magnitude below the measured one.";

    @Override
    public Description description() {
        return Description.of("nitrides", "Wurtzite GaN, AlN, InN and their alloys");
    }

    @Override
    public String zero() {
        return "the valence edge of GaN";
    }

    @Override
    public List<String> examples() {
        return List.of("GaN", "AlN", "InN", "Al0.3Ga0.7N", "In0.1Ga0.9N", "In0.17Al0.83N");
    }

    @Override
    public Optional<Material> find(String name, double temperature) {
        return alloy(name, temperature).map(alloy -> alloy.material(List.of(CAVEAT)));
    }

    /** The spin-orbit splitting is below 20 meV, so Kane's α is 1/gap. A cation takes up √3·a²·c/4. */
    @Override
    public Map<String, Double> properties(String name, double temperature) {
        return alloy(name, temperature)
                .map(alloy -> Map.of(
                        LayerProperties.NONPARABOLICITY.key(),
                        1 / alloy.gap(),
                        LayerProperties.BAND_GAP.key(),
                        alloy.gap(),
                        LayerProperties.OPTICAL_PERMITTIVITY.key(),
                        alloy.get("optical"),
                        LayerProperties.PHONON_ENERGY.key(),
                        alloy.get("phonon"),
                        LayerProperties.STIFFNESS.key(),
                        alloy.get("c33"),
                        LayerProperties.ALLOY_DISORDER.key(),
                        alloy.edgeVariance() * Math.sqrt(3) * Math.pow(alloy.get("a"), 2) * alloy.get("c") / 4))
                .orElse(Map.of());
    }

    /** a₁ and a₂ move the gap and D₁ and D₂ the valence edge beneath it, so the conduction edge takes their sums. */
    @Override
    public Optional<Crystal> crystal(String name, double temperature) {
        return alloy(name, temperature).map(alloy -> {
            double ratio = alloy.get("c13") / alloy.get("c33");
            double alongC = alloy.get("a1") + alloy.get("d1");
            double inPlane = alloy.get("a2") + alloy.get("d2");
            return new Crystal(
                    alloy.get("a"),
                    alloy.get("c") / 2,
                    2 * ratio,
                    2 * (inPlane - alongC * ratio),
                    alloy.get("valence"),
                    alloy.get("spontaneous"),
                    2 * (alloy.get("e31") - alloy.get("e33") * ratio));
        });
    }

    private static Optional<Alloy> alloy(String name, double temperature) {
        return Alloy.find(name, temperature, BINARIES, BOWINGS);
    }
}
