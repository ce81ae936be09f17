package org.inflow.export.spice;

import java.util.List;
import java.util.stream.Collectors;
import org.inflow.api.Numbers;
import org.inflow.api.result.Table;

/** The table {@code compact} of a fit as a formula, with parameters that a user can edit. It has a row for each polarity. */
record CompactModel(Table table) {
    private static final List<String> COLUMNS =
            List.of("A_A", "B_eV", "C_eV", "D_eV", "n1", "H_A", "n2", "kT_eV", "highest_bias_V");
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "n1", "h", "n2", "kt", "top");

    /** With # for the polarity's suffix. */
    private static final String FORMULA = """
            .func current#(w) {a#*(softplus((b#-c#+n1#*w)/kt#)-softplus((b#-c#-n1#*w)/kt#))*
            + (1.5707963267948966+atan((c#-n1#*w)/d#))+
            + h#*(exp(n2#*min(w,top#)/kt#)*(1+n2#*(w-min(w,top#))/kt#)-1)}
            """;

    /** ln(1 + eˣ) = max(x, 0) + ln(1 + z) with z = exp(-|x|), and ln(1 + z) = 2 atanh(z/(2 + z)) loses no digits. */
    private static final String SOFTPLUS =
            ".func softplus(x) {max(x,0)+2*atanh(exp(x-2*max(x,0))/(2+exp(x-2*max(x,0))))}\n";

    String notes() {
        return """
                * The formula is that of Schulman, De Los Santos and Chow (1996). It has no capacitance, so it holds for DC only.
                * Parameters that end in _f are for a positive bias, and those in _r for a negative one. They are the same
                * if only one polarity was measured. Beyond the highest bias measured, top, the exponential goes on as a
                * straight line. That only helps a simulator to converge.
                """;
    }

    String elements(String inner) {
        String bias = "V(" + inner + ",cathode)";
        String forward = "max(" + bias + ",0)";
        // Both use one max, so that at 0 V exactly one of them gives the slope.
        return SOFTPLUS + polarity(0, "_f") + polarity(1, "_r") + "Bcurrent " + inner + " cathode I={current_f("
                + forward + ")-current_r(" + forward + "-" + bias + ")}\n";
    }

    private String polarity(int row, String suffix) {
        return COLUMNS.stream()
                        .map(column -> ".param " + NAMES.get(COLUMNS.indexOf(column)) + suffix + "="
                                + Numbers.exact(table.column(column).get(row)) + "\n")
                        .collect(Collectors.joining())
                + FORMULA.replace("#", suffix);
    }
}
