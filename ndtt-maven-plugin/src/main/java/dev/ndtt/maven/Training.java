package dev.ndtt.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;

/**
 * Runs {@code ndtt train} in a JVM of its own, which has the Vector API and its own heap whatever
 * Maven's has.
 *
 * @param baseFolder what relative paths start from
 * @param workFolder holds the weights, and the digest of what they were trained from
 */
record Training(Path baseFolder, Path workFolder, List<Path> classPath, List<String> jvmArguments) {

  private static final List<String> JVM_VARIABLES =
      List.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS");
  private static final Pattern OTHER_COLLECTOR =
      Pattern.compile("\\+Use(G1|Serial|Z|Shenandoah|Epsilon)GC");

  /** Returns the weights that these arguments give, training only if they are not there yet. */
  Path weights(List<String> words, Log log) throws IOException {
    Path weights = workFolder.resolve("weights.safetensors");
    Path stamp = workFolder.resolve("inputs.sha256");
    String digest = InputDigest.of(words, baseFolder, classPath);
    if (Files.exists(weights) && Files.exists(stamp) && Files.readString(stamp).equals(digest)) {
      log.info("The weights are up to date");
      return weights;
    }
    Files.deleteIfExists(stamp);
    List<String> command = new ArrayList<>(List.of("train", "--out=" + weights));
    command.addAll(words);
    run(command, log);
    Files.writeString(stamp, digest);
    return weights;
  }

  private void run(List<String> words, Log log) throws IOException {
    var builder = new ProcessBuilder(java()).directory(baseFolder.toFile());
    builder.environment().put("NDTT_CACHE", workFolder.resolve("cache").toString());
    Process process = builder.redirectErrorStream(true).start();
    List<String> failure = new ArrayList<>();
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      try (OutputStream in = process.getOutputStream()) {
        in.write(String.join(TrainingProcess.SEPARATOR, words).getBytes(UTF_8));
      } catch (IOException e) {
        log.debug("The JVM ended before it read its arguments; its output says why", e);
      }
      lines.lines().forEach(line -> relay(line, failure, log));
      int status = process.waitFor();
      if (status != 0) {
        throw new NdttException(
            failure.isEmpty()
                ? "training ended with status " + status
                : "training failed:\n" + String.join("\n", failure));
      }
      failure.forEach(log::warn);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("training was interrupted");
    } finally {
      process.destroy();
    }
  }

  /** Logs a line, unless it belongs to the message of a failure. */
  private static void relay(String line, List<String> failure, Log log) {
    if (!failure.isEmpty() || line.contains("error: ")) {
      failure.add(line);
    } else if (line.contains("warning: ")) {
      log.warn(line);
    } else {
      log.info(line);
    }
  }

  private List<String> java() throws IOException {
    Path flags = workFolder.resolve("jvm.options");
    try (InputStream in = Training.class.getResourceAsStream("jvm.options")) {
      Outputs.update(flags, Objects.requireNonNull(in).readAllBytes());
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + flags);
    // The JVM refuses two collectors, so the user's choice replaces ours.
    Stream<String> inherited =
        JVM_VARIABLES.stream().map(name -> System.getenv().getOrDefault(name, ""));
    if (Stream.concat(jvmArguments.stream(), inherited).anyMatch(OTHER_COLLECTOR.asPredicate())) {
      command.add("-XX:-UseParallelGC");
    }
    command.addAll(jvmArguments);
    command.add("-cp");
    command.add(
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    command.add(TrainingProcess.class.getName());
    return command;
  }
}
