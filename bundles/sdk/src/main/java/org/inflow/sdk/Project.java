package org.inflow.sdk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;
import org.inflow.api.result.Markup;

/** A new plugin's Maven project, made from the templates. */
record Project(String kind, String name) {
    static final List<String> KINDS = List.of(
            "scheme",
            "boundary",
            "poisson",
            "quadrature",
            "exporter",
            "materials",
            "scattering",
            "analysis",
            "model",
            "conduction");

    private static final String PACKAGE = "inflow.plugins";
    private static final int LONGEST_NAME = 60;

    Project {
        if (!KINDS.contains(kind)) {
            throw new InputException("plugin new: unknown kind '" + kind + "'. " + Spelling.advice(kind, KINDS));
        }
        if (!name.matches("[a-z][a-z0-9_-]*") || name.length() > LONGEST_NAME) {
            throw new InputException("plugin new: a name starts with a lower-case letter and has up to " + LONGEST_NAME
                    + " lower-case letters, digits, '-' and '_', unlike '" + name + "'");
        }
    }

    String sourceFile() {
        return "src/main/java/" + PACKAGE.replace('.', '/') + "/" + className() + ".java";
    }

    /** The texts by relative path. */
    Map<String, String> files(Path sdk, String version) throws IOException {
        Map<String, String> values = Map.of(
                "NAME", name,
                "CLASS", className(),
                "PACKAGE", PACKAGE,
                "VERSION", version,
                "SDK", Markup.escape(sdk.toString()));
        String testFile = sourceFile().replaceFirst("main", "test").replaceFirst("\\.java$", "Test.java");
        return Map.of(
                "pom.xml",
                fill("pom.xml", values),
                ".gitignore",
                "target/\n",
                sourceFile(),
                fill(kind + ".java.txt", values),
                testFile,
                fill(kind + "-test.java.txt", values));
    }

    /** The ending keeps it from hiding a class that it imports. */
    private String className() {
        return Arrays.stream((name + "-plugin").split("[-_]+"))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    private static String fill(String template, Map<String, String> values) throws IOException {
        try (InputStream in = Objects.requireNonNull(Project.class.getResourceAsStream("/templates/" + template))) {
            return Pattern.compile("__([A-Z]+)__")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(mark -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(mark.group(1)))));
        }
    }
}
