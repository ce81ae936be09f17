package org.inflow.export.spice;

import java.io.IOException;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.osgi.service.component.annotations.Component;

/** Writes the terminals' reflection coefficient at each bias, in version 1 of the Touchstone format. */
@Component(service = Service.class)
public final class TouchstoneExporter implements Exporter {
    private static final int FORMAT = 1;
    private static final int REFERENCE_OHMS = 50;
    private static final Comments COMMENTS = new Comments("!");
    private static final String NEEDS_AREA = "a Touchstone file needs the diode's area, such as --set 'area=4 um^2'";

    @Override
    public Description description() {
        return Description.of("touchstone", "A .s1p file for each bias: S11 at the terminals against frequency");
    }

    @Override
    public void check(Plan plan) {
        if (plan.find(Keys.FREQUENCIES).filter(asked -> asked.size() > 0).isEmpty()) {
            throw plan.refuse(
                    Keys.FREQUENCIES,
                    "a Touchstone file needs frequencies, such as --set 'study.frequencies=10:1000:10 GHz'");
        } else if (!plan.has(Keys.AREA)) {
            throw plan.refuse(Keys.AREA, NEEDS_AREA);
        }
    }

    @Override
    public List<String> files(Plan plan, List<String> tables) {
        return names(plan.get(Keys.BIAS));
    }

    /** One for each point. A bias that is swept again gets a number, since it may then lie on another branch. */
    private static List<String> names(Series biases) {
        Map<String, Integer> visits = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (double bias : biases.toArray()) {
            String stem = "bias_" + Numbers.rounded(bias + 0.0, 9) + "V";
            int visit = visits.merge(stem, 1, Integer::sum);
            names.add(stem + (visit == 1 ? "" : "_" + visit) + ".s1p");
        }
        return names;
    }

    @Override
    public void export(Result result, Output output) throws IOException {
        if (result.find(Spectrum.ASKED).isEmpty() || result.find(IvTable.NAME).isEmpty()) {
            return;
        } else if (!result.scalars().containsKey("area_cm2")) {
            throw new SolveException(NEEDS_AREA);
        }
        Table iv = result.table(IvTable.NAME);
        List<String> names = names(iv.column("bias_V").numbers());
        for (Map.Entry<Integer, Spectrum> entry :
                Spectrum.of(result, Spectrum.ASKED).entrySet()) {
            int point = entry.getKey();
            Files.writeString(
                    output.file(names.get(point)),
                    heading(result, iv, point) + data(entry.getValue(), result.scalar("resistance_ohm")));
        }
    }

    /** The format allows only ASCII. */
    private static String heading(Result result, Table iv, int point) {
        String heading = "! A diode computed by Inflow (Touchstone export format " + FORMAT + ")\n"
                + COMMENTS.about(result)
                + COMMENTS.line(
                        "Bias",
                        Numbers.rounded(iv.column("bias_V").get(point), 9) + " V across the layers, "
                                + Numbers.rounded(iv.column("terminal_V").get(point), 9) + " V at the terminals, "
                                + Numbers.rounded(iv.column("current_A").get(point), 9) + " A")
                + COMMENTS.line("Area", Numbers.rounded(result.scalar("area_cm2") * 1e8, 9) + " um^2")
                + COMMENTS.line(
                        "Series resistance", Numbers.rounded(result.scalar("resistance_ohm"), 9) + " ohm, included");
        return Normalizer.normalize(heading.replace('µ', 'u'), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\n -~]", "?");
    }

    /** S = (Z - Z₀)/(Z + Z₀) with Z = R + 1/Y, multiplied through by Y, which may be 0. */
    private static String data(Spectrum spectrum, double resistance) {
        StringBuilder text = new StringBuilder("# Hz S RI R " + REFERENCE_OHMS + "\n");
        spectrum.siemens().forEach((hertz, admittance) -> {
            Complex reflection = admittance
                    .multiply(resistance - REFERENCE_OHMS)
                    .add(1)
                    .divide(admittance.multiply(resistance + REFERENCE_OHMS).add(1));
            text.append(Numbers.exact(hertz) + " " + Numbers.exact(reflection.getReal()) + " "
                    + Numbers.exact(reflection.getImaginary()) + "\n");
        });
        return text.toString();
    }
}
