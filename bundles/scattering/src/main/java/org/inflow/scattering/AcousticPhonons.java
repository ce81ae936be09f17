package org.inflow.scattering;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.osgi.service.component.annotations.Component;

/** Acoustic phonons, taken as elastic and in equipartition, with the strength Ξ²kT/(density·v²). */
@Component(service = Service.class)
public final class AcousticPhonons extends ShortRanged {
    /** One GPa in eV/nm³. */
    private static final double GIGAPASCAL = 1e9 * 1e-27 / Constants.CHARGE;

    public AcousticPhonons() {
        this(x -> 0);
    }

    private AcousticPhonons(DoubleUnaryOperator strength) {
        super(strength);
    }

    @Override
    public Description description() {
        return Description.of("acoustic", "Acoustic phonons, by their deformation potential");
    }

    @Override
    public List<Parameter<Double>> layerKeys() {
        return List.of(LayerProperties.DEFORMATION_POTENTIAL, LayerProperties.STIFFNESS);
    }

    @Override
    public Service configured(Plan plan) {
        double thermal = Constants.BOLTZMANN * plan.get(Keys.TEMPERATURE);
        Profile deformation = LayerValues.of(plan, LayerProperties.DEFORMATION_POTENTIAL);
        Profile stiffness = LayerValues.of(plan, LayerProperties.STIFFNESS);
        return new AcousticPhonons(x -> {
            double elastic = stiffness.at(x) * GIGAPASCAL;
            return elastic > 0 ? Math.pow(deformation.at(x), 2) * thermal / elastic : 0;
        });
    }
}
