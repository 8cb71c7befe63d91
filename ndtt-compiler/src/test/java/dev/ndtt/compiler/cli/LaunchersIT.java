package dev.ndtt.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts in {@code bin}, from the distribution and from a checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these scripts need a POSIX shell")
class LaunchersIT {
  private static final String TRAIN =
      " train lending.ndtt --data loans.csv --holdout 0.2 --epochs 2";

  private static Path folder;

  @BeforeAll
  static void unpack(@TempDir Path scratch) throws Exception {
    folder = Files.createDirectory(scratch.resolve("with a space"));
    shell(
        """
        mkdir unpacked links
        tar -xzf "$PROJECT"/ndtt-compiler/target/ndtt-*.tar.gz -C unpacked --strip-components 1
        ln -s ../unpacked/bin/ndtt ../unpacked/bin/ndtt-compile links
        cp unpacked/sample-projects/first-example/* .
        """);
  }

  @Test
  void theDistributionTrainsThroughALinkOnTheVectorPathWithNoWarning() throws Exception {
    String output = shell("links/ndtt" + TRAIN + " --out first.safetensors");
    assertTrue(output.contains("log-likelihood per event"), output);
    assertFalse(output.matches("(?si).*(warning|incubator).*"), output);
    shell("ls unpacked/lib/*.jsa unpacked/bin/ndtt.cmd unpacked/bin/ndtt-compile.cmd");
  }

  @Test
  void theArchiveOfClassesKeepsNoMethodFromTheJit() throws Exception {
    Set<String> unarchived = compiledMethods("-Xshare:off");
    assertTrue(unarchived.contains("graph.GraphBuilder::project"), unarchived.toString());
    unarchived.removeAll(compiledMethods("-Xshare:on"));
    assertEquals(Set.of(), unarchived);
  }

  /** Has every method of the runtime compiled at its first call, and returns those that were. */
  private static Set<String> compiledMethods(String sharing) throws Exception {
    String output =
        shell(
            "JAVA_OPTS='-Xcomp -XX:TieredStopAtLevel=1 -XX:-Inline -XX:+PrintCompilation"
                + " -XX:CompileCommand=compileonly,dev.ndtt.internal.*::* "
                + sharing
                + "' links/ndtt check lending.ndtt --data loans.csv 2>&1 >/dev/null");
    return Pattern.compile("internal\\.((graph|ground|record)\\.\\w+::\\w+) ")
        .matcher(output)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void namesAndOutputAreUtf8InTheCLocale() throws Exception {
    String output =
        shell(
            """
            export LC_ALL=C
            echo ':- event(visit). visit(X) :- visit("Zoë").' > café.ndtt
            links/ndtt-compile café.ndtt || echo "status $?"
            """);
    assertTrue(output.matches("(?s)café.ndtt:1:.*Zoë.*status 1\n"), output);
  }

  @Test
  void javaOptsOverrideOurFlags() throws Exception {
    String output =
        shell(
            "JAVA_OPTS='-XX:+UseSerialGC -Xmx64m' links/ndtt"
                + TRAIN
                + " --dim 4096 --out huge.safetensors || echo \"status $?\"");
    assertTrue(output.matches("(?s).*error: .*memory.*-Xmx.*status 1\n"), output);
    assertFalse(output.contains("\tat "), output);
  }

  @Test
  void aCheckoutBuildsOnceForTwoCommandsAndAgainAfterAChange() throws Exception {
    String output =
        shell(
            """
            mkdir checkout
            (cd "$PROJECT" && tar -cf - pom.xml .mvn bin ndtt-*/pom.xml ndtt-*/src/main \\
              sample-projects/first-example) | tar -xf - -C checkout
            checkout/bin/ndtt %1$s --out one.safetensors & other=$!
            checkout/bin/ndtt %1$s --out two.safetensors
            wait $other
            cmp one.safetensors two.safetensors
            checkout/bin/ndtt --version
            """
                .formatted(TRAIN));
    assertEquals(1, output.lines().filter(line -> line.contains("building")).count(), output);

    output =
        shell(
            """
            echo 'class Broken {' > checkout/ndtt-runtime/src/main/java/Broken.java
            checkout/bin/ndtt --version || echo "status $?"
            rm checkout/ndtt-runtime/src/main/java/Broken.java
            checkout/bin/ndtt --version
            """);
    assertTrue(output.matches("(?s)ndtt: building.*Broken.java.*status 1\nndtt [^\n]*\n"), output);
  }

  /** Runs a script that must succeed, and returns all that it printed. */
  private static String shell(String script) throws IOException, InterruptedException {
    // The script goes through a file's bytes, because this JVM's own locale may be ASCII.
    Path file = Files.writeString(folder.resolveSibling("script.sh"), script);
    var builder = new ProcessBuilder("sh", "-e", file.toString()).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("PROJECT", Path.of("..").toRealPath().toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("NDTT_CACHE", folder.resolve("cache").toString());
    environment.put("MAVEN_OPTS", "-Dmaven.repo.local=" + System.getProperty("user.repository"));
    environment.remove("JAVA_OPTS");
    environment.merge(
        "PATH", System.getProperty("maven.home") + "/bin", (a, b) -> b + File.pathSeparator + a);
    Process process = builder.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
