package dev.ndtt.maven;

import static dev.ndtt.maven.Project.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds the sample library, and the application on top of it, as their READMEs say. */
class SampleProjectsIT {
  private static final String JAR = "target/live-predictions-1.0.jar";

  private static Project application;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    Project library = Project.copy("../sample-projects/football-model", folder.resolve("library"));
    assertHas(Files.readString(library.file("pom.xml")), "<ndtt.version>" + Project.VERSION + "<");
    library.build("install");
    application =
        Project.copy("../sample-projects/live-predictions", folder.resolve("application"));
    application.build("package");
  }

  @Test
  void theApplicationIsSmallAndHoldsNoCompiler() throws Exception {
    List<String> strangers =
        application.entries(JAR).stream()
            .filter(name -> name.endsWith(".class"))
            .filter(name -> name.matches("(?i).*(antlr|javapoet|maven|jcuda|ndtt/compiler).*"))
            .toList();
    assertEquals(List.of(), strangers);
    assertTrue(Files.size(application.file(JAR)) < 3_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--add-modules=jdk.incubator.vector", "-Dno.vector.flag"})
  void theApplicationServesWhatTheLibraryLearned(String flag) throws Exception {
    Process server =
        Project.java(flag, "-jar", application.file(JAR).toString(), "0")
            .redirectError(application.file("server.log").toFile())
            .start();
    try (BufferedReader out = server.inputReader(UTF_8)) {
      String greeting = out.readLine() + "";
      assertHas(greeting + Files.readString(application.file("server.log")), "Listening on port ");
      int port = Integer.parseInt(greeting.replaceAll("\\D", ""));

      assertEquals(200, send(port, "POST", "/1.7/kickoff/a11").statusCode());
      // In the simulated matches, the midfielder gets most passes.
      String likeliest = send(port, "GET", "/3").body().lines().findFirst().orElseThrow();
      assertHas(likeliest.toLowerCase(Locale.ROOT), "pass", "a11", "a8");

      HttpResponse<String> refusal = send(port, "POST", "/4/goal/b9");
      assertEquals(400, refusal.statusCode());
      assertHas(refusal.body(), "has_ball(b9)");
    } finally {
      server.destroy();
    }
  }

  private static HttpResponse<String> send(int port, String method, String path) throws Exception {
    String host = InetAddress.getLoopbackAddress().getHostAddress();
    HttpRequest request =
        HttpRequest.newBuilder(new URI("http", null, host, port, path, null, null))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
