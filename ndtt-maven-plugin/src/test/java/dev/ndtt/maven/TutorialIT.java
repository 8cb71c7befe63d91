package dev.ndtt.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the tutorial with the unpacked distribution. A block of {@code sh} is run, one after
 * "Save this as" is saved, and one of {@code text} must be in the last output, but for its numbers.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the tutorial's commands need a POSIX shell")
class TutorialIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:Save this as\\s`([^`]+)`:\\s+)?```(\\w*)\n(.*?)```");
  private static final Pattern RISKS = Pattern.compile("(?m)^(.+?) +fails.* (\\d+)%;.* (\\d+)%$");

  @Test
  void leadsFromTheTableToAJarThatKnowsWhatWasSimulated(@TempDir Path folder) throws Exception {
    Path home = Files.createDirectory(folder.resolve("ndtt"));
    String archive = "../ndtt-compiler/target/ndtt-" + Project.VERSION + ".tar.gz";
    Project.output(
        new ProcessBuilder("tar", "-xzf", archive, "-C", home.toString(), "--strip-components=1"));
    var project = new Project(Files.createDirectory(folder.resolve("with a space")));

    String output = "";
    for (Matcher block = BLOCK.matcher(Files.readString(home.resolve("docs/tutorial.md")));
        block.find(); ) {
      if (block.group(1) != null) {
        project.write(block.group(1), block.group(3));
      } else if (block.group(2).equals("sh")) {
        output = project.shell(home, block.group(3));

      } else if (block.group(2).equals("text")) {
        for (String line : block.group(3).lines().toList()) {
          assertTrue(shape(output).contains(shape(line)), "no '" + line + "' in:\n" + output);
        }
      }
    }

    List<MatchResult> lifts = RISKS.matcher(output).results().toList();
    assertEquals(6, lifts.size(), output);
    assertTrue(risk(lifts, "Goods", 2) > risk(lifts, "South 1", 2), output);
    assertTrue(risk(lifts, "Goods", 2) > risk(lifts, "Goods", 3), output);
  }

  private static int risk(List<MatchResult> lifts, String name, int column) {
    MatchResult lift = lifts.stream().filter(l -> l.group(1).equals(name)).findAny().orElseThrow();
    return Integer.parseInt(lift.group(column));
  }

  private static String shape(String text) {
    return text.replaceAll("\\d+", "0").replaceAll(" +", " ");
  }
}
