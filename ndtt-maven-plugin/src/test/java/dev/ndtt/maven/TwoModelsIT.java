package dev.ndtt.maven;

import static dev.ndtt.maven.Project.assertHas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds two libraries that train, and their user; then the libraries in a foreign setting. */
class TwoModelsIT {
  private static Project project;
  private static String parallelLog;
  private static Project twin;
  private static String twinLog;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    project = Project.copy("src/it/pets", folder.resolve("here"));
    parallelLog = project.build("-T2", "package");
    twin = Project.copy("src/it/pets", folder.resolve("and there")).inLegacyLocale();
    twinLog = twin.build("-pl", "cats,dogs", "package", "ndtt:help", "-Ddetail");
  }

  @Test
  void theGoalsAreThreadSafe() {
    assertHas(parallelLog, "MultiThreadedBuilder");
    assertFalse(parallelLog.matches("(?si).*not marked (as )?@?thread-?safe.*"), parallelLog);
  }

  @Test
  void theJarsDoNotDependOnFolderThreadsLocaleOrEncoding() throws Exception {
    for (String jar : List.of("cats/target/cats-1.jar", "dogs/target/dogs-1.jar")) {
      assertEquals(-1, Files.mismatch(project.file(jar), twin.file(jar)), jar);
    }
  }

  @Test
  void helpListsGoalsAndParameters() {
    assertHas(twinLog, "ndtt:generate-test", "ndtt:train", "The event log to learn from");
  }

  @Test
  void theyLiveOnOneClassPathInAShadedJarAndOnTheModulePath() throws Exception {
    String path =
        Stream.concat(
                Stream.of("cats", "dogs", "both")
                    .map(name -> project.file(name + "/target/" + name + "-1.jar").toString()),
                runtimeJars())
            .collect(Collectors.joining(File.pathSeparator));
    String shaded = project.file("both/target/both-1-shaded.jar").toString();
    String plain = Project.output(Project.java("-cp", path, "it.both.Both"));
    assertHas(plain, "Zoë", "Bär");
    assertEquals(plain, Project.output(Project.java("-cp", shaded, "it.both.Both")));
    assertEquals(
        plain,
        Project.output(
            Project.java("-p", path, "--add-modules=ALL-MODULE-PATH", "-m", "both/it.both.Both")));
  }

  @Test
  void theInstalledPluginDeclaresItsGoalsToEclipse() throws Exception {
    String jar = "dev/ndtt/ndtt-maven-plugin/%1$s/ndtt-maven-plugin-%1$s.jar";
    try (var zip =
        new ZipFile(Project.REPOSITORY.resolve(jar.formatted(Project.VERSION)).toFile())) {
      var goals =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(
                  zip.getInputStream(zip.getEntry("META-INF/m2e/lifecycle-mapping-metadata.xml")))
              .getElementsByTagName("goal");
      assertEquals(
          List.of("generate", "generate-test", "train"),
          IntStream.range(0, goals.getLength())
              .mapToObj(i -> goals.item(i).getTextContent())
              .toList());
    }
  }

  private static Stream<String> runtimeJars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> new File(jar).getName().matches("(ndtt-runtime|jackson-core|fastcsv)-.*"));
  }
}
