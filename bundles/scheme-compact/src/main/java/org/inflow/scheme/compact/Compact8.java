package org.inflow.scheme.compact;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.osgi.service.component.annotations.Component;

@Component(service = Service.class)
public final class Compact8 extends CompactScheme {
    public Compact8() {
        super(Description.of("compact8", "Eighth-order five-point compact stencil"), 2, 2);
    }
}
