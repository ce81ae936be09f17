package org.inflow.boundary.transparent;

import java.util.Optional;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.WaveBoundary;

/** A boundary that is derived for three-point stencils alone. */
interface ThreePointBoundary extends WaveBoundary {
    @Override
    default Optional<String> objection(Stencil stencil) {
        return stencil.reach() == 1
                ? Optional.empty()
                : Optional.of("it gives one ghost value, and this stencil reaches " + stencil.reach()
                        + " nodes beyond the end");
    }
}
