package org.inflow.deck;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's heading, taken apart: {@code x (nm)}, {@code Ec [eV]}, {@code z / Å}, {@code doping_cm3}. */
record Heading(String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[](.*)[)\\]]");
    private static final Pattern JOINT = Pattern.compile(" in | ?/ ?|, ?|[ _]");

    static Heading of(String cell) {
        String text = cell.replaceFirst("^[#%!]+ ?", "");
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            String inside = bracketed.group(2).strip();
            return named(bracketed.group(1), inside.equals("x") || inside.equals("z") ? "" : inside);
        }
        for (Matcher joint = JOINT.matcher(text); joint.find(); ) {
            if (joint.start() > 0 && isUnit(text.substring(joint.end())) && !text.matches("(?i)[en]_[acv]")) {
                return named(text.substring(0, joint.start()), text.substring(joint.end()));
            }
        }
        return named(text, "");
    }

    private static Heading named(String name, String unit) {
        return new Heading(name.strip().toLowerCase(Locale.ROOT), unit);
    }

    static boolean isUnit(String text) {
        return Unit.findAny(scaled(text).rest()).isPresent();
    }

    /** A unit with its multiplier, as in {@code 10^18 cm^-3}. */
    static Numerals.Parsed scaled(String unit) {
        return Numerals.leading(unit.replaceFirst("^[x×] ?", ""), Numerals.Comma.GROUPING)
                .orElse(new Numerals.Parsed(BigDecimal.ONE, unit));
    }
}
