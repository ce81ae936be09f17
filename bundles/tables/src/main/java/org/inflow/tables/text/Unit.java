package org.inflow.tables.text;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Dimension;

/** A unit as a multiple of its dimension's own, applied in decimal so that 28.3 Å is exactly 2.83 nm. */
public record Unit(Dimension dimension, BigDecimal factor, BigDecimal offset) {
    private static final Map<Dimension, Map<String, Unit>> SPELLINGS = new EnumMap<>(Dimension.class);
    private static final Pattern PER = Pattern.compile("^per ?|^1 ?/|^#? ?/| per ");
    private static final Pattern MARKS = Pattern.compile("[\\s^*{}()_·⋅$]");

    static {
        add(Dimension.LENGTH, "1", "nm nanometer nanometre nanometers nanometres");
        add(Dimension.LENGTH, "0.1", "å a ang angstrom angstroms ångström ångstrom angström angstroem aa");
        add(Dimension.LENGTH, "1e-3", "pm");
        add(Dimension.LENGTH, "1e3", "um μm micron microns micrometer micrometre micrometers micrometres");
        add(Dimension.LENGTH, "1e6", "mm");
        add(Dimension.LENGTH, "1e7", "cm");
        add(Dimension.LENGTH, "1e9", "m meter metre meters metres");
        add(Dimension.ENERGY, "1", "ev electronvolt electronvolts");
        add(Dimension.ENERGY, "1e-3", "mev");
        add(Dimension.ENERGY, "1e-6", "uev μev");
        add(Dimension.ENERGY, "1e-9", "nev");
        add(Dimension.ENERGY, Double.toString(1 / Constants.CHARGE), "j joule joules");
        add(Dimension.VOLTAGE, "1", "v volt volts voltdc voltsdc");
        add(Dimension.VOLTAGE, "1e-3", "mv millivolt millivolts");
        add(Dimension.VOLTAGE, "1e-6", "uv μv microvolt microvolts");
        add(Dimension.TEMPERATURE, "1", "k °k kelvin kelvins");
        add(Dimension.TEMPERATURE, "1e-3", "mk");
        add(new Unit(Dimension.TEMPERATURE, BigDecimal.ONE, new BigDecimal("273.15")), "°c c oc degc celsius");
        add(Dimension.DENSITY, "1", "cm-3 /cm3 cm3 /cc cc-1");
        add(Dimension.DENSITY, "1e-6", "m-3 /m3 m3");
        add(Dimension.DENSITY, "1e12", "um-3 /um3 μm-3 /μm3");
        add(Dimension.DENSITY, "1e21", "nm-3 /nm3");
        add(Dimension.FREQUENCY, "1", "hz");
        add(Dimension.FREQUENCY, "1e3", "khz");
        add(Dimension.FREQUENCY, "1e6", "mhz");
        add(Dimension.FREQUENCY, "1e9", "ghz");
        add(Dimension.FREQUENCY, "1e12", "thz");
        add(Dimension.VELOCITY, "1", "cm/s");
        add(Dimension.VELOCITY, "1e2", "m/s");
        add(Dimension.VELOCITY, "1e5", "km/s nm/ps");
        add(Dimension.TIME, "1", "fs");
        add(Dimension.TIME, "1e3", "ps");
        add(Dimension.TIME, "1e6", "ns");
        add(Dimension.TIME, "1e15", "s");
        add(Dimension.MASS, "1", "m0 me mo");
        add(Dimension.MASS, Double.toString(1 / 9.1093837139e-31), "kg");
        add(Dimension.SHEET_DENSITY, "1", "cm-2 /cm2");
        add(Dimension.SHEET_DENSITY, "1e-4", "m-2 /m2");
        add(Dimension.SHEET_DENSITY, "1e8", "um-2 /um2 μm-2 /μm2");
        add(Dimension.SHEET_DENSITY, "1e14", "nm-2 /nm2");
        add(Dimension.PER_ENERGY, "1", "/ev ev-1");
        add(Dimension.PER_ENERGY, "1e3", "/mev mev-1");
        Map<String, String> areas =
                Map.of("cm2", "1", "m2", "1e4", "mm2", "1e-2", "um2", "1e-8", "μm2", "1e-8", "nm2", "1e-14");
        Map<String, String> currents =
                Map.of("a", "1", "ka", "1e3", "ma", "1e-3", "ua", "1e-6", "μa", "1e-6", "na", "1e-9", "pa", "1e-12");
        areas.forEach((area, size) -> add(Dimension.AREA, size, area));
        Map.of("", "1", "milli", "1e-3", "micro", "1e-6", "nano", "1e-9", "pico", "1e-12")
                .forEach((prefix, size) -> List.of("amp", "amps", "ampere", "amperes", "ampdc", "ampsdc")
                        .forEach(word -> add(Dimension.CURRENT, size, prefix + word)));
        Map.of("", "1", "k", "1e3", "m", "1e-3", "u", "1e-6", "μ", "1e-6").forEach((prefix, size) -> {
            for (String ohm : List.of(prefix + "ohm", prefix + "ohms", prefix + "ω")) {
                add(Dimension.RESISTANCE, size, ohm);
                areas.forEach((area, times) -> add(
                        Dimension.SPECIFIC_RESISTANCE,
                        new BigDecimal(size).multiply(new BigDecimal(times)).toString(),
                        ohm + area + " " + ohm + "-" + area + " " + ohm + "." + area));
            }
        });
        currents.forEach((current, size) -> {
            add(Dimension.CURRENT, size, current);
            areas.forEach((area, per) -> add(
                    Dimension.CURRENT_DENSITY,
                    new BigDecimal(size).divide(new BigDecimal(per)).toString(),
                    current + "/" + area + " " + current + area + " " + current + area.replace("2", "-2")));
        });
    }

