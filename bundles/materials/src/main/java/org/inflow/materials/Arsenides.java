package org.inflow.materials;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Material;
import org.inflow.api.device.MaterialSource;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The built-in table of materials. Formulas may be in any letter case, with the cations in either order. */
@Component(service = Service.class)
public final class Arsenides implements MaterialSource {
    private static final String SOURCE = "Vurgaftman, Meyer and Ram-Mohan (2001); permittivity from Aestimo";
    private static final Pattern FORMULA =
            Pattern.compile("(?i)(al|ga|in)(\\d*\\.?\\d+)?(?:(al|ga|in)(\\d*\\.?\\d+)?)?(as|p)");

    /** Above about this share of aluminium, the X valley of AlGaAs lies below Γ. */
    private static final double DIRECT_LIMIT = 0.45;

    @Override
    public Description description() {
        return Description.of(
                "iii-v", "GaAs, AlAs, InAs, InP and the alloys AlGaAs, InGaAs and InAlAs (Γ valley, unstrained)");
    }

    @Override
    public List<String> examples() {
        return List.of("GaAs", "AlAs", "InAs", "InP", "Al0.3Ga0.7As", "In0.53Ga0.47As", "In0.52Al0.48As");
    }

    @Override
    public Optional<Material> find(String name, double temperature) {
        Matcher formula = FORMULA.matcher(name.replaceAll("[\\s(){}_$]", "").replace(',', '.'));
        if (!formula.matches()) {
            return Optional.empty();
        }
        Optional<Binary> one = Binary.of(formula.group(1), formula.group(5));
        if (formula.group(3) == null) {
            if (formula.group(2) != null && Double.parseDouble(formula.group(2)) != 1) {
                throw new InputException("'" + name + "' lacks its second element, as in Al0.3Ga0.7As");
            }
            return one.map(binary -> new Material(
                    binary.cation + binary.anion,
                    binary.bandEdge(temperature),
                    binary.mass,
                    binary.permittivity,
                    SOURCE,
                    caveats(binary == Binary.ALAS)));
        }
        Optional<Binary> other = Binary.of(formula.group(3), formula.group(5));
        for (Ternary alloy : Ternary.values()) {
            boolean forward = one.equals(Optional.of(alloy.first)) && other.equals(Optional.of(alloy.second));
            if (forward || (one.equals(Optional.of(alloy.second)) && other.equals(Optional.of(alloy.first)))) {
                BigDecimal share = share(name, formula.group(forward ? 2 : 4), formula.group(forward ? 4 : 2));
                return Optional.of(material(alloy, share, temperature));
            }
        }
        return Optional.empty();
    }

    private static BigDecimal share(String name, @Nullable String own, @Nullable String other) {
        Optional<BigDecimal> rest =
                Optional.ofNullable(other).map(text -> BigDecimal.ONE.subtract(new BigDecimal(text)));
        BigDecimal share = Optional.ofNullable(own)
                .map(BigDecimal::new)
                .or(() -> rest)
                .orElseThrow(() -> new InputException("'" + name + "' needs its composition, as in Al0.3Ga0.7As"));
        if (share.signum() < 0
                || share.compareTo(BigDecimal.ONE) > 0
                || rest.orElse(share).compareTo(share) != 0) {
            throw new InputException("the fractions in '" + name + "' must add up to 1, as in Al0.3Ga0.7As");
        }
        return share;
    }

    private static Material material(Ternary alloy, BigDecimal share, double temperature) {
        double x = share.doubleValue();
        String name = alloy.first.cation
                + Numbers.exact(x)
                + alloy.second.cation
                + Numbers.exact(BigDecimal.ONE.subtract(share).doubleValue())
                + alloy.first.anion;
        return new Material(
                name,
                alloy.bandEdge(x, temperature),
                alloy.mass(x),
                alloy.permittivity(x),
                SOURCE,
                caveats(alloy == Ternary.ALGAAS && x > DIRECT_LIMIT));
    }

    private static List<String> caveats(boolean indirect) {
        return indirect
                ? List.of(
                        "AlAs, and AlGaAs with more than 45% Al, are indirect. Only the Γ valley is modelled, so current"
                                + " through the X valley is missing; it matters in thick barriers and in the valley of the I-V curve.")
                : List.of();
    }
}
