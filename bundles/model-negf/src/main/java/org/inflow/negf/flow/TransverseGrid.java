package org.inflow.negf.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.method.Domain;
import org.inflow.api.plan.Series;
import org.inflow.api.scattering.Level;
import org.inflow.negf.band.Band;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.Line;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.wells.Probe;
import org.inflow.numerics.Vectors;

/**
 * Where in t = ck², over a mass, the integral over energy changes quickly.
 *
 * @param band with {@code levels}, the band and the Fermi levels that it was made for
 * @param origin the scale on which that integral varies near t = 0
 */
record TransverseGrid(Band band, Series levels, double mass, Domain domain, double origin) {
    /** Above this πkT, in eV, a resonance that crosses a Fermi level leaves no step worth looking for. */
    private static final double WARM = 0.025;

    /** Nor does a resonance wider than this, in eV. A notch's state is narrower. */
    private static final double BROAD = 0.02;

    /** The scale in eV of the crowding towards t = 0. A level's own rates switch on there, which needs a finer one. */
    private static final double ORIGIN = 0.03;

    private static final double SCATTERED_ORIGIN = 0.01;

    /** The half-width in eV of the step where a level crosses a rate's threshold: that of a typical level. */
    private static final double CROSSING = 5e-3;

    /** A level holds electrons up to this many kT above it or the Fermi level, and always up to a phonon or two, in eV. */
    private static final double OCCUPIED = 3;

    private static final double PHONONS = 0.06;

    boolean serves(Band other, double[] its) {
        return other.distance(band) < Cubature.DRIFT * Math.min(Slicing.sharpest(domain), Nonequilibrium.SHARPEST)
                && Vectors.distance(levels.toArray(), its) < Cubature.DRIFT * Math.PI * other.thermal();
    }

    static boolean isCold(Band band) {
        return Math.PI * band.thermal() < WARM;
    }

    /**
     * @param levels the Fermi levels that are roughly known
     * @param slopes whether the rule is to be differenced. Then even the small steps count where the emitter's states cross a rate's threshold
     */
    static TransverseGrid of(RealAxis axis, Region region, double[] levels, double accuracy, boolean slopes) {
        Band band = axis.band();
        double mass = region.mass();
        double rounding = Math.PI * band.thermal();
        List<Domain.Peak> crossings = new ArrayList<>();
        crossings.add(new Domain.Peak(
                Math.max(0, band.emitterLead().transverseLimit(band.emitterFermi()) / mass),
                Math.hypot(rounding, band.problem().reservoir().broadening() / 2)));
        if (isCold(band)) {
            crossings.addAll(resonancesAt(axis, region, Arrays.stream(levels).boxed(), rounding));
        }
        if (slopes) {
            double filled = band.emitterFermi() + OCCUPIED * band.thermal();
            crossings.addAll(resonancesAt(
                    axis, region, region.thresholds().stream().filter(energy -> energy < filled), CROSSING));
        }
        axis.probes().all().forEach(probe -> addThresholds(band, probe, region, crossings));
        double origin = Math.min(axis.probes().size() > 0 ? SCATTERED_ORIGIN : ORIGIN, region.supplied() / mass / 10);
        return new TransverseGrid(
                band,
                Series.of(levels),
                mass,
                new Domain(
                        origin * accuracy / 1000,
                        region.largest() / mass,
                        Series.of(),
                        crossings,
                        List.of(),
                        Double.MAX_VALUE),
                origin);
    }

    /** Where in t a resonance has one of some energies, at which there is a step of a half-width. */
    private static List<Domain.Peak> resonancesAt(
            RealAxis axis, Region region, Stream<Double> energies, double rounding) {
        List<Line> lines = energies.map(energy -> Line.atEnergy(energy, region.mass(), region.supplied()))
                .toList();
        return Features.of(axis, lines).stream()
                .flatMap(features -> features.peaks().stream())
                .filter(peak -> peak.width() < BROAD)
                .map(peak -> new Domain.Peak(-peak.energy(), Math.hypot(rounding, peak.width() / 2)))
                .toList();
    }

    private static void addThresholds(Band band, Probe probe, Region region, List<Domain.Peak> crossings) {
        double thermal = OCCUPIED * band.thermal();
        for (Level level : probe.levels()) {
            double filled = band.emitterFermi() - level.energy();
            double reach = Math.max(PHONONS, thermal) + Math.max(0, Math.min(PHONONS, filled));
            for (double threshold : region.thresholds()) {
                double above = threshold - level.energy();
                if (above > CROSSING && above < reach && (level.energy() == probe.lowestLevel() || filled > -thermal)) {
                    crossings.add(new Domain.Peak(level.mass() * above / region.mass(), CROSSING));
                }
            }
        }
    }
}
