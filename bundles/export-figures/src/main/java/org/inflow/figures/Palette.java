package org.inflow.figures;

import java.util.List;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.HeatMap;

/** Colours that stay distinct under the common kinds of colour blindness, as 0xRRGGBB. */
public final class Palette {
    /** Okabe and Ito's set, without its yellow, which is faint on white. */
    private static final int[] CURVES = {0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x222222};

    /** Samples of viridis, by Smith and van der Walt. */
    private static final List<Integer> RISING =
            List.of(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);

    /** Brewer's blue to red. */
    private static final List<Integer> DIVERGING =
            List.of(0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xffffff, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b);

    private Palette() {}

    public static int curve(Colour colour) {
        return switch (colour) {
            case WHITE -> 0xffffff;
            case TINT -> 0xfbefcf;
            case PALE -> 0xc4dff0;
            default -> CURVES[colour.ordinal()];
        };
    }

    public static List<Integer> stops(HeatMap.Scale scale) {
        return scale == HeatMap.Scale.DIVERGING ? DIVERGING : RISING;
    }

    /** The colour a fraction of the way along a scale. */
    public static int shade(HeatMap.Scale scale, double fraction) {
        List<Integer> stops = stops(scale);
        double place = Math.max(0, Math.min(1, fraction)) * (stops.size() - 1);
        int below = Math.min(stops.size() - 2, (int) place);
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops.get(below) >> shift) & 255;
            int to = (stops.get(below + 1) >> shift) & 255;
            colour |= (int) Math.round(from + (to - from) * (place - below)) << shift;
        }
        return colour;
    }

    public static String hex(int colour) {
        return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
    }
}
