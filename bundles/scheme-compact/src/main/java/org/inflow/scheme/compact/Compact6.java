package org.inflow.scheme.compact;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.osgi.service.component.annotations.Component;

@Component(service = Service.class)
public final class Compact6 extends CompactScheme {
    public Compact6() {
        super(Description.of("compact6", "Sixth-order five-point compact stencil"), 1, 2);
    }
}
