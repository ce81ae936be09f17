package org.inflow.materials;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;

/** A III-V formula in any letter case and order, mixed on at most one sublattice: {@code Ga0.7Al0.3As}. */
final class Formula {
    /** A binary compound and its share of the alloy. */
    record Part(String compound, double share) {}

    private record Element(String symbol, Optional<BigDecimal> share) {}

    /** The order in which names are written. */
    private static final List<String> ORDER = List.of("In", "Al", "Ga", "As", "P", "Sb", "N");

    private static final String SHARE = "(\\d{0,20}\\.?\\d{1,20})?";
    private static final Pattern ELEMENT = Pattern.compile("(in|al|ga|as|p|sb|n)" + SHARE);
    private static final Pattern WHOLE = Pattern.compile(
            "(?<cations>(?:(?:in|al|ga)" + SHARE + "){1,3})(?<anions>(?:(?:as|p|sb|n)" + SHARE + "){1,2})");

    private final String typed;
    private final List<Element> cations;
    private final List<Element> anions;

    private Formula(String typed, List<Element> cations, List<Element> anions) {
        this.typed = typed;
        this.cations = cations;
        this.anions = anions;
    }

    static Optional<Formula> parse(String name) {
        Matcher whole = WHOLE.matcher(
                name.replaceAll("[\\s(){}_$]", "").replace(',', '.').toLowerCase(Locale.ROOT));
        if (!whole.matches()) {
            return Optional.empty();
        }
        List<Element> cations = elements(whole.group("cations"));
        List<Element> anions = elements(whole.group("anions"));
        Formula formula = new Formula(name, cations, anions);
        boolean repeats = formula.compounds().stream().distinct().count() < (long) cations.size() * anions.size();
        return repeats || (cations.size() > 1 && anions.size() > 1) ? Optional.empty() : Optional.of(formula);
    }

    private static List<Element> elements(String text) {
        return ELEMENT.matcher(text)
                .results()
                .map(match -> new Element(
                        match.group(1).substring(0, 1).toUpperCase(Locale.ROOT)
                                + match.group(1).substring(1),
                        Optional.ofNullable(match.group(2)).map(BigDecimal::new)))
                .sorted(Comparator.comparingInt(element -> ORDER.indexOf(element.symbol())))
                .toList();
    }

    List<String> compounds() {
        return cations.stream()
                .flatMap(cation -> anions.stream().map(anion -> cation.symbol() + anion.symbol()))
                .toList();
    }

    /** The formula in its usual order, with every fraction. */
    String name() {
        return written(cations) + written(anions);
    }

    List<Part> parts() {
        List<BigDecimal> shares = shares(cations.size() > 1 ? cations : anions);
        List<String> compounds = compounds();
        List<Part> parts = new ArrayList<>();
        double rest = 1;
        for (int i = 0; i < shares.size(); i++) {
            double share =
                    i == shares.size() - 1 ? Math.max(0, rest) : shares.get(i).doubleValue();
            parts.add(new Part(compounds.get(i), share));
            rest -= share;
        }
        return parts;
    }

    private String written(List<Element> sublattice) {
        List<BigDecimal> shares = shares(sublattice);
        return sublattice.stream()
                .map(element -> element.symbol()
                        + (sublattice.size() == 1
                                ? ""
                                : Numbers.exact(
                                        shares.get(sublattice.indexOf(element)).doubleValue())))
                .collect(Collectors.joining());
    }

    /** One fraction may be left out: it is the remainder. */
    private List<BigDecimal> shares(List<Element> sublattice) {
        long omitted =
                sublattice.stream().filter(element -> element.share().isEmpty()).count();
        BigDecimal rest = sublattice.stream()
                .flatMap(element -> element.share().stream())
                .reduce(BigDecimal.ONE, BigDecimal::subtract);
        if (omitted > 1) {
            throw new InputException("'" + typed + "' needs its composition, as in " + example());
        }
        if (omitted == 0 ? rest.signum() != 0 : rest.signum() < 0) {
            throw new InputException((sublattice.size() == 1
                            ? "'" + typed + "' lacks its second element"
                            : "the fractions in '" + typed + "' must add up to 1")
                    + ", as in " + example());
        }
        return sublattice.stream().map(element -> element.share().orElse(rest)).toList();
    }

    private String example() {
        if (anions.size() > 1) {
            return "GaAs0.51Sb0.49";
        }
        return cations.size() > 2
                ? "In0.53Al0.2Ga0.27As"
                : "Al0.3Ga0.7" + anions.get(0).symbol();
    }
}
