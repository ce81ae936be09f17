package org.inflow.numerics;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The fused multiply-add, where the processor has one. Elsewhere {@link Math#fma} is a thousand times slower. */
public final class Fused {
    private static final boolean IN_HARDWARE = detect();

    private Fused() {}

    /** a·b + c. */
    public static double fma(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
    }

    /** Asking the virtual machine would add 40 ms to each start, so this asks the system, and says no if in doubt. */
    private static boolean detect() {
        if (System.getProperty("os.arch", "").equals("aarch64")) {
            return true;
        }
        try (BufferedReader lines = Files.newBufferedReader(Path.of("/proc/cpuinfo"))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("flags")) {
                    return line.contains(" fma ") && line.contains(" avx ");
                }
            }
            return false;
        } catch (IOException notLinux) {
            return false;
        }
    }
}
