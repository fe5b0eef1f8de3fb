package dev.sojourn.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;

/** A Jackson network of single servers on SSJ's simulator, read from the same file that Sojourn runs. */
final class SsjJackson extends SsjModel {
    private final Map<String, Server> servers = new HashMap<>();

    /** A station, with the times at which those in its line entered the network. */
    private final class Server extends Event {
        private final Accumulate length = new Accumulate(simulator);
        private final Fifo entered = new Fifo();
        private double rate;
        private Server[] next = {};
        private double[] chances = {};
        private int n;

        Server() {
            super(simulator);
        }

        void enter(double since) {
            entered.add(since);
            length.update(++n);
            if (n == 1) {
                schedule(exponential(services, rate));
            }
        }

        @Override
        public void actions() {
            double since = entered.remove();
            length.update(--n);
            if (n > 0) {
                schedule(exponential(services, rate));
            }
            int way = 0;
            for (double u = services.nextDouble(); way < next.length && u >= chances[way]; way++) {
                u -= chances[way];
            }
            if (way < next.length) {
                next[way].enter(since);
            } else {
                record(simulator.time() - since);
            }
            counted();
        }
    }

    SsjJackson(String list, Path file) {
        super(list);
        Map<?, ?> model = read(file);
        ((Map<?, ?>) model.get("stations")).forEach((name, fields) -> describe(server(name), (Map<?, ?>) fields));
        for (Object source : (List<?>) model.get("sources")) {
            Server first = server(((Map<?, ?>) source).get("to"));
            double rate = number(((Map<?, ?>) source).get("rate"));
            new Event(simulator) {
                @Override
                public void actions() {
                    schedule(exponential(arrivals, rate));
                    first.enter(simulator.time());
                    counted();
                }
            }.schedule(exponential(arrivals, rate));
        }
    }

    private void describe(Server server, Map<?, ?> fields) {
        Map<?, ?> next = (Map<?, ?>) fields.get("next");
        server.rate = 1 / number(((Map<?, ?>) fields.get("service")).get("mean"));
        server.next = next.keySet().stream().map(this::server).toArray(Server[]::new);
        server.chances = next.values().stream().mapToDouble(SsjJackson::number).toArray();
    }

    private Server server(Object name) {
        return servers.computeIfAbsent(name.toString(), key -> new Server());
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }

    private static Map<?, ?> read(Path file) {
        try {
            return (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
