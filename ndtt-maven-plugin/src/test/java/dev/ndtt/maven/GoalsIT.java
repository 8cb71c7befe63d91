package dev.ndtt.maven;

import static dev.ndtt.maven.Project.assertHas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What the goals do in a project whose pom names only the plugin and the runtime. */
class GoalsIT {
  private static final String JAR = "target/plain.jar";
  private static final String PROGRAMS = "src/main/ndtt/it/";
  private static final String DOOR = PROGRAMS + "Door.ndtt";
  private static final String BELL = PROGRAMS + "bells/Bell.ndtt";
  private static final String WEIGHTS = "target/classes/it/bells/bell_rules/weights.safetensors";
  private static final Path CASE =
      Path.of("../ndtt-compiler/src/test/resources/conformance/core-possession");

  @TestFactory
  List<DynamicTest> behaviours(@TempDir Path folder) throws Exception {
    var reactor = new Reactor(folder.toRealPath().resolve("with a space"));
    generating(reactor);
    leavingNothingStale(reactor);
    reportingMistakes(reactor);
    training(reactor);
    refusingToTrain(reactor);
    return reactor.run();
  }

  private static void generating(Reactor reactor) throws Exception {
    reactor
        .shows("no configuration is needed")
        .builds(
            (project, log) -> {
              List<String> entries = project.entries(JAR);
              assertTrue(entries.containsAll(List.of("it/Door.class", "it/bells/Bell.class")));
              assertNone(entries, "drum");
              assertHas(
                  project.times("target/test-classes").keySet().toString(),
                  "Drum.class",
                  "schema.json");
            });
    reactor
        .shows("ready weights make a jar that eval takes")
        .given(
            project -> {
              copy("program.ndtt", project, "Match.ndtt");
              copy("facts.ndtt", project, "Match.facts.ndtt");
              copy("weights.safetensors", project, "Match.safetensors");
            })
        .builds(
            (project, log) -> {
              String expected = Files.readString(CASE.resolve("case.json"));
              assertEquals(
                  number(expected, "event_term") - number(expected, "integral"),
                  number(eval(project.file(JAR) + "#Match"), "log_likelihood"),
                  5e-3);
            });
  }

  private static void leavingNothingStale(Reactor reactor) throws Exception {
    Map<String, FileTime> before = new TreeMap<>();
    reactor
        .shows("a second build rewrites nothing")
        .given(GoalsIT::trainBell)
        .afterABuild(project -> before.putAll(products(project)))
        .builds(
            (project, log) -> {
              assertHas(log, "nothing to update", "The weights are up to date");
              assertEquals(before, products(project));
            });
    reactor
        .shows("renamed and deleted programs leave nothing")
        .afterABuild(
            project -> {
              Files.move(project.file(DOOR), project.file(PROGRAMS + "Gate.ndtt"));
              Files.delete(project.file("src/test/ndtt/it/Drum.ndtt"));
            })
        .builds(
            (project, log) -> {
              assertTrue(project.entries(JAR).contains("it/Gate.class"));
              assertNone(project.entries(JAR), "it/door");
              assertNone(products(project).keySet(), "it.door|drum");
            });
    reactor
        .shows("the last program leaves nothing")
        .afterABuild(
            project -> {
              Files.delete(project.file(DOOR));
              Files.delete(project.file(BELL));
            })
        .builds(
            (project, log) -> {
              assertNone(products(project).keySet(), "door|bell");
              assertNone(project.entries(JAR), "door|bell");
            });
    reactor
        .shows("changed options and rules leave nothing")
        .afterABuild(
            project -> {
              Files.writeString(project.file("target/generated-sources/ndtt/mine.txt"), "");
              configure(
                  project,
                  "<excludes><exclude>it/bells/**</exclude></excludes>"
                      + "<outputDirectory>target/moved</outputDirectory>");
              project.replace(DOOR, "close", "shut");
            })
        .builds(
            (project, log) -> {
              assertTrue(Files.exists(project.file("target/moved/it/Door.java")));
              assertTrue(project.entries(JAR).contains("it/Door$Shut.class"));
              assertNone(project.entries(JAR), "bell|close");
              assertEquals(1, project.times("target/generated-sources/ndtt").size());
              assertTrue(Files.exists(project.file("target/generated-sources/ndtt/mine.txt")));
            });
  }

