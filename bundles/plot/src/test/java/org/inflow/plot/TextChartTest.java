package org.inflow.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.figures.Frame;
import org.junit.jupiter.api.Test;

class TextChartTest {
    private static final Chart RAMP = Frame.fitted(Chart.of(
            "ramp",
            "Ramp",
            Axis.of("x (nm)", false),
            Axis.of("n (cm⁻³)", false).from(0, 4e18),
            List.of(new Curve("", Curve.Style.LINE, Colour.BLUE, new double[] {0, 4}, new double[] {0, 4e18}))));

    @Test
    void aRampRunsFromCornerToCorner() {
        List<String> lines = new TextChart(RAMP, 40, 12, true).lines();
        assertThat(lines).allMatch(line -> line.matches("[ -~]*"));
        assertThat(lines.get(0)).isEqualTo("n (cm^-3)");
        assertThat(lines.get(1)).matches("4e18 \\+ {36}\\*{4}");
        assertThat(lines.get(12)).matches(" {3}0 \\+\\*{4}");
    }

    @Test
    void brailleShowsTheSlopeWithinACell() {
        assertThat(new TextChart(RAMP, 4, 4, false).lines().get(4)).matches(".*┤[⠁-⣿].*");
    }
}
