package org.inflow.analyses;

import java.util.stream.Stream;
import org.inflow.api.Service;

/** All the services of this bundle, for work without a framework. */
public final class BuiltInAnalyses {
    private BuiltInAnalyses() {}

    /** These and some other services. */
    public static Service[] and(Service... others) {
        return Stream.concat(
                        Stream.of(others),
                        Stream.of(
                                new SheetCharges(),
                                new SheetDensity(),
                                new Ideality(),
                                new IvCurve(),
                                new Oscillator(),
                                new SmallSignal(),
                                new Extrema(),
                                new AdmittanceTables(),
                                new FrequencyLimit(),
                                new Detector(),
                                new SubbandTables()))
                .toArray(Service[]::new);
    }
}
