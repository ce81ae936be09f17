package org.inflow.device.physics;

import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.End;

/** What bounds the two ends of a stack. */
public record Ends(End first, End last) {
    public static final Ends CONTACTS = new Ends(End.CONTACT, End.CONTACT);

    /** Fixed charges of less than this many nm⁻² are round-off. */
    private static final double NEUTRAL = 1e-9;

    /** Undoped ends are closed if the plan asks for subbands, and for nothing that passes through them. */
    public static Ends of(Plan plan) {
        Device device = plan.device();
        if (plan.has(Keys.METAL_BARRIER)) {
            boolean metalFirst = plan.find(Keys.METAL_SIDE).equals(Optional.of("first"));
            End far = FarEnd.of(device, metalFirst).isContact(Constants.BOLTZMANN * plan.get(Keys.TEMPERATURE))
                    ? End.CONTACT
                    : End.BUFFER;
            return metalFirst ? new Ends(End.METAL, far) : new Ends(far, End.METAL);
        }
        if (plan.has(Keys.METAL_SIDE)) {
            throw plan.refuse(Keys.METAL_SIDE, "there is no metal. Give its barrier, as in metal.barrier = \"0.8 eV\"");
        }
        boolean doped =
                device.first().doping().left() > 0 || device.last().doping().right() > 0;
        if (doped || !plan.has(Keys.SUBBANDS) || plan.has(Keys.ENERGIES) || plan.has(Keys.RESONANCES)) {
            return CONTACTS;
        }
        double fixed =
                SheetCharge.of(plan).stream().mapToDouble(SheetCharge::density).sum()
                        + device.layers().stream()
                                .mapToDouble(layer ->
                                        layer.thickness() * layer.doping().at(0.5))
                                .sum();
        End both = fixed > NEUTRAL && plan.get(Keys.CONTACTS).equals("neumann") ? End.BUFFER : End.PLATE;
        return new Ends(both, both);
    }

    public boolean has(End end) {
        return first == end || last == end;
    }

    /** Whether the electrons of a stack that is solved whole share one Fermi level. */
    public boolean isAtRest() {
        return !equals(CONTACTS);
    }

    /** Whether nothing holds the potential, so that the stack's own donors fix its Fermi level. */
    public boolean isIsolated() {
        return first == End.BUFFER && last == End.BUFFER;
    }
}
