package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.Solution;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Capacitance;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** The peak and valley between the biases solved, and the figures that an oscillator depends on. */
@Component(service = Service.class)
public final class Oscillator implements Analysis {
    /** A fall by less than this share of the peak can lie between the biases of an ordinary sweep. */
    private static final double SLIGHT = 0.03;

    /** In V: the valley's capacitance is a difference over twice this. */
    private static final double BESIDE = 5e-3;

    /** The relative errors of that capacitance, and of one from the sweep's own biases. */
    private static final double LOCAL_ERROR = 0.03;

    private static final double SWEPT_ERROR = 0.2;

    /** The located figures, by the names of those at the biases solved. */
    static Map<String, Uncertain> turns(LocatedFall fall) {
        Map<String, Uncertain> figures = new LinkedHashMap<>();
        figures.put("peak_bias_V", fall.peak().bias().times(fall.sign()));
        figures.put("peak_current_A_cm2", fall.peak().current().times(fall.sign()));
        fall.valley().ifPresent(valley -> {
            figures.put("valley_bias_V", valley.bias().times(fall.sign()));
            figures.put("valley_current_A_cm2", valley.current().times(fall.sign()));
            figures.put("peak_to_valley", fall.peak().current().over(valley.current()));
        });
        return figures;
    }

    @Override
    public Description description() {
        return Description.of("oscillator", "Peak and valley between the biases, power and cut-off");
    }

    @Override
    public int rank() {
        return 50;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.carriesCurrent() || setup.plan().has(Keys.AREA);
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);

        sweep.firstFall().ifPresent(fall -> {
            turns(fall).forEach((name, figure) -> put(report, "located_" + name, figure, fall.name()));
            doubts(fall).forEach(report::warning);
            fall.swing().ifPresent(swing -> {
                put(report, "delta_bias_V", swing.width(), fall.name());
                put(report, "delta_current_A_cm2", swing.drop(), fall.name());
                sweep.circuit().ifPresent(outer -> {
                    put(report, "delta_terminal_V", outerWidth(swing, outer), fall.name());
                    put(report, "delta_current_A", swing.drop().times(outer.area()), fall.name());
                });
            });
        });
        Best best = new Best(
                sweep.falls().stream().filter(fall -> fall.valley().isPresent()).toList(), report);
        best.put("power_W_cm2", fall -> swing(fall).power());
        sweep.circuit().ifPresent(outer -> {
            best.put("power_W", fall -> power(swing(fall), outer));
            if (outer.resistance() > 0) {
                best.put("cutoff_Hz", fall -> cutoff(swing(fall), outer, capacitance(sweep, fall)));
            }
            report.scalar("area_cm2", outer.area(), 0, Report.DEVICE);
            report.scalar("resistance_ohm", outer.resistance(), 0, Report.DEVICE);
            if (!best.falls.isEmpty()
                    && best.falls.stream()
                            .allMatch(fall -> power(swing(fall), outer).value() == 0)) {
                report.warning(
                        "power_W is 0 because the current jumps from peak to valley at the terminals. Where part of"
                                + " the fall is stable, a small swing still gives some power.");
            }
        });
        if (!best.fromOther.isEmpty()) {
            report.warning("The fall at negative bias is the better one for " + String.join(" and ", best.fromOther)
                    + ". Peak, valley and their differences are those at positive bias.");
        }
    }

    /** Figures of which the better polarity counts, since an oscillator can be biased either way. */
    private static final class Best {
        final List<LocatedFall> falls;
        final List<String> fromOther = new ArrayList<>();
        private final Report report;

        Best(List<LocatedFall> falls, Report report) {
            this.falls = falls;
            this.report = report;
        }

        void put(String name, Function<LocatedFall, Uncertain> figure) {
            List<Uncertain> each = falls.stream()
                    .map(figure)
                    .filter(found -> found.value() >= 0)
                    .toList();
            each.stream().max(Comparator.comparingDouble(Uncertain::value)).ifPresent(best -> {
                Uncertain.put(report, name, best, LocatedFall.names(falls));
                if (best.value() - each.get(0).value()
                        > best.error() + each.get(0).error()) {
                    fromOther.add(name);
                }
            });
        }
    }

    private static LocatedFall.Swing swing(LocatedFall fall) {
        return fall.swing().orElseThrow();
    }

    private static List<String> doubts(LocatedFall fall) {
        String peak = "The peak at "
                + Numbers.rounded(fall.sign() * fall.peak().bias().value(), 3) + " V ";
        List<String> doubts = new ArrayList<>();
        if (fall.number() > 1) {
            doubts.add(peak + "is not the first. For the figures of the first, start study.bias at 0 V.");
        }
        if (fall.swing()
                .filter(swing ->
                        swing.drop().value() < SLIGHT * fall.peak().current().value())
                .isPresent()) {
            doubts.add(peak + "is so slight that other steps of study.bias may pass over it, and report the next.");
        }
        if (!fall.peak().settled()
                || fall.valley().filter(valley -> !valley.settled()).isPresent()) {
            doubts.add(
                    peak + "and its valley are known only roughly from these biases; scalar_errors.csv has the errors."
                            + " Take smaller steps of study.bias there.");
        }
        return doubts;
    }

    /** A resistance R narrows the swing to ΔV - RΔI. */
    private static Uncertain outerWidth(LocatedFall.Swing swing, Circuit outer) {
        return swing.width().minus(swing.drop().times(outer.area() * outer.resistance()));
    }

    private static Uncertain power(LocatedFall.Swing swing, Circuit outer) {
        Uncertain power = swing.drop().times(outerWidth(swing, outer)).times(3 * outer.area() / 16);
        return new Uncertain(Math.max(0, power.value()), power.error());
    }

    private static Uncertain cutoff(LocatedFall.Swing swing, Circuit outer, Uncertain capacitance) {
        double cutoff = Gain.cutoff(outer, swing.slope(), capacitance.value());
        double gentlest = 1.5
                * Math.max(0, swing.drop().value() - swing.drop().error())
                / (swing.width().value() + swing.width().error());
        return new Uncertain(
                capacitance.value() > 0 ? cutoff : Double.NaN,
                cutoff - Gain.cutoff(outer, gentlest, capacitance.value() + capacitance.error()));
    }

    /** In F/cm² at the valley, or just beyond it if a jump is near. */
    private static Uncertain capacitance(SweptCurve sweep, LocatedFall fall) {
        double valley = fall.valley().orElseThrow().bias().value();
        double inner = Math.max(
                valley - BESIDE, fall.curve().jumpBefore(valley + BESIDE).orElse(0.0) + BESIDE);
        List<Solution> beside = Stream.of(inner, inner + 2 * BESIDE)
                .flatMap(bias -> fall.curve().solve(bias).stream())
                .toList();
        if (beside.size() < 2) {
            double[] swept = sweep.capacitances();
            return IntStream.range(0, swept.length)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            i -> Math.abs(fall.sign() * sweep.points().get(i).bias() - valley)))
                    .map(i -> Uncertain.relative(swept[i], SWEPT_ERROR))
                    .orElseThrow();
        }
        double[] nodes = beside.get(0).mesh().nodes();
        double[] change =
                Vectors.add(beside.get(1).bandEdge(nodes), -1, beside.get(0).bandEdge(nodes));
        return Uncertain.relative(
                new Capacitance(sweep.plan().device().permittivity(), nodes)
                        .of(Vectors.scaled(fall.sign() / (2 * BESIDE), change)),
                LOCAL_ERROR);
    }
}
