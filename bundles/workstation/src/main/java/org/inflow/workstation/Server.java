package org.inflow.workstation;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.inflow.engine.Failures;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.Shell;
import org.inflow.shell.ShellEnvironment;

/** Gives each connection a console. A command goes on to its end even if its client leaves. */
final class Server implements Closeable {
    private static final int MOST_CLIENTS = 64;
    private static final long SECONDS_TO_STOP = 10;

    private final ServerSocketChannel socket;
    private final Shell shell;
    private final Log log;
    private final Set<MessageChannel> wires = ConcurrentHashMap.newKeySet();
    private final Set<ConsoleSession> consoles = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "inflow-client"));

    Server(ServerSocketChannel socket, Shell shell, Log log) {
        this.socket = socket;
        this.shell = shell;
        this.log = log;
        threads.execute(this::accept);
    }

    private void accept() {
        while (socket.isOpen()) {
            try {
                MessageChannel channel = new MessageChannel(socket.accept());
                wires.add(channel);
                threads.execute(() -> serve(channel));
            } catch (IOException e) {
                if (socket.isOpen()) {
                    log.write("cannot accept a client: " + e);
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                }
            }
        }
    }

    private void serve(MessageChannel channel) {
        try (channel) {
            MessageChannel.Message greeting = channel.receive();
            List<String> hello = greeting.texts();
            MessageChannel.require(greeting.type() == MessageChannel.Type.HELLO && !hello.isEmpty());
            if (!hello.get(0).equals(MessageChannel.VERSION)) {
                refuse(channel, "the workstation runs another version of Inflow; restart it");
            } else if (wires.size() > MOST_CLIENTS) {
                refuse(channel, "the workstation has its limit of " + MOST_CLIENTS + " clients");
            } else {
                MessageChannel.require(hello.size() == 4);
                interact(
                        channel,
                        new ShellEnvironment(
                                channel.stream(MessageChannel.Type.OUT),
                                channel.stream(MessageChannel.Type.ERR),
                                Path.of(hello.get(1)),
                                Boolean.parseBoolean(hello.get(2)),
                                Boolean.parseBoolean(hello.get(3))));
            }
        } catch (EOFException | ClosedChannelException e) {
            // The client has left.
        } catch (IOException | RuntimeException e) {
            log.write("dropped a client: " + Failures.describe(e));
        } finally {
            wires.remove(channel);
        }
    }

    private static void refuse(MessageChannel channel, String reason) throws IOException {
        channel.receive();
        channel.stream(MessageChannel.Type.ERR).println(reason);
    }

    /** Reads here and answers on another thread, so that a cancellation gets through while a command runs. */
    private void interact(MessageChannel channel, ShellEnvironment environment) throws IOException {
        ConsoleSession console = shell.open(environment);
        consoles.add(console);
        CompletableFuture<?> answered = CompletableFuture.completedFuture(null);
        try {
            while (true) {
                MessageChannel.Message request = channel.receive();
                if (request.type() == MessageChannel.Type.CANCEL) {
                    console.cancel();
                } else {
                    answered = answered.thenRunAsync(() -> answer(request, console, channel), threads);
                }
            }
        } finally {
            channel.close();
            answered.join();
            consoles.remove(console);
            console.close();
        }
    }

    private void answer(MessageChannel.Message request, ConsoleSession console, MessageChannel channel) {
        List<String> texts = request.texts();
        try {
            if (request.type() == MessageChannel.Type.COMPLETE) {
                channel.send(MessageChannel.Type.REPLY, console.complete(texts));
                return;
            }
            int status = request.type() == MessageChannel.Type.LINES
                    ? console.execute(texts.get(0), texts.get(1))
                    : console.execute(texts);
            log.write("exit " + status + ": " + String.join(" ", texts).strip());
            channel.send(
                    MessageChannel.Type.REPLY, List.of(Integer.toString(status), Boolean.toString(console.ended())));
        } catch (IOException e) {
            channel.close();
        } catch (RuntimeException | Error e) {
            log.write("dropped a client: " + e);
            channel.close();
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
        consoles.forEach(ConsoleSession::leave);
        wires.forEach(MessageChannel::close);
        threads.shutdown();
        try {
            if (!threads.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
                log.write("a client's command did not stop when asked");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
