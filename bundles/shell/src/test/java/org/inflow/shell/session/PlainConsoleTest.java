package org.inflow.shell.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlainConsoleTest {
    /** Stands for the console of Java 22 to 24. */
    public record NewerConsole(boolean isTerminal) {}

    @Test
    void aConsoleOnRedirectedStreamsIsNoTerminal() {
        assertThat(PlainConsole.isTerminal(NewerConsole.class, new NewerConsole(false)))
                .isFalse();
        assertThat(PlainConsole.isTerminal(NewerConsole.class, new NewerConsole(true)))
                .isTrue();
    }

    @Test
    void beforeJava22AnyConsoleIsATerminal() {
        assertThat(PlainConsole.isTerminal(Object.class, new Object())).isTrue();
        assertThat(PlainConsole.isTerminal(Object.class, null)).isFalse();
    }
}
