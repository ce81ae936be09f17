package org.inflow.device.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActiveRegionTest {
    /** Each layer is "thickness:band edge", with a star if it is doped. Layers count from 1, as in a deck. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "double barrier | 50:0* 5:0 3:0.3 5:0 3:0.3 5:0 50:0* | 3 | 5 | 1",
                "triple barrier | 50:0* 2:1 5:0 2:1 4:0 2:1 50:0* | 2 | 6 | 2",
                "subwell | 50:0* 2:1.3 1:0 2:-0.23 1:0 2:1.3 50:0* | 2 | 6 | 1",
                "emitter step | 50:0* 2:0.12* 2:0.12 1:1.3 4:0 1:1.3 12:0 50:0* | 4 | 6 | 1",
                "prewell behind a cap | 10:-0.2* 40:0* 4:-0.08 3:0.3 5:0 3:0.3 50:0* | 4 | 6 | 1",
                "unequal barriers | 50:0* 5:0.2 5:0 2:1 50:0* | 2 | 4 | 1",
                "barrier of two layers | 50:0* 2:0.9 2:1 5:0 2:1 50:0* | 2 | 5 | 1",
                "single barrier | 100:0* 10:0 14:0.3 10:0 100:0* | 3 | 3 | 0",
                "doped single barrier | 100:0* 30:0.2* 100:0* | 2 | 2 | 0",
                "junction with a spacer | 150:0* 5:0.2 150:0.2* | 2 | 2 | 0",
                "the same reversed | 150:0.2* 5:0.2 150:0* | 2 | 2 | 0",
                "plain junction | 150:0* 150:0.2* | 2 | 1 | 0",
                "undoped channel | 20:0* 30:0 20:0* | 2 | 2 | 0"
            })
    void isFoundWithoutHelp(String name, String stack, int first, int last, int wells) {
        List<Layer> layers = Arrays.stream(stack.split(" ", -1))
                .map(text -> Layer.flat(
                        Double.parseDouble(text.substring(0, text.indexOf(':'))),
                        Double.parseDouble(text.substring(text.indexOf(':') + 1).replace("*", "")),
                        text.endsWith("*") ? 1e-3 : 0,
                        0.067,
                        12.9))
                .toList();
        ActiveRegion region = ActiveRegion.of(new Device(layers, 0));
        assertThat(List.of(region.first() + 1, region.end(), region.wells().size()))
                .as(name)
                .containsExactly(first, last, wells);
    }
}
