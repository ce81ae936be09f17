package org.inflow.deck.stack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Crystal;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;

/** What the materials of a stack call for, with the layers concerned. */
public final class StackWarnings {
    /** A mismatch that would move a band edge by some 20 meV. AlAs on GaAs has half of it. */
    private static final double MISMATCH = 0.003;

    private static final int MOST_LISTED = 6;

    private final List<Slab> slabs;
    private final List<String> warnings = new ArrayList<>();

    private StackWarnings(List<Slab> slabs) {
        this.slabs = slabs;
    }

    public static List<String> of(List<Slab> slabs, Plan settings) {
        StackWarnings stack = new StackWarnings(slabs);
        stack.warn(material -> material.material().caveats().stream());
        stack.brokenGap();
        if (settings.has(Keys.SUBSTRATE)) {
            stack.unstrained();
        } else {
            stack.mismatch();
        }
        if (settings.has(Keys.POLARITY) && !Polarisation.isPresent(slabs)) {
            stack.warnings.add(Keys.POLARITY + " is ignored: no layer is of a polar material");
        }
        if (slabs.stream()
                .anyMatch(slab -> slab.hasDonorLevel() && slab.section().has(LayerKeys.DELTA_DOPING))) {
            stack.warnings.add("The donors of delta_doping stay ionised, whatever donor_level is. To give them a level,"
                    + " put them in a thin layer, as in thickness = \"0.5 nm\" and doping = \"5e12 cm^-2\".");
        }
        return stack.warnings;
    }

    private Stream<Substance> materials() {
        return slabs.stream().flatMap(slab -> slab.materials().stream());
    }

    private void brokenGap() {
        materials()
                .filter(material -> material.zero().isPresent())
                .min(Comparator.comparingDouble(Substance::bandEdge))
                .ifPresent(lowest -> warn(material -> material.crystal().stream()
                        .filter(crystal -> crystal.valenceEdge() > lowest.bandEdge())
                        .map(crystal -> "Broken gap: the valence edge lies above the conduction edge of "
                                + lowest.name()
                                + ". Holes are not modelled, so the interband current and their charge are missing.")));
    }

    private void unstrained() {
        if (materials().findAny().isEmpty()) {
            warnings.add(Keys.SUBSTRATE + " is ignored: no layer names a material");
        }
        warn(material -> material.crystal().isPresent()
                ? Stream.empty()
                : Stream.of("The lattice constant is unknown, so the substrate does not strain it."));
    }

    private void mismatch() {
        // A stack is thickest in what matches its substrate, whichever end it is listed from.
        Map<String, Double> thicknesses = new HashMap<>();
        slabs.forEach(slab -> slab.materials()
                .forEach(material ->
                        thicknesses.merge(material.name(), slab.layer().thickness(), Double::sum)));
        Optional<Substance> thickest = materials()
                .filter(material -> material.crystal().isPresent())
                .max(Comparator.comparingDouble(material -> thicknesses.getOrDefault(material.name(), 0.0)));
        thickest.ifPresent(host -> warn(material -> material.crystal().stream()
                .map(Crystal::lattice)
                .map(lattice -> Math.abs(host.on(lattice).strain()))
                .filter(strain -> strain > MISMATCH)
                .map(strain -> "The lattice mismatch with " + host.name() + " is " + Numbers.rounded(100 * strain, 2)
                        + "%, but no strain is applied. Name the substrate, as in substrate = \"" + host.name()
                        + "\".")));
    }

    /** Gives each remark once, after the layers that it concerns. */
    private void warn(Function<Substance, Stream<String>> remarks) {
        Map<String, List<Integer>> concerned = new LinkedHashMap<>();
        for (int i = 0; i < slabs.size(); i++) {
            int index = i;
            slabs.get(i).materials().stream()
                    .flatMap(remarks)
                    .distinct()
                    .forEach(remark -> concerned
                            .computeIfAbsent(remark, text -> new ArrayList<>())
                            .add(index));
        }
        concerned.forEach((remark, indices) -> warnings.add(numbered(indices)
                + " ("
                + listed(indices.stream().map(index -> slabs.get(index).layer().material())) + "): " + remark));
    }

    private String numbered(List<Integer> indices) {
        if (indices.size() == 1) {
            return "layer " + (indices.get(0) + 1);
        }
        return indices.size() == slabs.size()
                ? "all layers"
                : "layers " + listed(indices.stream().map(index -> Integer.toString(index + 1)));
    }

    private static String listed(Stream<String> items) {
        List<String> all = items.distinct().toList();
        return all.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (all.size() > MOST_LISTED ? " and " + (all.size() - MOST_LISTED) + " more" : "");
    }
}
