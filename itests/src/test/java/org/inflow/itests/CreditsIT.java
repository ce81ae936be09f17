package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.inflow.api.Description;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.DeviceModel;
import org.inflow.api.transport.TransportLaw;
import org.inflow.deck.TomlDecks;
import org.junit.jupiter.api.Test;

/** A service that a run names did the work: spoiling it changes the result, or ends the run. */
class CreditsIT {
    /** No model credits these. Any other kind must be spoiled by a deck below. */
    private static final Set<Kind> UNCREDITED = Set.of(Kind.EXPORTER, Kind.STUDY, Kind.CONFORMANCE, Kind.FIGURE);

    /** The methods that only describe a service, or decide whether it is used. */
    private static final Set<String> DESCRIBING = Set.of(
            "kind",
            "description",
            "name",
            "label",
            "layerKeys",
            "appliesTo",
            "tables",
            "rank",
            "objection",
            "isDefault",
            "withDefaults",
            "naming",
            "choices",
            "hashCode",
            "toString");

    private static final String DIODE = """
            defaults.material = "GaAs"
            layer = [
                { thickness = 20, doping = 1e18 },
                { thickness = 2, material = "Al0.3Ga0.7As" },
                { thickness = 5, material = "In0.05Ga0.95As" },
                { thickness = 2, material = "Al0.3Ga0.7As" },
                { thickness = 20, doping = 1e18 },
            ]
            solver.tolerance = 0.01
            study.bias = 0.05
            """;

    private static final String METAL = """
            model = "negf"
            metal.barrier = 0.8
            study.bias = 0.2
            layer = [{ material = "GaAs", thickness = 60, doping = %s }, { material = "Al0.3Ga0.7As", thickness = 20, doping = 1e18 }]
            """;

    private static final List<String> DECKS = List.of(
            "model = 'negf'\nstudy.ldos = false\n" + DIODE,
            "model = 'negf'\nsolver.quadrature = 'adaptive-simpson'\nnegf.scattering = []\nsolver.poisson = 'none'\n"
                    + DIODE,
            METAL.formatted("1e18"),
            METAL.formatted("0"),
            "model = 'schrodinger'\n" + DIODE,
            "model = 'wigner'\nwigner.mass = 0.067\nsolver.poisson = 'none'\n" + DIODE,
            "model = 'uniform'\n" + DIODE,
            "model = 'wigner-periodic'\nperiodic = { period = 1, cosines = [20, 20], modes = 20, inflow = [[0, 1.0]] }\nsolver.cells = 40");

    /** As small a plugin as a device model can be. */
    private static final class Uniform implements DeviceModel {
        @Override
        public Description description() {
            return Description.of("uniform", "Electrons that follow the band, and Ohm's law");
        }

        @Override
        public TransportLaw transport(Plan plan, Run run) {
            return new TransportLaw() {
                @Override
                public double[] density(BandDiagram bands, double[] positions) {
                    return Arrays.stream(bands.bandEdge(positions))
                            .map(edge -> 1e-3 * Math.exp(-edge / 0.1))
                            .toArray();
                }

                @Override
                public Current current(BandDiagram bands) {
                    return Current.exact(bands.bias());
                }
            };
        }
    }

