package experiments;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the experiments, and leaves their tables and figures in a folder. */
public final class Experiments {
  private static final List<String> STUDIES =
      List.of("taxi", "football", "television", "superposition");
  private static final String USAGE =
      """
      Usage: run DATA|--tiny OUT [STUDY...]
        DATA    holds the folders taxi, football and television; --tiny simulates small ones
        OUT     takes the tables and figures; a run that was stopped goes on from what is there
        STUDY   taxi, football, television or superposition (default: all)""";

  private Experiments() {}

  /** Takes the folder of the programs, and then the words of the user. */
  public static void main(String[] args) {
    System.exit(run(Path.of(args[0]), List.of(args).subList(1, args.length), System.err));
  }

  static int run(Path programs, List<String> words, PrintStream log) {
    List<String> studies = words.size() > 2 ? words.subList(2, words.size()) : STUDIES;
    if (words.size() < 2 || !STUDIES.containsAll(studies)) {
      log.println(USAGE);
      return 2;
    }
    Path out = Path.of(words.get(1));
    boolean tiny = words.get(0).equals("--tiny");
    Path data = tiny ? out.resolve("data") : Path.of(words.get(0));
    try {
      Lab lab = new Lab(programs, out, log);
      if (tiny) {
        Simulation.tiny(lab, data);
      }
      Studies all = new Studies(lab, tiny ? Budget.TINY : Budget.FULL, data, out);
      for (String study : studies) {
        Files.writeString(out.resolve(study + ".md"), all.run(study));
        log.println("wrote " + out.resolve(study + ".md"));
      }
      return 0;
    } catch (NdttException e) {
      log.println("error: " + e.getMessage());
    } catch (IOException e) {
      log.println("error: could not use a file: " + e);
    }
    return 1;
  }
}
