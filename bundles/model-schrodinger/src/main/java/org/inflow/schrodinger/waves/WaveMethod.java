package org.inflow.schrodinger.waves;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Catalog;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.Spelling;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Scheme;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.StencilScheme;
import org.inflow.api.wave.WaveBoundary;
import org.inflow.api.wave.WaveScheme;
import org.inflow.schrodinger.waves.stencil.StencilDiscretisation;

/**
 * A scheme together with its boundary, if it takes one.
 *
 * @param order the lower of their orders
 * @param reach of the stencil; 0 for a scheme with its own solver
 * @param label for blaming them
 */
public record WaveMethod(Scheme scheme, WaveMethod.Discretiser discretiser, int order, int reach, String label) {
    @FunctionalInterface
    public interface Discretiser {
        Discretisation on(Mesh mesh, DoubleUnaryOperator mass);
    }

    public static WaveMethod choose(Plan plan, Run run) {
        Catalog usable = () -> run.catalog().services().stream()
                .filter(service -> service instanceof WaveScheme || service instanceof StencilScheme)
                .toList();
        String name = plan.find(Keys.SCHEME).orElse("transfer");
        if (usable.find(Scheme.class, name).isEmpty()
                && run.catalog().find(Scheme.class, name).isPresent()) {
            throw plan.refuse(
                    Keys.SCHEME,
                    "'" + name + "' is a scheme for another model. "
                            + Spelling.advice(
                                    "",
                                    usable.all(Scheme.class).stream()
                                            .map(Scheme::name)
                                            .toList()));
        }
        Scheme scheme =
                (Scheme) run.use(usable.require(Scheme.class, name, Keys.SCHEME.key(), plan.origin(Keys.SCHEME)))
                        .configured(plan);
        if (scheme instanceof WaveScheme own) {
            if (plan.has(Keys.BOUNDARY)) {
                throw plan.refuse(
                        Keys.BOUNDARY,
                        scheme.label()
                                + " matches the leads by itself and takes no boundary. Remove this key, or choose a stencil scheme");
            }
            return of(own);
        }
        Stencil stencil = ((StencilScheme) scheme).stencil();
        List<String> fitting = run.catalog().all(WaveBoundary.class).stream()
                .filter(boundary -> boundary.objection(stencil).isEmpty())
                .sorted(Comparator.comparingInt(boundary -> -boundary.rank()))
                .map(Service::name)
                .toList();
        if (fitting.isEmpty() && !plan.has(Keys.BOUNDARY)) {
            throw plan.refuse(Keys.SCHEME, "no installed boundary can close " + scheme.label());
        }
        WaveBoundary boundary =
                run.choose(WaveBoundary.class, plan, Keys.BOUNDARY, fitting.isEmpty() ? "" : fitting.get(0));
        boundary.objection(stencil).ifPresent(reason -> {
            throw plan.refuse(
                    Keys.BOUNDARY,
                    boundary.label() + " cannot close " + scheme.label() + ": " + reason + ". These can: "
                            + String.join(", ", fitting));
        });
        return of((StencilScheme) scheme, boundary);
    }

    public static WaveMethod of(WaveScheme scheme) {
        return new WaveMethod(scheme, scheme::discretise, scheme.order(), 0, scheme.label());
    }

    public static WaveMethod of(StencilScheme scheme, WaveBoundary boundary) {
        Stencil stencil = scheme.stencil();
        return new WaveMethod(
                scheme,
                (mesh, mass) -> new StencilDiscretisation(stencil, boundary, mesh, mass.applyAsDouble(mesh.node(0))),
                Math.min(scheme.order(), boundary.order(stencil)),
                stencil.reach(),
                scheme.label() + " with " + boundary.label());
    }

    public boolean needs(Need need) {
        return reach > 0 || scheme.description().needs().contains(need);
    }
}
