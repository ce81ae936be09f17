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
import org.inflow.shell.Conversation;
import org.inflow.shell.Seat;
import org.inflow.shell.Shell;

/** Gives each connection a console. A command goes on to its end even if its client leaves. */
final class Server implements Closeable {
    private static final int MOST_CLIENTS = 64;
    private static final long SECONDS_TO_STOP = 10;

    private final ServerSocketChannel socket;
    private final Shell shell;
    private final Log log;
    private final Set<Wire> wires = ConcurrentHashMap.newKeySet();
    private final Set<Conversation> conversations = ConcurrentHashMap.newKeySet();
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
                Wire wire = new Wire(socket.accept());
                wires.add(wire);
                threads.execute(() -> serve(wire));
            } catch (IOException e) {
                if (socket.isOpen()) {
                    log.write("cannot accept a client: " + e);
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                }
            }
        }
    }

    private void serve(Wire wire) {
        try (wire) {
            Wire.Message greeting = wire.receive();
            List<String> hello = greeting.texts();
            Wire.require(greeting.type() == Wire.Type.HELLO && !hello.isEmpty());
            if (!hello.get(0).equals(Wire.VERSION)) {
                refuse(wire, "the workstation runs another version of Inflow; restart it");
            } else if (wires.size() > MOST_CLIENTS) {
                refuse(wire, "the workstation has its limit of " + MOST_CLIENTS + " clients");
            } else {
                Wire.require(hello.size() == 4);
                converse(
                        wire,
                        new Seat(
                                wire.stream(Wire.Type.OUT),
                                wire.stream(Wire.Type.ERR),
                                Path.of(hello.get(1)),
                                Boolean.parseBoolean(hello.get(2)),
                                Boolean.parseBoolean(hello.get(3))));
            }
        } catch (EOFException | ClosedChannelException e) {
            // The client has left.
        } catch (IOException | RuntimeException e) {
            log.write("dropped a client: " + Failures.describe(e));
        } finally {
            wires.remove(wire);
        }
    }

    private static void refuse(Wire wire, String reason) throws IOException {
        wire.receive();
        wire.stream(Wire.Type.ERR).println(reason);
    }

    /** Reads here and answers on another thread, so that a cancellation gets through while a command runs. */
    private void converse(Wire wire, Seat seat) throws IOException {
        Conversation conversation = shell.open(seat);
        conversations.add(conversation);
        CompletableFuture<?> answered = CompletableFuture.completedFuture(null);
        try {
            while (true) {
                Wire.Message request = wire.receive();
                if (request.type() == Wire.Type.CANCEL) {
                    conversation.cancel();
                } else {
                    answered = answered.thenRunAsync(() -> answer(request, conversation, wire), threads);
                }
            }
        } finally {
            wire.close();
            answered.join();
            conversations.remove(conversation);
            conversation.close();
        }
    }

    private void answer(Wire.Message request, Conversation conversation, Wire wire) {
        List<String> texts = request.texts();
        try {
            if (request.type() == Wire.Type.COMPLETE) {
                wire.send(Wire.Type.REPLY, conversation.complete(texts));
                return;
            }
            int status = request.type() == Wire.Type.LINES
                    ? conversation.execute(texts.get(0), texts.get(1))
                    : conversation.execute(texts);
            log.write("exit " + status + ": " + String.join(" ", texts).strip());
            wire.send(Wire.Type.REPLY, List.of(Integer.toString(status), Boolean.toString(conversation.ended())));
        } catch (IOException e) {
            wire.close();
        } catch (RuntimeException | Error e) {
            log.write("dropped a client: " + e);
            wire.close();
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
        conversations.forEach(Conversation::leave);
        wires.forEach(Wire::close);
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
