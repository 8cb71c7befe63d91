package dev.ndtt.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Tests many behaviours in two starts of Maven, each in its own copy of {@code src/it/plain}. The
 * first start builds the copies that need a past; then each is changed, and the second builds all.
 */
final class Reactor {
  interface Edit {
    void apply(Project project) throws Exception;
  }

  interface Check {
    void verify(Project project, String log) throws Exception;
  }

  /** One module, named after what it shows. */
  final class Behaviour {
    private final String name;
    private final Project project;
    private boolean builtBefore;
    private Edit change = unchanged -> {};

    private Behaviour(String name) throws IOException {
      this.name = name;
      project = Project.copy("src/it/plain", root.resolve(name));
      project.replace("pom.xml", "Id>plain<", "Id>" + name + "<");
    }

    /** Sets the project up. */
    Behaviour given(Edit edit) throws Exception {
      edit.apply(project);
      return this;
    }

    /** Has the project built once, and then changed, before the build that is judged. */
    Behaviour afterABuild(Edit edit) {
      builtBefore = true;
      change = edit;
      return this;
    }

    void builds(Check check) {
      judge(false, check);
    }

    void fails(Check check) {
      judge(true, check);
    }

    private void judge(boolean fails, Check check) {
      behaviours.add(this);
      tests.add(
          dynamicTest(
              name,
              () -> {
                String own = partOfLog();
                Project.assertHas(own, "Building " + name);
                assertEquals(fails, own.contains("Failed to execute goal"), own);
                assertFalse(own.contains("at dev.ndtt"), own);
                check.verify(project, own);
              }));
    }

    private String partOfLog() {
      return Stream.of(log.split("(?=< it:|Reactor Summary|Failed to execute goal)"))
          .filter(part -> part.contains(":" + name + " >") || part.contains("ject " + name + ":"))
          .collect(Collectors.joining());
    }
  }

  private final Path root;
  private final List<Behaviour> behaviours = new ArrayList<>();
  private final List<DynamicTest> tests = new ArrayList<>();
  private String log = "";

  Reactor(Path root) {
    this.root = root;
  }

  Behaviour shows(String name) throws IOException {
    return new Behaviour(name.replace(' ', '-'));
  }

  /** Runs Maven, and returns a test for each behaviour. */
  List<DynamicTest> run() throws Exception {
    parentOf(behaviours.stream().filter(each -> each.builtBefore)).build("package");
    for (Behaviour behaviour : behaviours) {
      behaviour.change.apply(behaviour.project);
    }
    log = parentOf(behaviours.stream()).fail("--fail-at-end", "package");
    return tests;
  }

  private Project parentOf(Stream<Behaviour> modules) throws IOException {
    Files.writeString(
        root.resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>it</groupId><artifactId>all</artifactId><version>1</version>
          <packaging>pom</packaging>
          <modules>%s</modules>
        </project>
        """
            .formatted(
                modules
                    .map(each -> "<module>" + each.name + "</module>")
                    .collect(Collectors.joining())));
    return new Project(root);
  }
}
