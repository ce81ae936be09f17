package org.inflow.schrodinger.transport;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Series;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.transport.Warning;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.FermiGas;
import org.inflow.schrodinger.resonances.Spectrum;
import org.inflow.schrodinger.resonances.Trapping;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Side;

/** The states that ballistic electrons leave empty although scattering would fill them, and what that does to a solution. */
public final class EmptyStates {
    /** Electrons per nm² that states below both leads would hold in equilibrium with the fuller contact. */
    private static final String EMPTY_BOUND = "empty_bound";

    /** Likewise for states in the emitter's notch. */
    private static final String EMPTY_NOTCH = "empty_notch";

    /** A sheet density, in nm⁻², that bends the band by about a meV over ten nanometres. */
    private static final double NOTABLE_SHEET = 5e-5;

    private static final String REMEDY = "Set model = \"negf\", which fills such states.";

    public static final List<Warning> WARNINGS = List.of(
            new Warning(
                    EMPTY_BOUND,
                    NOTABLE_SHEET,
                    (worst, where) -> "A bound state should hold electrons " + where
                            + ". No ballistic electron reaches it, so up to " + sheet(worst) + " are missing. "
                            + REMEDY),
            new Warning(
                    EMPTY_NOTCH,
                    NOTABLE_SHEET,
                    (worst, where) -> "A state in the emitter notch lies below the emitter's band edge " + where
                            + ". Only scattering would fill it, so up to " + sheet(worst) + " are missing. "
                            + REMEDY));

    /** A state this close to a lead's edge, in eV, spreads far into the lead and holds little charge in the device. */
    private static final double SHALLOW = 1e-3;

    /** A fall of this many kT, or of its degenerate counterpart, is no longer the tail of an accumulation layer. */
    private static final double SAG = 0.25;

    /** Missing charge of this many times the donors would bend the band far more than they can. */
    private static final double DWARFS = 2;

    private final Spectrum spectrum;
    private final Band band;
    private final Side emitter;
    private final double notch;
    private final double bound;

    /** Takes the energies of the states below both leads. */
    public EmptyStates(Band band, Spectrum spectrum, Series boundLevels) {
        this.band = band;
        this.spectrum = spectrum;
        emitter = band.bias() >= 0 ? Side.LEFT : Side.RIGHT;
        notch = emptyNotch();
        bound = boundLevels.stream()
                .filter(energy -> energy < band.edge(band.lower()) - SHALLOW)
                .map(energy -> missing(emitter, energy))
                .sum();
    }

    /** Describes a spurious solution, in which a contact has itself become a notch with its states left empty. */
    public Optional<String> collapse() {
        if (!band.common().isSelfConsistent() || !(notch + bound > 0)) {
            return Optional.empty();
        }
        String cause;
        if (sags(Side.LEFT) || sags(Side.RIGHT)) {
            cause = bound > notch
                    ? "The device needs the charge of bound states, and no ballistic electron reaches them, so the band sags in a contact instead. "
                    : "The emitter's accumulation layer needs states that only scattering fills, so in the ballistic model the bias drops in the contact instead. ";
        } else if (notch + bound > DWARFS * donors()) {
            cause = "States that no ballistic electron reaches should hold " + sheet(notch + bound)
                    + ", far more than the stack has donors. ";
        } else {
            return Optional.empty();
        }
        return Optional.of("no physical solution was found. " + cause + REMEDY);
    }

    /** Per nm², sheets included. */
    private double donors() {
        return band.device().layers().stream()
                        .mapToDouble(layer ->
                                layer.thickness() * Math.max(0, layer.doping().at(0.5)))
                        .sum()
                + Math.max(
                        0,
                        SheetCharge.of(band.plan()).stream()
                                .mapToDouble(SheetCharge::density)
                                .sum());
    }

    /** What the {@link #WARNINGS} warn of, given the density at the nodes. */
    public Map<String, Double> measures(double[] density) {
        Map<String, Double> measures = new LinkedHashMap<>();
        if (band.contacts().isEmpty()) {
            return measures;
        }
        if (band.common().isSelfConsistent() && notch != 0) {
            // An empty notch disturbs the emitter however long that is, and has its own warning.
            Side collector = emitter.other();
            measures.put(Warning.UNSCREENED, Contacts.excess(collector.orient(density)[0], doping(collector)));
        }
        measures.put(EMPTY_BOUND, bound);
        measures.put(EMPTY_NOTCH, notch);
        return measures;
    }

    private static String sheet(double perNm2) {
        return Numbers.rounded(perNm2 * Constants.PER_CM2, 2) + " electrons per cm^2";
    }

    private double doping(Side side) {
        Device device = band.device();
        return side == Side.LEFT
                ? device.first().doping().left()
                : device.last().doping().right();
    }

    /** Whether a lead has sunk below its neutral level, or the band falls away from it where it should be level. */
    private boolean sags(Side side) {
        Device device = band.device();
        Layer layer = side == Side.LEFT ? device.first() : device.last();
        double doping = Math.max(0, doping(side));
        double stiffness = new FermiGas(layer.mass().left(), band.contacts().thermal()).stiffness(doping);
        double screening = Math.sqrt(layer.permittivity().left() * stiffness / (Constants.COULOMB * doping));
        Mesh mesh = side == Side.LEFT ? band.grid().mesh() : band.grid().mesh().mirrored();
        int inside = mesh.cellAt(mesh.node(0) + Math.min(3 * screening, mesh.length() / 8));
        double[] electrostatic = side.orient(band.electrostatic().atNodes());
        double neutral = side == Side.LEFT
                ? band.contacts().first().bulk()
                : band.contacts().last().bulk() - band.bias();
        boolean sunk = doping > 0 && neutral - electrostatic[0] > SAG * stiffness;
        return sunk || electrostatic[0] - electrostatic[inside] > SAG * stiffness;
    }

    private double emptyNotch() {
        return spectrum.peaks().stream()
                .filter(peak -> peak.energy() < band.edge(emitter) && inNotch(peak.energy()))
                .mapToDouble(peak -> missing(emitter, peak.energy()) - missing(emitter.other(), peak.energy()))
                .sum();
    }

    private double missing(Side side, double energy) {
        return band.supply(side).at(band.fermi(side) - energy);
    }

    /** Whether the emitter's electrons could reach a state without crossing a barrier. */
    private boolean inNotch(double energy) {
        double[] shape = emitter.orient(
                band.grid().withoutGhosts(Trapping.state(band, energy).shape()));
        double[] potential = emitter.orient(band.potential());
        double largest = Vectors.largest(shape);
        double reach = Math.max(band.fermi(emitter), band.edge(emitter))
                + Math.max(0.02, 2 * band.contacts().thermal());
        for (int node = 0; node < shape.length && potential[node] < reach; node++) {
            if (shape[node] == largest) {
                return true;
            }
        }
        return false;
    }
}
