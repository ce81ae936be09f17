package org.inflow.itests;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javax.inject.Inject;
import org.inflow.api.Service;
import org.inflow.engine.Disk;
import org.inflow.engine.Places;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Plugin;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.Shell;
import org.inflow.shell.ShellEnvironment;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.BundleContext;

/** Runs inside Felix, among the real bundles, where class loaders and threads can be watched. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class LiveFrameworkIT {
    private static final int REDEPLOYS = 200;

    @Inject
    BundleContext context;

    @Inject
    Shell shell;

    @Inject
    Registry registry;

    @Inject
    Places places;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private Path folder;
    private Path deployed;
    private ConsoleSession console;

    /** Runs outside the framework. Version 2 of the scheme is of second order, so its numbers differ. */
    @Configuration
    public Option[] configuration() throws Exception {
        Path work = Path.of("target/live").toAbsolutePath();
        Disk.remove(work);
        // A solve with version 1 waits, while the gate exists, for a change to the deploy folder.
        PluginJar.scheme("mine", "1.0.0", 4, """
                        java.io.File gate = new java.io.File("%s");
                        if (gate.exists()) gate.toPath().resolveSibling("waiting").toFile().mkdir();
                        while (gate.exists()) java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
                        return new Object() { Stencil loadedLate = new Stencil(Series.of(0.1), Series.of(1.2)); }.loadedLate;
                        """.formatted(work.resolve("gate")))
                .write(work.resolve("1.jar"));
        PluginJar.scheme("mine", "2.0.0", 2, "return new Stencil(Series.of(), Series.of(1));")
                .write(work.resolve("2.jar"));
        Files.copy(Path.of(Product.example("rtd-a")), work.resolve("rtd.toml"));
        List<Option> options = new ArrayList<>(List.of(
                junitBundles(),
                frameworkProperty("inflow.installation").value(Product.INSTALLATION.toString()),
                frameworkProperty("inflow.home").value(work.resolve("home").toString()),
                frameworkProperty("felix.cm.dir").value(work.resolve("config").toString()),
                frameworkProperty("org.osgi.framework.bsnversion").value("multiple")));
        for (String line : Files.readAllLines(Product.INSTALLATION.resolve("features/core.list"))) {
            if (line.endsWith(".jar")) {
                options.add(bundle(
                        Product.INSTALLATION.resolve("bundles/" + line).toUri().toString()));
            }
        }
        return options.toArray(Option[]::new);
    }

    @Before
    public void openAConsole() {
        folder = places.home().resolveSibling("");
        deployed = places.deploy().resolve("mine.jar");
        PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
        console = shell.open(new ShellEnvironment(stream, stream, folder, false, true));
    }

    @After
    public void undeploy() throws IOException {
        console.close();
        Files.deleteIfExists(deployed);
    }

    @Test
    public void runsAPipeline() throws IOException {
        expect(0, "device rtd.toml | scheme numerov | boundary adtbc | bias 0:0.2:0.1 | solve | export csv piped");

        List<String> rows = Files.readAllLines(folder.resolve("piped/iv.csv"));
        assertEquals(4, rows.size());
        assertTrue(rows.get(2), Double.parseDouble(rows.get(2).split(",", -1)[1]) > 100);
    }

    @Test
    public void installsUpdatesAndRemovesAScheme() throws IOException {
        expect(2, solveInto("never"));
        deploy(1);
        assertEquals(List.of("mine"), console.complete(List.of("scheme", "mi")));
        expect(0, solveInto("first"));
        deploy(2);
        expect(0, solveInto("second"));
        Files.delete(deployed);
        expect(2, solveInto("never"));

        assertTrue(read("first/summary.json").contains("\"1.0.0\""));
        assertTrue(read("second/summary.json").contains("\"2.0.0\""));
        assertFalse(read("first/iv.csv").equals(read("second/iv.csv")));
    }

    @Test
    public void aSolveFinishesOnTheVersionThatItBeganWith() throws Exception {
        deploy(1);
        expect(0, solveInto("undisturbed"));
        for (String change : List.of("replaced", "removed")) {
            deploy(1);
            Files.createFile(folder.resolve("gate"));
            CompletableFuture<Void> solve = CompletableFuture.runAsync(() -> expect(0, solveInto(change)));
            await(() -> Files.exists(folder.resolve("waiting")));
            if (change.equals("replaced")) {
                deploy(2);
            } else {
                Files.delete(deployed);
            }
            assertEquals(
                    change.equals("replaced") ? List.of("2.0.0") : List.of(),
                    registry.plugins().stream().map(Plugin::version).toList());
            Files.delete(folder.resolve("gate"));
            solve.get();
            Files.delete(folder.resolve("waiting"));

            assertEquals(read("undisturbed/iv.csv"), read(change + "/iv.csv"));
            assertTrue(read(change + "/summary.json").contains("\"1.0.0\""));
        }
        assertTrue(Arrays.stream(context.getBundles())
                .noneMatch(bundle -> "mine-bundle".equals(bundle.getSymbolicName())));
    }

    @Test
    public void redeployingLeaksNoClassLoadersOrThreads() throws Exception {
        // As on the workstation, with Configuration Admin running.
        registry.startEverything();
        List<WeakReference<?>> loaders = new ArrayList<>();
        long threads = threads();
        for (int i = 0; i < REDEPLOYS; i++) {
            deploy(1 + i % 2);
            expect(0, i % 20 == 0 ? solveInto("leak") : "device rtd.toml | scheme mine | check");
            loaders.addAll(loaderAndBundleOfTheScheme());
        }
        assertTrue(loaders.get(loaders.size() - 1).get() != null);
        Files.delete(deployed);
        registry.refresh();

        await(() -> {
            System.gc();
            return loaders.stream().allMatch(loader -> loader.get() == null);
        });
        console.close();
        await(() -> threads() <= threads);
    }

    private List<WeakReference<?>> loaderAndBundleOfTheScheme() {
        try (Toolset tools = registry.toolset()) {
            Service scheme = tools.find(Service.class, "mine").orElseThrow();
            return List.of(
                    new WeakReference<>(scheme.getClass().getClassLoader()), new WeakReference<>(tools.bundle(scheme)));
        }
    }

    /** The framework's own threads start when first needed, and stay. */
    private static long threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> !name.matches("Felix.*|SCR.*"))
                .count();
    }

    private static String solveInto(String out) {
        return "device rtd.toml | scheme mine | bias [0.1 0.2] | solve | export csv " + out + " | export json " + out;
    }

    private void deploy(int version) throws IOException {
        Files.copy(folder.resolve(version + ".jar"), deployed, StandardCopyOption.REPLACE_EXISTING);
    }

    private void expect(int status, String line) {
        printed.reset();
        int found = console.execute(line, "");
        assertEquals(printed.toString(StandardCharsets.UTF_8), status, found);
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1); !condition.getAsBoolean(); Thread.sleep(10)) {
            assertTrue("the condition never came about", System.nanoTime() - end < 0);
        }
    }
}
