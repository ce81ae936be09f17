package org.inflow.deck;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.inflow.api.Numbers;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Material;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Parameter;

/** Builds the layers from their tables, the defaults and the materials. */
final class StackReader {
    /** No real doping is this low, but 10¹⁸ pasted without its superscript is. */
    private static final double LEAST_DOPING = 1e4;

    private final Section defaults;
    private final MaterialNames materials;
    private final Collection<String> otherKeys;
    private final Set<String> warnings;
    private final List<Layer> layers = new ArrayList<>();
    private OptionalDouble zero = OptionalDouble.empty();

    StackReader(Section defaults, MaterialNames materials, Collection<String> otherKeys, Set<String> warnings) {
        this.defaults = defaults;
        this.materials = materials;
        this.otherKeys = otherKeys;
        this.warnings = warnings;
    }

    List<Layer> read(List<Section> sections) {
        defaults.allow(
                LayerKeys.ALL.stream()
                        .filter(key -> !key.equals(LayerKeys.REPEAT))
                        .toList(),
                otherKeys);
        sections.forEach(this::add);
        return layers;
    }

    private void add(Section section) {
        int start = layers.size();
        List<Section> members = section.children("layer");
        section.allow(members.isEmpty() ? LayerKeys.ALL : List.of(LayerKeys.REPEAT), otherKeys);
        if (members.isEmpty()) {
            layers.add(layer(section));
        }
        members.forEach(this::add);
        List<Layer> period = List.copyOf(layers.subList(start, layers.size()));
        int repeat = section.find(LayerKeys.REPEAT).orElse(1);
        if (start + (long) repeat * period.size() > Limits.LAYERS) {
            throw section.refuse("the stack has more than the limit of " + Limits.LAYERS + " layers");
        }
        Collections.nCopies(repeat - 1, period).forEach(layers::addAll);
    }

    private Layer layer(Section section) {
        Section named = holder(section, LayerKeys.MATERIAL);
        Optional<List<Material>> material = named.faces(LayerKeys.MATERIAL)
                .map(names -> names.stream()
                        .map(name -> materials.find(name, named, LayerKeys.MATERIAL))
                        .toList());
        material.ifPresent(faces -> faces.forEach(face -> warnings.addAll(face.caveats())));
        if (layers.isEmpty() && material.isPresent()) {
            zero = OptionalDouble.of(material.get().get(0).bandEdge());
        }
        ToDoubleFunction<Material> edge = face -> face.bandEdge()
                - zero.orElseThrow(
                        () -> named.refuse(
                                LayerKeys.MATERIAL,
                                "band edges count from the first layer's material, and it has none. Name it, or give band_edge here"));
        Grade doping = grade(section, LayerKeys.DOPING, Optional.empty(), face -> 0);
        for (double donors : new double[] {doping.left(), doping.right()}) {
            if (donors > 0 && donors < LEAST_DOPING) {
                throw holder(section, LayerKeys.DOPING)
                        .refuse(
                                LayerKeys.DOPING,
                                Numbers.exact(donors)
                                        + " cm^-3 is next to nothing. Write a power of ten as 1e18 or \"10^18 cm^-3\", and no doping as 0");
            }
        }
        String label = holder(section, LayerKeys.LABEL)
                .find(LayerKeys.LABEL)
                .orElseGet(() -> material.stream()
                        .flatMap(List::stream)
                        .map(Material::name)
                        .distinct()
                        .collect(Collectors.joining(" to ")));
        return new Layer(
                holder(section, LayerKeys.THICKNESS)
                        .find(LayerKeys.THICKNESS)
                        .orElseThrow(() -> section.refuse("thickness is missing")),
                grade(section, LayerKeys.BAND_EDGE, material, edge),
                new Grade(LayerKeys.perNm3(doping.left()), LayerKeys.perNm3(doping.right())),
                grade(section, LayerKeys.MASS, material, Material::mass),
                grade(section, LayerKeys.PERMITTIVITY, material, Material::permittivity),
                label);
    }

    private Grade grade(
            Section section,
            Parameter<Double> key,
            Optional<List<Material>> material,
            ToDoubleFunction<Material> property) {
        if (material.isPresent() && section.has(LayerKeys.MATERIAL) && !section.has(key) && defaults.has(key)) {
            warnings.add(defaults.key(key) + " overrides the " + key
                    + " of the layers' materials. Remove it to use theirs.");
        }
        return holder(section, key)
                .faces(key)
                .or(() -> material.map(
                        faces -> faces.stream().map(property::applyAsDouble).toList()))
                .map(faces -> new Grade(faces.get(0), faces.get(1)))
                .or(() -> key.fallback().map(Grade::flat))
                .orElseThrow(() ->
                        section.refuse(key + " is missing. Give it here or under [defaults], or name a material"));
    }

    private Section holder(Section section, Parameter<?> key) {
        return section.has(key) ? section : defaults;
    }
}
