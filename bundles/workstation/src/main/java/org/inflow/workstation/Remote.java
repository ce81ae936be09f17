package org.inflow.workstation;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.inflow.engine.Monitor;
import org.inflow.shell.Conversation;
import org.inflow.shell.Seat;

/** A conversation with the workstation. */
final class Remote implements Conversation {
    private static final long POLL_NANOS = 50_000_000;

    private final Wire wire;
    private final Seat seat;
    private volatile boolean ended;
    private volatile boolean closed;

    /** @param user whose cancelling and leaving are passed on */
    Remote(Wire wire, Seat seat, Monitor user) throws IOException {
        this.wire = wire;
        this.seat = seat;
        wire.send(
                Wire.Type.HELLO,
                List.of(
                        Wire.VERSION,
                        seat.folder().toString(),
                        Boolean.toString(seat.terminal()),
                        Boolean.toString(seat.debug())));
        Thread relay = new Thread(() -> relay(user), "inflow-attach");
        relay.setDaemon(true);
        relay.start();
    }

    private void relay(Monitor user) {
        while (!closed && !user.cancelled()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        if (user.leaving()) {
            leave();
        } else if (!closed) {
            cancel();
        }
    }

    @Override
    public int execute(String lines, String source) {
        return status(ask(Wire.Type.LINES, List.of(lines, source)));
    }

    @Override
    public int execute(List<String> words) {
        return status(ask(Wire.Type.WORDS, words));
    }

    @Override
    public List<String> complete(List<String> words) {
        return ask(Wire.Type.COMPLETE, words);
    }

    private int status(List<String> reply) {
        if (reply.isEmpty()) {
            return FAILED;
        }
        ended = Boolean.parseBoolean(reply.get(1));
        return Integer.parseInt(reply.get(0));
    }

    private List<String> ask(Wire.Type type, List<String> texts) {
        try {
            wire.send(type, texts);
            while (true) {
                Wire.Message message = wire.receive();
                if (message.type() == Wire.Type.REPLY) {
                    return message.texts();
                }
                PrintStream stream = message.type() == Wire.Type.OUT ? seat.out() : seat.err();
                message.parts().forEach(stream::writeBytes);
                stream.flush();
            }
        } catch (IOException e) {
            if (!closed) {
                seat.err().println("the workstation has closed the connection");
            }
            ended = true;
            return List.of();
        }
    }

    @Override
    public void cancel() {
        try {
            wire.send(Wire.Type.CANCEL, List.of());
        } catch (IOException e) {
            ended = true;
        }
    }

    @Override
    public void leave() {
        close();
    }

    @Override
    public boolean ended() {
        return ended;
    }

    @Override
    public void close() {
        closed = true;
        wire.close();
    }
}