    /** Every service of the installed bundles that needs no other to be made, so that none can be left out here. */
    private static List<Service> installed() throws IOException, ReflectiveOperationException {
        List<Service> services = new ArrayList<>(List.of(new Uniform()));
        List<Path> jars;
        try (Stream<Path> files = Files.list(Product.INSTALLATION.resolve("bundles"))) {
            jars = files.filter(file -> file.getFileName().toString().startsWith("inflow-"))
                    .toList();
        }
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), CreditsIT.class.getClassLoader());
        for (Path jar : jars) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : zip.stream()
                        .filter(each -> each.getName().matches("OSGI-INF/.*\\.xml"))
                        .toList()) {
                    String xml = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                    Matcher type =
                            Pattern.compile("<implementation class=\"(.*?)\"").matcher(xml);
                    if (xml.contains('"' + Service.class.getName() + '"')
                            && xml.contains("<provide")
                            && !xml.contains("<reference")
                            && !jar.toString().matches(".*inflow-(export|sdk|reproduce).*")
                            && type.find()) {
                        services.add((Service)
                                loader.loadClass(type.group(1)).getConstructor().newInstance());
                    }
                }
            }
        }
        return services;
    }

    /** The result, with the services that it credits added to a set. */
    private static Result solve(String deck, List<Service> services, Set<String> credited) {
        Run plain = Run.of(services.toArray(Service[]::new));
        Run recording = (Run) Proxy.newProxyInstance(
                Run.class.getClassLoader(), new Class<?>[] {Run.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("use")) {
                        credited.add(((Service) arguments[0]).label());
                    }
                    return method.isDefault()
                            ? InvocationHandler.invokeDefault(proxy, method, arguments)
                            : method.invoke(plain, arguments);
                });
        Decks decks = new TomlDecks();
        Plan plan = decks.resolve(decks.parse(deck, "test.toml"), plain.catalog());
        credited.addAll(plan.services());
        return recording.solve(plan);
    }

    /** Numbers grow by a tenth, what is to be done in place is left undone, and what can be neither is refused. */
    private static Object spoiled(Object value, Class<?> type) throws ReflectiveOperationException {
        if (value instanceof Double number) {
            return 1.1 * number;
        } else if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).map(number -> 1.1 * number).toArray();
        } else if (value instanceof Series numbers) {
            return Series.of(numbers.stream().map(number -> 1.1 * number).toArray());
        } else if (value instanceof Optional<?> some) {
            return some.isEmpty() ? some : Optional.of(spoiled(some.get(), Object.class));
        } else if (value instanceof Profile) {
            return Profile.constant(0.01);
        } else if (value == null
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof String
                || value instanceof Collection
                || value instanceof Map) {
            return value;
        } else if (value instanceof Record record && !(value instanceof Service)) {
            RecordComponent[] parts = record.getClass().getRecordComponents();
            Object[] values = new Object[parts.length];
            for (int i = 0; i < parts.length; i++) {
                parts[i].getAccessor().setAccessible(true);
                values[i] = spoiled(parts[i].getAccessor().invoke(record), parts[i].getType());
            }
            Constructor<?> whole = record.getClass()
                    .getDeclaredConstructor(
                            Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
            whole.setAccessible(true);
            return whole.newInstance(values);
        } else if (!type.isInterface()) {
            return value;
        }
        Class<?>[] types = Stream.<Class<?>>concat(
                        Stream.of(type), Arrays.stream(value.getClass().getInterfaces()))
                .distinct()
                .toArray(Class<?>[]::new);
        return Proxy.newProxyInstance(value.getClass().getClassLoader(), types, (proxy, method, arguments) -> {
            if (method.getName().equals("equals")) {
                return proxy == arguments[0];
            } else if (DESCRIBING.contains(method.getName())) {
                return method.invoke(value, arguments);
            } else if (!method.getName().equals("configured")
                    && (value instanceof Analysis || value instanceof Calculation)) {
                throw new SolveException("spoiled");
            }
            return method.getReturnType() == void.class
                    ? null
                    : spoiled(method.invoke(value, arguments), method.getReturnType());
        });
    }

    /** A method must show in the solution itself, and not only in a side table. */
    private static List<Optional<Table>> solution(Result result) {
        return List.of(result.find("iv"), result.find("profile"));
    }

    @Test
    void spoilingAnyServiceThatAModelCreditsChangesTheResult() throws IOException, ReflectiveOperationException {
        List<Service> services = installed();
        Set<String> tried = new TreeSet<>();
        List<String> idle = new ArrayList<>();
        for (String deck : DECKS) {
            Set<String> credited = new TreeSet<>();
            Result good = solve(deck, services, credited);
            assertThat(good.failures()).as(deck).isEmpty();
            for (Service service : services.stream()
                    .filter(each -> credited.contains(each.label()))
                    .toList()) {
                List<Service> replaced = new ArrayList<>(services);
                replaced.set(services.indexOf(service), (Service) spoiled(service, Service.class));
                tried.add(service.label());
                Optional<Result> changed;
                try {
                    changed = Optional.of(solve(deck, replaced, new TreeSet<>()));
                } catch (RuntimeException refused) {
                    changed = Optional.empty();
                }
                changed.filter(result -> solution(result).equals(solution(good)))
                        .ifPresent(same -> idle.add(service.label() + " in " + deck));
            }
        }
        assertThat(idle).isEmpty();
        assertThat(tried)
                .containsAll(services.stream()
                        .filter(Model.class::isInstance)
                        .map(Service::label)
                        .toList());
        assertThat(Arrays.stream(Kind.values()).filter(kind -> !UNCREDITED.contains(kind)))
                .allMatch(kind -> tried.stream().anyMatch(label -> label.startsWith(kind.word() + " ")));
    }
}
