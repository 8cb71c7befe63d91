package dev.ndtt.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Submits the self-contained jar to a standalone master with two executor JVMs, and kills one of
 * them in mid-run.
 */
class ClusterIT {
  private static final List<String> CHEAP =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");
  private static final Path SOCKETS = Path.of("/proc/net/tcp");
  private static final Path OUT = Shop.FOLDER.resolve("survived");
  private static final List<Object> TRAIN =
      List.of(
          "train",
          Shop.RULES,
          "--facts=" + Shop.FACTS,
          "--data=" + Shop.CSV,
          "--holdout=0.25",
          "--epochs=5",
          "--batch=3",
          "--local-steps=2",
          "--partitions=4",
          "--json");

  private static final List<Process> started = new ArrayList<>();
  private static final List<List<String>> listening = new ArrayList<>();
  private static Run submitted;

  @BeforeAll
  @Timeout(value = 1200, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  static void trainAndKillAnExecutor() throws IOException, InterruptedException {
    Process cluster = startCluster();
    String master = cluster.inputReader(UTF_8).readLine();
    assertNotNull(master, "the master did not start; see " + Shop.FOLDER);
    List<String> options =
        List.of(
            "--master=" + master,
            "--executor-memory=512m",
            "--conf=spark.cores.max=2",
            "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=600s",
            "--conf=spark.locality.wait=0",
            "--conf=spark.sql.codegen.wholeStage=false",
            "--conf=spark.shuffle.io.maxRetries=0",
            "--conf=spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process driver =
        Submit.submit(Path.of("target"), CHEAP, options, TRAIN, "--out=" + OUT).start();
    started.add(driver);
    StringBuilder err = new StringBuilder();
    BufferedReader lines = driver.errorReader(UTF_8);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      err.append(line).append('\n');
      if (line.startsWith("epoch 1/")) {
        List<ProcessHandle> executors = cluster.children().toList();
        assertEquals(2, executors.size());
        for (long pid : List.of(cluster.pid(), driver.pid(), executors.get(0).pid())) {
          listening.add(Files.exists(SOCKETS) ? listeningAddresses(pid) : List.of());
        }
        executors.get(0).destroyForcibly();
      }
    }
    String out = new String(driver.getInputStream().readAllBytes(), UTF_8);
    submitted = new Run(driver.waitFor(), out, err.toString());
  }

  private static Process startCluster() throws IOException {
    Path home = Shop.FOLDER.resolve("spark");
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (Path jar : Submit.sparkJars()) {
      Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
    }
    ProcessBuilder builder =
        Submit.java(
                CHEAP,
                "-cp",
                System.getProperty("java.class.path"),
                Standalone.class.getName(),
                home)
            .redirectError(home.resolve("cluster.log").toFile());
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    started.add(builder.start());
    return started.get(0);
  }

  @AfterAll
  static void stopAll() {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  void killingAnExecutorChangesNoResult() throws IOException {
    String err = submitted.succeeded().err();
    int lost = err.indexOf("Lost executor");
    assertTrue(lost >= 0 && lost < err.indexOf("epoch 5/"), err);
    Path calm = Shop.FOLDER.resolve("calm");
    Run undisturbed = Run.of(TRAIN, "--out", calm).succeeded();
    assertArrayEquals(Files.readAllBytes(calm), Files.readAllBytes(OUT));
    String score = "dev_log_likelihood_per_event";
    assertEquals(undisturbed.number(score), submitted.number(score));
  }

  /** The master and each worker have one port, the driver two and an executor one: none is a UI. */
  @Test
  void allListenOnLoopbackAndNoWebUiDoes() {
    if (!Boolean.parseBoolean(System.getenv("CI"))) {
      assumeTrue(Files.exists(SOCKETS), "listing a process's sockets needs Linux");
    }
    assertEquals(List.of(3, 2, 1), listening.stream().map(List::size).toList());
    for (String address : listening.stream().flatMap(List::stream).toList()) {
      assertTrue(address.matches("(0{16}FFFF0000)?0100007F:.*"), address + " is not 127.0.0.1");
    }
  }

  private static List<String> listeningAddresses(long pid) throws IOException {
    Set<String> own = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + pid + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          own.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException expected) {
          // It was closed in the meantime.
        }
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(SOCKETS, Path.of(SOCKETS + "6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split(" +");
        if (fields[3].equals("0A") && own.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1]);
        }
      }
    }
    return addresses;
  }
}
