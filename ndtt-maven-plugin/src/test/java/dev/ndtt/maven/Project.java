package dev.ndtt.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Repository;
import org.apache.maven.settings.RepositoryPolicy;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.io.xpp3.SettingsXpp3Reader;
import org.apache.maven.settings.io.xpp3.SettingsXpp3Writer;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;

/** A copy of a project, which a test changes and builds with real Maven. */
final class Project {
  static final String VERSION = System.getProperty("ndtt.version");
  static final Path REPOSITORY = Path.of(System.getProperty("test.repository"));

  private final Path root;
  private final Map<String, String> environment = new TreeMap<>();

  Project(Path root) {
    this.root = root;
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    useJvmFlags("-Dfile.encoding=UTF-8");
  }

  static Project copy(String source, Path root) throws IOException {
    Path from = Path.of(source);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path relative = from.relativize(file);
        if (!relative.startsWith("target")) {
          Path copy = root.resolve(relative);
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
          if (copy.endsWith("pom.xml")) {
            Files.writeString(copy, Files.readString(copy).replace("@version@", VERSION));
          }
        }
      }
    }
    return new Project(root);
  }

  /** Makes the later builds run as on a machine that knows nothing of UTF-8. */
  Project inLegacyLocale() {
    environment.put("LC_ALL", "C");
    useJvmFlags("-Dfile.encoding=ISO-8859-1 -Duser.language=tr -Duser.country=TR");
    return this;
  }

  private void useJvmFlags(String flags) {
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC " + flags);
  }

  Path file(String path) {
    return root.resolve(path);
  }

  void write(String path, String text) throws IOException {
    Files.createDirectories(file(path).getParent());
    Files.writeString(file(path), text);
  }

  void replace(String path, String old, String replacement) throws IOException {
    String text = Files.readString(file(path));
    assertHas(text, old);
    Files.writeString(file(path), text.replace(old, replacement));
  }

  /** Runs a build that must succeed, and returns its log. */
  String build(String... arguments) throws Exception {
    var log = new StringBuffer();
    assertEquals(0, invoke(log, arguments), log::toString);
    return log.toString();
  }

  /** Runs a build that must fail with no stack trace, and returns its log. */
  String fail(String... arguments) throws Exception {
    var log = new StringBuffer();
    assertNotEquals(0, invoke(log, arguments), log::toString);
    assertEquals(-1, log.indexOf("at dev.ndtt"), log::toString);
    return log.toString();
  }

  /** Runs a script with a distribution on the path, and with Maven as the builds have it. */
  String shell(Path distribution, String script) throws Exception {
    String prelude =
        """
        PATH="$NDTT/bin:$JAVA_HOME/bin:$PATH"
        mvn() { "$MAVEN/bin/mvn" -B -s "$SETTINGS" "-Dmaven.repo.local=$REPOSITORY" "$@"; }
        """;
    var builder = new ProcessBuilder("sh", "-ec", prelude + script).directory(root.toFile());
    builder.environment().putAll(environment);
    builder
        .environment()
        .putAll(
            Map.of(
                "NDTT", distribution.toString(),
                "NDTT_CACHE", distribution.resolve("cache").toString(),
                "MAVEN", System.getProperty("maven.home"),
                "SETTINGS", settings().toString(),
                "REPOSITORY", REPOSITORY.toString()));
    return output(builder);
  }

  private int invoke(StringBuffer log, String... arguments) throws Exception {
    var request = new DefaultInvocationRequest();
    request
        .setMavenHome(new File(System.getProperty("maven.home")))
        .setBaseDirectory(root.toFile())
        .setLocalRepositoryDirectory(REPOSITORY.toFile())
        .setUserSettingsFile(settings())
        .setBatchMode(true)
        .setNoTransferProgress(true)
        .addArgs(List.of(arguments))
        .setOutputHandler(line -> log.append(line).append('\n'))
        .setErrorHandler(line -> log.append(line).append('\n'))
        .setTimeoutInSeconds(900);
    environment.forEach(request::addShellEnvironment);
    return new DefaultInvoker().execute(request).getExitCode();
  }

  /** Returns the user's settings, with the user's local repository as the first to ask. */
  private static File settings() throws Exception {
    var settings = new Settings();
    Path own = Path.of(System.getProperty("user.settings"));
    if (Files.exists(own)) {
      try (InputStream in = Files.newInputStream(own)) {
        settings = new SettingsXpp3Reader().read(in, false);
      }
    }
    var unchecked = new RepositoryPolicy();
    unchecked.setChecksumPolicy("ignore");
    var repository = new Repository();
    repository.setId("read-through");
    repository.setUrl(Path.of(System.getProperty("user.repository")).toUri().toString());
    repository.setReleases(unchecked);
    var profile = new Profile();
    profile.setId("read-through");
    profile.addRepository(repository);
    profile.addPluginRepository(repository);
    settings.addProfile(profile);
    settings.addActiveProfile(profile.getId());
    settings.getMirrors().forEach(each -> each.setMirrorOf("!read-through," + each.getMirrorOf()));
    Path file = REPOSITORY.resolveSibling("test-settings.xml");
    try (OutputStream out = Files.newOutputStream(file)) {
      new SettingsXpp3Writer().write(out, settings);
    }
    return file.toFile();
  }

  /** Returns when each file under some folders was last written. */
  Map<String, FileTime> times(String... folders) throws IOException {
    Map<String, FileTime> times = new TreeMap<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.walk(file(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          times.put(root.relativize(file).toString(), Files.getLastModifiedTime(file));
        }
      }
    }
    return times;
  }

  List<String> entries(String jar) throws IOException {
    try (var zip = new ZipFile(file(jar).toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  static ProcessBuilder java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"));
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Runs a process that must succeed, and returns all that it printed. */
  static String output(ProcessBuilder builder) throws Exception {
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no '" + part + "' in:\n" + text);
    }
  }
}
