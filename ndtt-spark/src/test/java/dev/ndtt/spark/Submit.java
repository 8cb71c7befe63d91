package dev.ndtt.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** Starts JVMs as Spark's scripts would, from the jars that Maven resolved, and on loopback. */
final class Submit {
  private Submit() {}

  /** Returns Spark's jars, with none of ours and none that only we need. */
  static List<Path> sparkJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(Files::isRegularFile)
        .filter(
            jar ->
                !jar.getFileName()
                    .toString()
                    .matches("(ndtt|fastcsv|javapoet|commons-cli|junit|jqwik).*"))
        .toList();
  }

  static ProcessBuilder java(Object... words) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(Run.words(words));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("SPARK_LOCAL_IP", Spark.LOOPBACK);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder;
  }

  /** Returns {@code spark-submit} with the self-contained jar that is in a folder. */
  static ProcessBuilder submit(Path target, List<?> jvm, List<?> options, Object... words)
      throws IOException {
    Path jar;
    try (Stream<Path> files = Files.list(target)) {
      jar = files.filter(file -> file.toString().endsWith("-all.jar")).findFirst().orElseThrow();
    }
    String path =
        sparkJars().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    return java(
        jvm, "-cp", path, "org.apache.spark.deploy.SparkSubmit", options, jar, Run.words(words));
  }
}
