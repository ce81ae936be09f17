package org.inflow.workstation;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.inflow.engine.Monitor;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.ShellEnvironment;

/** A session with the workstation. */
final class RemoteSession implements ConsoleSession {
    private static final long POLL_NANOS = 50_000_000;

    private final MessageChannel channel;
    private final ShellEnvironment environment;
    private volatile boolean ended;
    private volatile boolean closed;

    /** @param user whose cancelling and leaving are passed on */
    RemoteSession(MessageChannel channel, ShellEnvironment environment, Monitor user) throws IOException {
        this.channel = channel;
        this.environment = environment;
        channel.send(
                MessageChannel.Type.HELLO,
                List.of(
                        MessageChannel.VERSION,
                        environment.folder().toString(),
                        Boolean.toString(environment.terminal()),
                        Boolean.toString(environment.debug())));
        Thread forwarder = new Thread(() -> forward(user), "inflow-attach");
        forwarder.setDaemon(true);
        forwarder.start();
    }

    private void forward(Monitor user) {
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
        return status(ask(MessageChannel.Type.LINES, List.of(lines, source)));
    }

    @Override
    public int execute(List<String> words) {
        return status(ask(MessageChannel.Type.WORDS, words));
    }

    @Override
    public List<String> complete(List<String> words) {
        return ask(MessageChannel.Type.COMPLETE, words);
    }

    private int status(List<String> reply) {
        if (reply.isEmpty()) {
            return FAILED;
        }
        ended = Boolean.parseBoolean(reply.get(1));
        return Integer.parseInt(reply.get(0));
    }

    private List<String> ask(MessageChannel.Type type, List<String> texts) {
        try {
            channel.send(type, texts);
            while (true) {
                MessageChannel.Message message = channel.receive();
                if (message.type() == MessageChannel.Type.REPLY) {
                    return message.texts();
                }
                PrintStream stream = message.type() == MessageChannel.Type.OUT ? environment.out() : environment.err();
                message.parts().forEach(stream::writeBytes);
                stream.flush();
            }
        } catch (IOException e) {
            if (!closed) {
                environment.err().println("the workstation has closed the connection");
            }
            ended = true;
            return List.of();
        }
    }

    @Override
    public void cancel() {
        try {
            channel.send(MessageChannel.Type.CANCEL, List.of());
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
        channel.close();
    }
}
