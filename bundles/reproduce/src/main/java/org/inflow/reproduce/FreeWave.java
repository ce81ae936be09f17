package org.inflow.reproduce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** Fig. 1 and Table 1 of the TBC paper: a free wave with k = 1 on a length of 10. */
final class FreeWave {
    private static final double[][] PUBLISHED_ORDERS = {{4.00043, 3.99986, 4.00085}, {4.00187, 4.00137, 4.00107}};

    private FreeWave() {}

    static void reproduce(Reproduction reproduction) {
        Map<Method, Double> ripples = new HashMap<>();
        for (Method method : List.of(Method.C4TBC, Method.D4TBC, Method.ADTBC)) {
            Table wave = wave(reproduction, method, 100);
            double[] ripple = wave.column("modulus").numbers().stream()
                    .map(modulus -> modulus - 1)
                    .toArray();
            ripples.put(method, Readings.largest(ripple));
            reproduction.curve(
                    "tbc-fig1",
                    "TBC Fig. 1: |ψ| - 1 of a free wave, 100 cells",
                    method.label(),
                    Column.real("x", "", wave.column("x_nm").numbers().toArray()),
                    Column.real("ripple", "", ripple));
        }
        double exact = ripples.getOrDefault(Method.D4TBC, Double.NaN);
        double reduction =
                ripples.getOrDefault(Method.C4TBC, Double.NaN) / ripples.getOrDefault(Method.ADTBC, Double.NaN);
        reproduction.claim(
                "TBC Fig. 1", "D4TBC leaves no ripple in |ψ|", "none", Numbers.rounded(exact, 2), exact < 1e-11);
        reproduction.claim(
                "TBC Fig. 1",
                "aDTBC ripples less than C4TBC",
                "less",
                Numbers.rounded(reduction, 3) + " times less",
                reduction > 2);
        for (int m = 0; m < Method.OPTIMAL.size(); m++) {
            Method method = Method.OPTIMAL.get(m);
            double[] errors = IntStream.of(100, 200, 400, 800)
                    .mapToDouble(cells -> error(wave(reproduction, method, cells)))
                    .toArray();
            for (int i = 0; i < 3; i++) {
                reproduction.number(
                        "TBC Table 1",
                        method.label() + " order at " + (200 << i) + " cells",
                        PUBLISHED_ORDERS[m][i],
                        Readings.order(errors[i], errors[i + 1], 2),
                        0.01);
            }
        }
    }

    private static Table wave(Reproduction reproduction, Method method, int cells) {
        // With the free-electron mass, this energy has k = 1/nm.
        Series energy = Series.of(Constants.KINETIC);
        Plan plan = Plan.of(new Device(List.of(Layer.flat(10, 0, 0, 1, 1)), 0))
                .with(Keys.TITLE, "free wave")
                .with(Keys.POISSON, "none")
                .with(Keys.ENERGIES, energy)
                .with(Parameter.series("study.wavefunctions", Dimension.ENERGY, ""), energy);
        return reproduction.solve(method.on(plan, cells)).table("wavefunction");
    }

    private static double error(Table wave) {
        Column x = wave.column("x_nm");
        return IntStream.range(0, wave.rows())
                .mapToDouble(row -> Math.hypot(
                        wave.column("re").get(row) - Math.cos(x.get(row)),
                        wave.column("im").get(row) - Math.sin(x.get(row))))
                .max()
                .orElseThrow();
    }
}