    private static void add(Dimension dimension, String factor, String spellings) {
        add(new Unit(dimension, new BigDecimal(factor), BigDecimal.ZERO), spellings);
    }

    private static void add(Unit unit, String spellings) {
        Map<String, Unit> known = SPELLINGS.computeIfAbsent(unit.dimension(), dimension -> new HashMap<>());
        Pattern.compile(" ").splitAsStream(spellings).forEach(spelling -> known.put(spelling, unit));
    }

    private static String key(String spelling) {
        String lower = spelling.toLowerCase(Locale.ROOT);
        return MARKS.matcher(PER.matcher(lower).replaceAll("/")).replaceAll("");
    }

    public static Optional<Unit> find(String spelling, Dimension dimension) {
        return Optional.ofNullable(SPELLINGS.getOrDefault(dimension, Map.of()).get(key(spelling)));
    }

    public static Optional<Unit> findAny(String spelling) {
        String key = key(spelling);
        return SPELLINGS.values().stream()
                .flatMap(known -> Stream.ofNullable(known.get(key)))
                .findFirst();
    }

    /** The unit with this spelling, in any letter case; the dimension's own if the spelling is empty. */
    public static Unit of(String spelling, Dimension dimension) {
        if (spelling.isEmpty()) {
            return new Unit(dimension, BigDecimal.ONE, BigDecimal.ZERO);
        }
        if (spelling.equals("MeV")) {
            throw new Misread("MeV is a million eV; write meV for a thousandth");
        }
        if (spelling.equals("mHz")) {
            throw new Misread("mHz is a thousandth of a hertz; write MHz for a million");
        }
        if (dimension == Dimension.CURRENT_DENSITY && spelling.startsWith("MA")) {
            if (spelling.equals(spelling.toUpperCase(Locale.ROOT))) {
                throw new Misread(Misread.quote(spelling) + " is ambiguous: write mA/cm^2 or MA/cm^2");
            }
            return of(spelling.substring(1), dimension).times(new BigDecimal("1e6"));
        }
        if ((dimension == Dimension.RESISTANCE || dimension == Dimension.SPECIFIC_RESISTANCE)
                && spelling.matches("M(?iu:ohm|ω).*")) {
            if (spelling.startsWith("MOHM")) {
                throw new Misread(Misread.quote(spelling) + " is ambiguous: write mohm or Mohm");
            }
            return of(spelling.substring(1), dimension).times(new BigDecimal("1e6"));
        }
        return find(spelling, dimension).orElseThrow(() -> {
            String found = findAny(spelling)
                    .map(other -> " is a unit of " + words(other.dimension()))
                    .orElse(" is not a known unit");
            return new Misread(Misread.quote(spelling) + found + "; " + expected(dimension));
        });
    }

    /** Refuses a bare number that makes sense only in SI. */
    public static void refuseSi(double bare, Dimension dimension) {
        double size = Math.abs(bare);
        String meant = switch (dimension) {
            case LENGTH -> size < 1e-5 ? "m" : "";
            case ENERGY -> size < 1e-17 ? "J" : "";
            case DENSITY -> size >= 1e22 ? "m^-3" : "";
            case TIME -> size < 1e-6 ? "s" : "";
            case MASS -> size < 1e-25 ? "kg" : "";
            default -> "";
        };
        if (size > 0 && Double.isFinite(size) && !meant.isEmpty()) {
            double converted =
                    of(meant, dimension).convert(BigDecimal.valueOf(bare)).doubleValue();
            throw new Misread("a bare number is in " + dimension.unit() + ", but " + Numbers.exact(bare)
                    + " looks like a value in " + meant + ". Write \"" + Numbers.rounded(converted, 6) + " "
                    + dimension.unit() + "\" or \"" + Numbers.exact(bare) + " " + meant + "\"");
        }
    }

    public static String expected(Dimension dimension) {
        return switch (dimension) {
            case NUMBER -> "a plain number is expected";
            case LENGTH -> "a length is expected, in nm, Å or um";
            case ENERGY -> "an energy is expected, in eV or meV";
            case VOLTAGE -> "a voltage is expected, in V or mV";
            case DENSITY -> "a density is expected, in cm^-3 or m^-3";
            default -> "a value of " + words(dimension) + " is expected, such as one in " + dimension.unit();
        };
    }

    private static String words(Dimension dimension) {
        return dimension.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    public Unit times(BigDecimal multiple) {
        return new Unit(dimension, factor.multiply(multiple), offset);
    }

    public BigDecimal convert(BigDecimal value) {
        return value.multiply(factor).add(offset);
    }
}
