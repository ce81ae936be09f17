package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import javax.tools.ToolProvider;
import org.inflow.engine.Disk;

/** Builds a plugin from one class, as a plugin author's Maven would. */
public record PluginJar(String bundle, String version, String source, Map<String, String> instructions) {
    /** Many tests deploy the same plugin. */
    private static final Map<PluginJar, byte[]> BUILT = new ConcurrentHashMap<>();

    private static final String PREAMBLE = """
            package fixture;
            import java.nio.file.*; import java.util.*;
            import org.inflow.api.*; import org.inflow.api.method.*; import org.inflow.api.model.*;
            import org.inflow.api.plan.*; import org.inflow.api.result.*; import org.inflow.api.wave.*;
            import org.inflow.api.analysis.*; import org.inflow.api.figure.*; import org.inflow.api.transport.Setup;
            @org.osgi.service.component.annotations.Component(service = Service.class)
            """;

    /** A three-point scheme. {@code body} is that of {@code stencil()}. */
    public static PluginJar scheme(String name, String version, int order, String body) {
        String source = """
                public class Plugin implements StencilScheme {
                    public Description description() { return Description.of("%s", "Version %s"); }
                    public int order() { return %d; }
                    public Stencil stencil() { %s }
                }
                """.formatted(name, version, order, body);
        return new PluginJar(name + "-bundle", version, source, Map.of());
    }

    public static PluginJar numerov(String name, String version) {
        return scheme(name, version, 4, "return new Stencil(Series.of(0.1), Series.of(1.2));");
    }

    /**
     * The model {@code toy}, whose pace and failures a test controls. Each point depends on all before it. It notes its
     * start in the file {@code toy.log}, and from point {@code toy.hold} on waits while the file {@code toy.gate} exists.
     */
    public static PluginJar toy(String version, double gain) {
        String source = """
                public class Plugin implements Model {
                    static final Parameter<Double> SIZE = Parameter.quantity("toy.size", Dimension.LENGTH, "").within(1, 1e6).orElse(1.0);
                    static final Parameter<Integer> MILLIS = Parameter.integer("toy.millis", "").orElse(0);
                    static final Parameter<Integer> HOLD = Parameter.integer("toy.hold", "").orElse(0);
                    static final Parameter<String> GATE = Parameter.text("toy.gate", "");
                    static final Parameter<String> LOG = Parameter.text("toy.log", "");
                    public Description description() { return Description.of("toy", "A toy", SIZE, MILLIS, HOLD, GATE, LOG); }
                    public Calculation prepare(Plan plan, Run run) {
                        Series bias = plan.get(Keys.BIAS);
                        return new Calculation() {
                            public int points() { return bias.size(); }
                            public Point solve(int index, Series state) {
                                try {
                                    if (plan.has(LOG)) Files.writeString(Path.of(plan.get(LOG)), index + "\\n",
                                            StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                                    while (index >= plan.get(HOLD) && plan.has(GATE) && Files.exists(Path.of(plan.get(GATE)))) {
                                        run.checkCancelled();
                                        Thread.sleep(5);
                                    }
                                    Thread.sleep(plan.get(MILLIS));
                                } catch (java.io.IOException | InterruptedException e) { throw new IllegalStateException(e); }
                                if (bias.get(index) == 13 || plan.get(SIZE) == 13) throw new ArithmeticException("unlucky");
                                double current = Late.gain() * plan.get(SIZE) * bias.get(index) + (index == 0 ? 0 : state.get(0) / 3);
                                return new Point(
                                        List.of(Table.of("iv", Column.real("bias_V", "V", bias.get(index)),
                                                Column.real("current_A_cm2", "A/cm^2", current))),
                                        List.of(), Map.of(), List.of(),
                                        bias.get(index) == 7 ? Optional.of("no convergence at 7 V") : Optional.empty(),
                                        Series.of(current));
                            }
                            public Summary summarise(List<Point> points) {
                                return new Summary(Map.of("peak_current_A_cm2", points.get(points.size() - 1).state().get(0)), List.of(), List.of());
                            }
                        };
                    }
                    static class Late { static double gain() { return %s; } }
                }
                """.formatted(gain);
        return new PluginJar("toy-bundle", version, source, Map.of());
    }

    /** The same plugin with a bnd instruction or manifest header. */
    public PluginJar with(String header, String value) {
        Map<String, String> changed = new HashMap<>(instructions);
        changed.put(header, value);
        return new PluginJar(bundle, version, source, changed);
    }

    /** The same plugin with more members in its class. */
    public PluginJar adding(String members) {
        return new PluginJar(
                bundle, version, source.replaceFirst("\\{", Matcher.quoteReplacement("{" + members)), instructions);
    }

    public Path deploy(Product product) throws Exception {
        return write(product.home().resolve("deploy").resolve(bundle + ".jar"));
    }

    public Path write(Path jar) throws Exception {
        if (!BUILT.containsKey(this)) {
            BUILT.put(this, build());
        }
        Files.createDirectories(jar.resolveSibling(""));
        return Files.write(jar, BUILT.get(this));
    }

    private byte[] build() throws Exception {
        Path work = Files.createTempDirectory("plugin");
        Path api = Product.INSTALLATION.resolve("sdk/inflow-api.jar");
        try (Builder builder = new Builder()) {
            Path file = Files.writeString(work.resolve("Plugin.java"), PREAMBLE + source);
            Path classes = Files.createDirectory(work.resolve("classes"));
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            int status = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            errors,
                            errors,
                            "--release",
                            "17",
                            "-proc:none",
                            "-d",
                            classes.toString(),
                            file.toString());
            assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
            builder.addClasspath(classes.toFile());
            builder.addClasspath(api.toFile());
            builder.setProperty("Bundle-SymbolicName", bundle);
            builder.setProperty("Bundle-Version", version);
            builder.setProperty("-includepackage", "fixture");
            builder.setProperty("-reproducible", "true");
            builder.setProperty("-noextraheaders", "true");
            instructions.forEach(builder::setProperty);
            ByteArrayOutputStream jar = new ByteArrayOutputStream();
            builder.build().write(jar);
            assertThat(builder.getErrors()).isEmpty();
            return jar.toByteArray();
        } finally {
            Disk.remove(work);
        }
    }
}
