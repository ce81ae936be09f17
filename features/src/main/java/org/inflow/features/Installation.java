package org.inflow.features;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The build step that lays the resolved features out as an installation.
 *
 * <p>A file is replaced by renaming, and only if it changed, so a rebuild does not disturb a running Inflow.
 */
public final class Installation {
    private static final String SUMMARY = "Bundle-Description:";
    private static final String START = "Inflow-Start:";

    private static final String PYTHON_PROJECT = "python/pyproject.toml";

    /** Projects that version 0.1.0 made name the API so. Later ones name no version, and outlive an upgrade. */
    private static final String FORMER_SDK = "inflow-api-0.1.0";

    private final Path root;
    private final Set<Path> written = new HashSet<>();

    private Installation(Path root) {
        this.root = root;
    }

    /** Takes the checkout, the product's version, the framework's jar and the time at which the build began. */
    public static void main(String[] arguments) throws IOException {
        Path checkout = Path.of(arguments[0]).normalize();
        String version = arguments[1];
        Installation installation = new Installation(checkout.resolve("runtime/target/inflow"));
        Path dist = checkout.resolve("runtime/src/main/dist");
        // Of two writes to one name, the first counts.
        installation.write(
                PYTHON_PROJECT,
                Files.readString(dist.resolve(PYTHON_PROJECT))
                        .replaceFirst("#.*\\Rversion = .*", "version = \"" + version + "\"")
                        .getBytes(StandardCharsets.UTF_8));
        installation.copyTree(dist, "");
        installation.copyTree(checkout.resolve("examples"), "examples");
        installation.copyTree(checkout.resolve("docs"), "docs");
        installation.copyTree(checkout.resolve("README.md"), "README.md");
        installation.copyTree(checkout.resolve("LICENSE"), "LICENSE");
        installation.copy(
                checkout.resolve("runtime/target/inflow-runtime-" + version + ".jar"), "lib/inflow-runtime.jar");
        installation.addJar(Path.of(arguments[2]), "lib/felix.jar");
        // Named one by one, so that a build that leaves one out fails.
        for (String part : List.of("", "-sources", "-javadoc")) {
            Path jar = checkout.resolve("bundles/api/target/inflow-api-" + version + part + ".jar");
            installation.copy(jar, "sdk/inflow-api" + part + ".jar");
            installation.copy(jar, "sdk/" + FORMER_SDK + part + ".jar");
        }
        for (Path bndrun : list(checkout.resolve("features"), ".bndrun")) {
            installation.addFeature(bndrun);
        }
        installation.removeTheRest();
        Path stamp = Files.writeString(installation.root.resolve("lib/built"), "");
        Files.setLastModifiedTime(stamp, FileTime.from(Instant.parse(arguments[3])));
    }

    private void addFeature(Path bndrun) throws IOException {
        String name = bndrun.getFileName().toString().replace(".bndrun", "");
        List<String> lines = new ArrayList<>(List.of("format 1"));
        for (String line : Files.readAllLines(bndrun)) {
            if (line.startsWith(SUMMARY)) {
                lines.add("summary " + line.substring(SUMMARY.length()).strip());
            } else if (line.startsWith(START)) {
                lines.add(line.substring(START.length()).strip());
            }
        }
        for (Path jar : list(bndrun.resolveSibling("target/export/" + name), ".jar")) {
            addJar(jar, "bundles/" + jar.getFileName());
            lines.add(jar.getFileName().toString());
        }
        write("features/" + name + ".list", (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Copies a jar, and its licence and notice files to where a reader will look for them. */
    private void addJar(Path jar, String target) throws IOException {
        copy(jar, target);
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("META-INF/[\\w-]*(LICENSE|NOTICE)(\\.txt)?")) {
                    String folder = "licenses/" + jar.getFileName().toString().replace(".jar", "");
                    write(
                            entry.getName().replace("META-INF", folder),
                            zip.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    private void copyTree(Path source, String target) throws IOException {
        if (Files.isDirectory(source)) {
            for (Path child : list(source, "")) {
                String name = child.getFileName().toString();
                if (!name.matches("target|__pycache__") && !name.startsWith(".")) {
                    copyTree(child, target.isEmpty() ? name : target + "/" + name);
                }
            }
        } else if (Files.exists(source)) {
            copy(source, target);
        }
    }

    private void copy(Path source, String target) throws IOException {
        write(target, Files.readAllBytes(source));
    }

    private void write(String name, byte[] content) throws IOException {
        Path target = root.resolve(name);
        if (!written.add(target) || (Files.exists(target) && Arrays.equals(Files.readAllBytes(target), content))) {
            return;
        }
        Path draft = target.resolveSibling(target.getFileName() + ".part");
        Files.createDirectories(target.resolveSibling(""));
        Files.write(draft, content);
        if (name.startsWith("bin/") && !draft.toFile().setExecutable(true, false)) {
            throw new IOException("cannot make " + target + " executable");
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void removeTheRest() throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                if (written.stream().noneMatch(kept -> kept.startsWith(file))) {
                    Files.delete(file);
                }
            }
        }
    }

    private static List<Path> list(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
