package org.inflow.deck;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;
import org.inflow.api.device.Material;
import org.inflow.api.device.MaterialSource;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;

/** Finds a material among the deck's own and the installed tables. */
final class MaterialNames {
    private static final Parameter<String> NAME = Parameter.text("name", "What layers call it");
    private static final Parameter<String> BASE = Parameter.text("base", "The material that supplies omitted values");
    private static final Parameter<Double> OFFSET = Parameter.quantity(
                    "band_offset", Dimension.ENERGY, "Band edge above that of the base")
            .within(-20, 20);
    private static final List<Parameter<?>> KEYS =
            List.of(NAME, BASE, OFFSET, LayerKeys.BAND_EDGE, LayerKeys.MASS, LayerKeys.PERMITTIVITY);

    private final Map<String, Material> own = new LinkedHashMap<>();
    private final List<MaterialSource> sources;
    private final double temperature;

    MaterialNames(List<Section> definitions, Catalog catalog, double temperature) {
        this.sources = catalog.all(MaterialSource.class);
        this.temperature = temperature;
        for (Section definition : definitions) {
            definition.allow(KEYS, List.of());
            Material material = define(definition);
            if (own.put(key(material.name()), material) != null) {
                throw definition.refuse(NAME, Misread.quote(material.name()) + " is defined twice");
            }
        }
    }

    private Material define(Section section) {
        String name = section.find(NAME).orElseThrow(() -> section.refuse("a material needs a name"));
        Optional<Material> base = section.find(BASE).map(text -> find(text, section, BASE));
        if (section.has(OFFSET) && (base.isEmpty() || section.has(LayerKeys.BAND_EDGE))) {
            throw section.refuse(OFFSET, "an offset needs a base, and takes the place of band_edge");
        }
        double offset = section.find(OFFSET).orElse(0.0);
        return new Material(
                name,
                property(section, LayerKeys.BAND_EDGE, base.map(material -> material.bandEdge() + offset)),
                property(section, LayerKeys.MASS, base.map(Material::mass)),
                property(section, LayerKeys.PERMITTIVITY, base.map(Material::permittivity)),
                "the deck",
                List.of());
    }

    private static double property(Section section, Parameter<Double> key, Optional<Double> inherited) {
        return section.find(key)
                .or(() -> inherited)
                .orElseThrow(() -> section.refuse("give " + key + ", or a base to take it from"));
    }

    /** @param section with {@code key}, the place to blame */
    Material find(String name, Section section, Parameter<?> key) {
        Material defined = own.get(key(name));
        if (defined != null) {
            return defined;
        }
        for (MaterialSource source : sources) {
            try {
                Optional<Material> found = source.find(Numerals.plain(name), temperature);
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (InputException e) {
                throw section.refuse(key, String.valueOf(e.getMessage()));
            }
        }
        List<String> names = Stream.concat(
                        own.values().stream().map(Material::name),
                        sources.stream().flatMap(source -> source.examples().stream()))
                .toList();
        throw section.refuse(key, Misread.quote(name) + " is not a known material. " + Spelling.advice(name, names));
    }

    private static String key(String name) {
        return Numerals.plain(name).toLowerCase(Locale.ROOT);
    }
}
