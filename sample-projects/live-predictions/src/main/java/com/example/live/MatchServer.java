package com.example.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.Football;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Follows one match. {@code POST /TIME/EVENT/PLAYER...} reports an event, and {@code GET /TIME}
 * asks what is likeliest at that time.
 */
public final class MatchServer {
  private final Football.State match = Football.load().start();

  private MatchServer() {}

  /** Listens on the given port; 0 takes any that is free. */
  public static void main(String[] args) throws IOException {
    int port = args.length > 0 ? Integer.parseInt(args[0]) : 8080;
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    // With no executor set, the server takes one request at a time, as a state requires.
    HttpServer server = HttpServer.create(address, 0);
    server.createContext("/", new MatchServer()::handle);
    server.start();
    System.out.println("Listening on port " + server.getAddress().getPort());
  }

  private void handle(HttpExchange exchange) throws IOException {
    List<String> path = List.of(exchange.getRequestURI().getPath().substring(1).split("/", -1));
    try {
      double time = Double.parseDouble(path.get(0));
      if (exchange.getRequestMethod().equals("POST")) {
        match.observe(time, event(path.subList(1, path.size())));
      }
      reply(exchange, 200, predictions(time));
    } catch (NumberFormatException e) {
      reply(exchange, 400, "The path must start with a time in seconds, as in /4.2");
    } catch (NdttException | IllegalArgumentException e) {
      reply(exchange, 400, e.getMessage());
    }
  }

  private static Football.Event event(List<String> words) {
    if (words.isEmpty()) {
      throw new IllegalArgumentException("Name an event, as in /4.2/pass/a11/a8");
    }
    return Football.Event.of(new Atom(words.get(0), words.subList(1, words.size())));
  }

  private String predictions(double time) {
    return match.top(5, time).stream().map(String::valueOf).collect(Collectors.joining("\n"));
  }

  private static void reply(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = (text + "\n").getBytes(UTF_8);
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
