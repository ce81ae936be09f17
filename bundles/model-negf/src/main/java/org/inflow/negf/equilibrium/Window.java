package org.inflow.negf.equilibrium;

import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.green.MassLine;
import org.inflow.numerics.Contour;
import org.inflow.numerics.band.Dispersion;

/**
 * The states that an equilibrium density counts: those whose ζ = E - t/M lies above a foot, where M is a contact's mass.
 * The emitter leaves out the collector's states far below its own band, since no straight line of mass reaches down to them.
 *
 * @param fermi the level for which the contour is made
 * @param depthSteps the foot's depth below it, in the contour's steps
 * @param lowest the lowest band edge whose states must be counted
 */
public record Window(Medium contact, MassLine line, double fermi, int depthSteps, double lowest) {
    /** The window is 2e-6 short of 1 at this many widths above its foot, and 1e-4 at a third fewer below it. */
    private static final double OPEN_WIDTHS = 13;

    private static final double SHUT_WIDTHS = 9;

    /** The reservoirs' broadening has fallen to 3e-7 of itself this many tails below the band edge. */
    private static final double TAILS = 15;

    /** In kT: an emptier band than this is Boltzmann's to 2e-5, so its density is scaled from there. */
    private static final double CLASSICAL = 10;

    /** For the emitter's reservoir. At zero bias it is that of the whole stack, and it rises with the bias. */
    public static Window emitter(Band band) {
        double top = band.emitterFermi() + CLASSICAL * band.thermal();
        Medium contact = band.emitterLead();
        double own = band.least(0, band.emitterSides(), medium -> bottom(medium, contact, top));
        double lowest = Math.min(own, band.lowest(0, band.stack().sides()) + band.drop());
        return of(band, contact, band.emitterFermi(), lowest);
    }

    /** For the active region and the collector's reservoir. */
    public static Window collector(Band band) {
        double top = band.collectorFermi() + CLASSICAL * band.thermal();
        Medium contact = band.collectorLead();
        return of(
                band,
                contact,
                band.collectorFermi(),
                band.least(0, band.stack().sides(), medium -> bottom(medium, contact, top)));
    }

    /** For a stack with one Fermi level, whose electrons mostly have a channel's mass. */
    static Window resting(Band band, Dispersion channel) {
        Medium lowest = new Medium(band.lowest(0, band.stack().sides()), channel);
        double top = band.emitterFermi() + CLASSICAL * band.thermal();
        return of(
                band,
                lowest,
                band.emitterFermi(),
                band.least(0, band.stack().sides(), medium -> bottom(medium, lowest, top)));
    }

    /** The least ζ of a medium's states up to an energy. It is below the band edge where the mass is above the contact's. */
    private static double bottom(Medium medium, Medium contact, double top) {
        return medium.edge() < top
                ? Math.min(medium.edge(), top - medium.transverseLimit(top) / contact.massAt(top))
                : medium.edge();
    }

    private static Window of(Band band, Medium contact, double wanted, double lowest) {
        double margin = Math.max(
                OPEN_WIDTHS * Contour.WINDOW, TAILS * band.problem().reservoir().tail());
        double fermi = Math.max(wanted, lowest - CLASSICAL * band.thermal());
        double foot = Math.min(lowest - margin, fermi - Contour.LEAST_DEPTH);
        int steps = (int) Math.ceil((fermi - foot) / Contour.DEPTH_STEP - 1e-9);
        // A thin gas lies at its band edge, so that is where the line must have the true mass.
        double anchor = Math.max(fermi, lowest);
        return new Window(contact, new MassLine(anchor, foot), fermi, steps, lowest);
    }

    private double foot() {
        return fermi - depthSteps * Contour.DEPTH_STEP;
    }

    private double contactMass(double energy) {
        return Math.max(contact.dispersion().floor(), line.intercept(contact) + line.slope(contact) * energy);
    }

    /** The share of a real state that is counted. */
    public double share(double energy, double transverse) {
        double widths = (energy - transverse / contactMass(energy) - foot()) / Contour.WINDOW;
        return widths > 3 * OPEN_WIDTHS ? 1 : 1 / (1 + Math.exp(-widths));
    }

    /** The energy below which the window is shut, for a t = ck². */
    public double shutBelow(double transverse) {
        double bottom = foot() - SHUT_WIDTHS * Contour.WINDOW;
        double mass = contactMass(bottom);
        return bottom + new Dispersion(mass, line.slope(contact) / mass).energy(transverse);
    }
}
