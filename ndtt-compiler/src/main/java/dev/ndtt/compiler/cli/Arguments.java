package dev.ndtt.compiler.cli;

import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** The parsed arguments of a command. Each reader throws {@link UsageException} for a bad value. */
public final class Arguments {
  private final CommandLine line;

  private Arguments(CommandLine line) {
    this.line = line;
  }

  /** Parses the words that follow a command's name. */
  public static Arguments parse(List<Flag> flags, List<String> words) {
    var options = new Options();
    for (Flag flag : flags) {
      Option.Builder option =
          flag.name().length() == 1
              ? Option.builder(flag.name())
              : Option.builder().longOpt(flag.name());
      options.addOption(option.hasArg(flag.value() != null).desc(flag.synopsis()).get());
    }
    // An abbreviation would stop working when a flag is added, and a quote may belong to an atom.
    DefaultParser parser =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .setStripLeadingAndTrailingQuotes(false)
            .get();
    try {
      return new Arguments(parser.parse(options, words.toArray(String[]::new)));
    } catch (UnrecognizedOptionException e) {
      throw unknown(e.getOption().split("=", 2)[0], flags);
    } catch (MissingArgumentException e) {
      throw new UsageException("the value of " + e.getOption().getDescription() + " is missing");
    } catch (ParseException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static UsageException unknown(String word, List<Flag> flags) {
    List<String> known = flags.stream().map(Flag::toString).toList();
    return new UsageException(
        known.contains(word)
            ? word + " takes no value"
            : "there is no option " + word + Suggestion.among(known, word));
  }

  /** Returns the words that belong to no flag, however many. */
  public List<String> operands() {
    return line.getArgList();
  }

  /** Returns the words that belong to no flag, which must be one for each of the given names. */
  public List<String> operands(String... names) {
    List<String> found = operands();
    if (found.size() < names.length) {
      throw new UsageException(names[found.size()] + " is missing");
    }
    if (found.size() > names.length) {
      throw new UsageException(
          "did not expect '"
              + found.get(names.length)
              + "'; a value with spaces in it needs quotes");
    }
    return found;
  }

  /** Tells whether a flag was given. */
  public boolean has(Flag flag) {
    return line.hasOption(flag.name());
  }

  /** Insists on flags that the command cannot do without. */
  public void require(Flag... flags) {
    for (Flag flag : flags) {
      if (!has(flag)) {
        throw new UsageException(flag.synopsis() + " is missing");
      }
    }
  }

  /** Refuses two flags that contradict each other. */
  public void forbidBoth(Flag one, Flag other) {
    if (has(one) && has(other)) {
      throw new UsageException("give either " + one + " or " + other + ", not both");
    }
  }

  /** Refuses a flag that means nothing without another. */
  public void needs(Flag flag, Flag other) {
    if (has(flag) && !has(other)) {
      throw new UsageException(flag + " needs " + other.synopsis());
    }
  }

  /** Returns the values of a flag that may be repeated. */
  public List<String> texts(Flag flag) {
    String[] values = line.getOptionValues(flag.name());
    return values == null ? List.of() : List.of(values);
  }

  /** Returns the value of a flag that may be given once. */
  public Optional<String> text(Flag flag) {
    List<String> values = texts(flag);
    if (values.size() > 1) {
      throw new UsageException(flag + " is given more than once");
    }
    return values.stream().findFirst();
  }

  /**
   * Returns a flag's value as read by a parser.
   *
   * @param expected what the value must be, for the message
   * @param parser throws {@link IllegalArgumentException} for a value that it cannot take
   */
  public <T> Optional<T> value(Flag flag, String expected, Function<String, T> parser) {
    Optional<String> text = text(flag);
    try {
      return text.map(parser);
    } catch (IllegalArgumentException e) {
      throw new UsageException(flag + " takes " + expected + ", not '" + text.orElse("") + "'");
    }
  }

  /** Returns the file that a flag names. */
  public Optional<Path> path(Flag flag) {
    return text(flag).map(Arguments::toPath);
  }

  /** Returns the file that a required flag names. */
  public Path requiredPath(Flag flag) {
    require(flag);
    return path(flag).orElseThrow();
  }

  /**
   * Returns the file that a flag names for writing, having made sure that it can be written and
   * that no other argument names it.
   */
  public Optional<Path> output(Flag flag) {
    Optional<Path> file = path(flag);
    if (file.isPresent()) {
      if (file.get().toString().equals("-")) {
        throw new UsageException(flag + " takes a file, and cannot write to standard output");
      }
      Stream<String> values =
          Arrays.stream(line.getOptions())
              .filter(option -> option.hasArg() && !option.getKey().equals(flag.name()))
              .map(Option::getValue);
      Stream<String> models =
          operands().stream()
              .map(word -> JarOperand.parse(word).map(JarOperand::file).orElse(word));
      if (Stream.concat(models, values).anyMatch(word -> names(word, file.get()))) {
        throw new UsageException(flag + " would overwrite " + file.get() + ", which is an input");
      }
      AtomicFile.checkWritable(file.get());
    }
    return file;
  }

  private static boolean names(String word, Path file) {
    try {
      return Files.isRegularFile(file) && Files.isSameFile(Path.of(word), file);
    } catch (IOException | InvalidPathException notAFile) {
      return false;
    }
  }

  /** Returns a whole number that is at least {@code least}. */
  public Optional<Integer> integer(Flag flag, int least) {
    return value(flag, "a whole number from " + least + " up", text -> toInteger(text, least));
  }

  /** Returns a number that is above 0 and below {@code limit}, which may be infinite. */
  public Optional<Double> positive(Flag flag, double limit) {
    String below = Double.isInfinite(limit) ? "" : " and below " + Words.number(limit);
    return value(
        flag,
        "a number above 0" + below,
        text -> {
          double number = new BigDecimal(text).doubleValue();
          if (!(number > 0 && number < limit)) {
            throw new IllegalArgumentException(text);
          }
          return number;
        });
  }

  /** Returns one of the words that the flag's help lists, such as {@code cpu|cuda}. */
  public Optional<String> choice(Flag flag) {
    List<String> choices = List.of(String.valueOf(flag.value()).split("\\|"));
    return value(
        flag,
        String.join(" or ", choices),
        text ->
            choices.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(IllegalArgumentException::new));
  }

  static int toInteger(String text, int least) {
    int number = Integer.parseInt(text);
    if (number < least) {
      throw new IllegalArgumentException(text);
    }
    return number;
  }

  /** Returns the file that a word names. */
  public static Path toPath(String text) {
    if (text.isEmpty()) {
      throw new UsageException("a file name is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UsageException("'" + text + "' cannot be a file name: " + e.getReason());
    }
  }
}
