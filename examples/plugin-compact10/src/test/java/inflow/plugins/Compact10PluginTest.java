package inflow.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.inflow.api.wave.Stencil;
import org.junit.jupiter.api.Test;

class Compact10PluginTest {
    /** Taylor's theorem: a stencil of order p is exact for x², x⁴, ..., x^p. */
    @Test
    void isExactForPolynomialsUpToItsOrder() {
        Compact10Plugin scheme = new Compact10Plugin();
        Stencil stencil = scheme.stencil();
        for (int power = 2; power <= scheme.order(); power += 2) {
            double left = 0;
            double right = 0;
            for (int x = -stencil.reach(); x <= stencil.reach(); x++) {
                left += stencil.alpha(x) * power * (power - 1) * Math.pow(x, power - 2);
                right += stencil.beta(x) * Math.pow(x, power);
            }
            assertEquals(left, right, 1e-12 * Math.max(1, Math.abs(left)), "x^" + power);
        }
    }
}