  private static void reportingMistakes(Reactor reactor) throws Exception {
    reactor
        .shows("all mistakes come in the form of Maven")
        .given(project -> project.replace(DOOR, "close(D) :- ajar(D).", "close(E) :- ajar(_)."))
        .given(project -> project.replace(BELL, "ring.", "ring(Loudly)."))
        .fails(
            (project, log) ->
                assertHas(
                    log,
                    "[ERROR] " + project.file(DOOR) + ":[7,7] variable E",
                    "[ERROR] " + project.file(BELL) + ":[2,6] a fact cannot hold"));
    Reactor.Edit warning = project -> project.replace(BELL, "ring.", ":- embed(idle, 2).\nring.");
    reactor
        .shows("a warning is shown")
        .given(warning)
        .builds((project, log) -> assertHas(log, "[WARNING] " + project.file(BELL) + ":[2,"));
    reactor
        .shows("a warning can fail the build")
        .given(warning)
        .given(project -> configure(project, "<failOnWarning>true</failOnWarning>"))
        .fails((project, log) -> assertHas(log, "[ERROR] " + project.file(BELL) + ":[2,"));
    reactor
        .shows("weights of another program are refused")
        .given(project -> copy("weights.safetensors", project, "Door.safetensors"))
        .fails((project, log) -> assertHas(log, "Door.safetensors"));
    reactor
        .shows("a misspelt event and a wrong arity are Java errors")
        .given(
            project ->
                project.write(
                    "src/main/java/Use.java",
                    """
                    class Use {
                      Object right = new it.Door.Open("front");
                      Object misspelt = new it.Door.Opne("front");
                      Object tooMany = new it.Door.Open("front", "back");
                    }
                    """))
        .fails(
            (project, log) -> {
              assertHas(log, "Use.java:[3,", "Use.java:[4,");
              assertFalse(log.contains("Use.java:[2,"), log);
            });
  }

  private static void training(Reactor reactor) throws Exception {
    reactor
        .shows("training passes over the excluded programs")
        .given(
            project -> {
              project.write("src/main/ndtt/old-drafts/Door.ndtt", "no program");
              configure(project, "<excludes><exclude>old-drafts/**</exclude></excludes>");
              trainBell(project);
            })
        .builds((project, log) -> assertTrue(Files.exists(project.file(WEIGHTS))));
    reactor
        .shows("a changed option trains again")
        .given(GoalsIT::trainBell)
        .afterABuild(
            project -> {
              Files.copy(project.file(WEIGHTS), project.file("first"));
              project.replace("pom.xml", "<epochs>1<", "<epochs>2<");
            })
        .builds(
            (project, log) -> {
              assertHas(log, "epoch 2");
              assertNotEquals(-1, Files.mismatch(project.file("first"), project.file(WEIGHTS)));
            });
    reactor
        .shows("a changed log is read again and its fault is named")
        .given(GoalsIT::trainBell)
        .afterABuild(project -> project.replace("log.csv", "3,ring", "soon,ring"))
        .fails((project, log) -> assertHas(log, "log.csv:3", "soon"));
    reactor
        .shows("a removed goal leaves no weights")
        .given(GoalsIT::trainBell)
        .afterABuild(
            project -> {
              assertTrue(Files.exists(project.file(WEIGHTS)));
              project.replace("pom.xml", "<goal>train</goal>", "");
            })
        .builds((project, log) -> assertNone(project.entries(JAR), "safetensors"));
  }

  private static void refusingToTrain(Reactor reactor) throws Exception {
    reactor
        .shows("training can be skipped")
        .given(GoalsIT::trainBell)
        .given(project -> configure(project, "<skip>true</skip>"))
        .builds(
            (project, log) -> {
              assertHas(log, "Training is skipped");
              assertNone(project.entries(JAR), "safetensors");
            });
    reactor
        .shows("an unknown program is refused")
        .given(GoalsIT::trainBell)
        .given(project -> project.replace("pom.xml", "it.bells.Bell", "Bel"))
        .fails((project, log) -> assertHas(log, "set <program> to one of it.Door, it.bells.Bell"));
    reactor
        .shows("an option that changes the model is refused")
        .given(GoalsIT::trainBell)
        .given(project -> configure(project, "<arguments><word>--dim=3</word></arguments>"))
        .fails((project, log) -> assertHas(log, "--dim=3 would train another model"));
  }

  private static void trainBell(Project project) throws IOException {
    project.write("log.csv", "time,event\n1,ring\n3,ring\n");
    project.replace(
        "pom.xml",
        "<!-- executions -->",
        """
        <execution><id>fit</id><goals><goal>train</goal></goals><configuration>
          <program>it.bells.Bell</program><data>log.csv</data><epochs>1</epochs>
          <jvmArguments><flag>-XX:TieredStopAtLevel=1</flag></jvmArguments>
        </configuration></execution>
        """);
  }

  private static void configure(Project project, String parameters) throws IOException {
    project.replace(
        "pom.xml", "<!-- configuration -->", "<configuration>" + parameters + "</configuration>");
  }

  private static void copy(String ofCase, Project project, String name) throws IOException {
    Files.copy(CASE.resolve(ofCase), project.file(PROGRAMS + name));
  }

  /** Returns what is under {@code target}, less the diary that Maven's compiler plugin keeps. */
  private static Map<String, FileTime> products(Project project) throws IOException {
    Map<String, FileTime> times = project.times("target");
    times.keySet().removeIf(file -> file.contains("maven-status"));
    return times;
  }

  private static String eval(String model) throws Exception {
    String data = "--data=" + CASE.resolve("events.jsonl");
    String path = System.getProperty("java.class.path");
    return Project.output(
        Project.java("-cp", path, Main.class.getName(), "eval", model, data, "--json"));
  }

  private static double number(String json, String name) {
    Matcher field = Pattern.compile("\"" + name + "\": ?([-+.\\deE]+)").matcher(json);
    assertTrue(field.find(), json);
    return Double.parseDouble(field.group(1));
  }

  private static void assertNone(Collection<String> paths, String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    assertEquals(List.of(), paths.stream().filter(pattern.asPredicate()).toList());
  }
}
