package org.inflow.conduction.metal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.End;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.Dispersion;

/** The solved band, turned so that it runs from the contact to the metal. Cell i has the faces 2i and 2i + 1. */
final class Barrier {
    /** A rise of the band edge by this many eV ends a channel, which only a relaxing reservoir can fill. */
    static final double RISE = 0.02;

    /** How far inside a cell, in nm, its faces are looked at. */
    private static final double INSIDE = 1e-8;

    private final BandDiagram bands;
    private final boolean mirrored;
    final Mesh mesh;
    final Medium[] faces;

    /** The node at which the band edge first rises above its lowest value so far; 0 if it never does. */
    final int channelEnd;

    Barrier(BandDiagram bands) {
        this.bands = bands;
        mirrored = bands.setup().first() == End.METAL;
        mesh = mirrored ? bands.mesh().mirrored() : bands.mesh();
        faces = at(IntStream.range(0, 2 * mesh.cells()).mapToDouble(this::place).toArray());
        channelEnd = (riseAfter(Arrays.stream(faces).mapToDouble(Medium::bare).toArray())
                                .orElse(-1)
                        + 1)
                / 2;
    }

    static boolean hasChannel(Setup setup) {
        double[] edges = setup.plan().device().layers().stream()
                .flatMapToDouble(layer -> DoubleStream.of(
                        layer.bandEdge().left(), layer.bandEdge().right()))
                .toArray();
        return riseAfter(setup.first() == End.METAL ? Vectors.reversed(edges) : edges)
                .isPresent();
    }

    /** The last of the lowest edges before the first rise. */
    private static OptionalInt riseAfter(double[] edges) {
        int lowest = 0;
        for (int i = 1; i < edges.length; i++) {
            if (edges[i] - edges[lowest] > RISE) {
                return OptionalInt.of(lowest);
            }
            lowest = edges[i] - edges[lowest] <= 1e-6 ? i : lowest;
        }
        return OptionalInt.empty();
    }

    private double place(int face) {
        return face % 2 == 0 ? mesh.node(face / 2) + INSIDE : mesh.node(face / 2 + 1) - INSIDE;
    }

    /** At places on the turned mesh. */
    Medium[] at(double[] places) {
        double[] positions = mirrored ? Vectors.scaled(-1, places) : places;
        double[] edges = bands.bandEdge(positions);
        Device device = bands.setup().plan().device();
        Profile bare = device.bandEdge();
        Profile mass = device.mass();
        Profile alpha = bands.setup().nonparabolicity();
        Medium[] media = new Medium[places.length];
        Arrays.setAll(
                media,
                i -> new Medium(
                        edges[i],
                        bare.at(positions[i]),
                        new Dispersion(mass.at(positions[i]), alpha.at(positions[i]))));
        return media;
    }

    /** The net donors at each face, in nm⁻³. */
    double[] doping() {
        return bands.setup()
                .plan()
                .device()
                .doping()
                .at(IntStream.range(0, faces.length)
                        .mapToDouble(face -> (mirrored ? -1 : 1) * place(face))
                        .toArray());
    }

    /** The band edges of the faces from one up to another. */
    DoubleSummaryStatistics edges(int first, int end) {
        return Arrays.stream(faces, first, end).mapToDouble(Medium::edge).summaryStatistics();
    }

    /** The lowest band edge of the layers that feed the barrier, in eV. */
    double supplyEdge() {
        return edges(0, Math.max(1, 2 * channelEnd)).getMin();
    }

    double contactFermi() {
        return mirrored ? bands.fermiLevels().right() : bands.fermiLevels().left();
    }
}
