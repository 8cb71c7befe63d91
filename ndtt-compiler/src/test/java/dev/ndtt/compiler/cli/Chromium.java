package dev.ndtt.compiler.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.internal.cuda.Simulator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens a local page in headless Chromium, which can resolve no host. */
final class Chromium {
  private static final Pattern MESSAGE = Pattern.compile(":CONSOLE[^]]*] \"(.*)\", source: ");

  private Chromium() {}

  /** Returns all that the page wrote to the console, errors included, with a script run last. */
  static List<String> console(Path page, String script) throws IOException, InterruptedException {
    Optional<Path> browser = find();
    Simulator.require(browser.isPresent(), "this test needs chromium on the PATH");
    Path folder = Files.createTempDirectory(page.getParent(), "browser");
    Path probed = folder.resolve("page.html");
    Files.writeString(probed, Files.readString(page) + "<script>" + script + "</script>");
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                browser.orElseThrow().toString(),
                "--headless",
                // The sandbox refuses to start as root, which CI is.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--dump-dom",
                probed.toUri().toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "Chromium did not finish");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(log));
    return MESSAGE.matcher(Files.readString(log)).results().map(found -> found.group(1)).toList();
  }

  private static Optional<Path> find() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
