package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads input facts: as clauses, as a table named after its relation, or from a folder of both. */
public final class FactsReader {
  private static final List<String> TABLES = List.of("csv", "tsv");
  private static final List<String> OTHERS = List.of("facts", "ndtt", "db", "dl", "pl");
  private static final Pattern CLAUSE = Pattern.compile("[a-z]\\w*\\([^\\t\\n]*\\)\\s*\\.");

  private final FactList facts;
  private final Consumer<String> warnings;
  private final Map<String, String> constants = new HashMap<>();

  public FactsReader(FactList facts, Consumer<String> warnings) {
    this.facts = facts;
    this.warnings = warnings;
  }

  public void read(Path path) {
    try {
      if (Files.isDirectory(path)) {
        folder(path);
        return;
      }
      try (InputStream in = TextFiles.open(path)) {
        int before = facts.size();
        read(in, TextFiles.name(path));
        if (facts.size() == before) {
          warnings.accept("warning: " + TextFiles.name(path) + ": the file has no facts");
        }
      }
    } catch (IOException e) {
      throw IoFaults.reading(TextFiles.name(path), e);
    }
  }

  public void read(InputStream in, String file) throws IOException {
    String extension = extension(file);
    if (TABLES.contains(extension)) {
      table(Head.of(TextFiles.decode(in, file, warnings)), file);
      return;
    }
    String text = TextFiles.read(in, file, warnings);
    if (extension.equals("facts")
        && !CLAUSE.matcher(Head.of(new StringReader(text)).significant()).lookingAt()) {
      souffle(text, file);
    } else {
      clauses(text, file);
    }
  }

  private void folder(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files =
          listing.filter(file -> !baseName(file.toString()).matches("[.~].*")).sorted().toList();
    }
    List<String> skipped = new ArrayList<>();
    for (Path file : files) {
      String extension = extension(file.toString());
      if (!Files.isDirectory(file) && (TABLES.contains(extension) || OTHERS.contains(extension))) {
        read(file);
      } else {
        skipped.add(baseName(file.toString()));
      }
    }
    String kinds = "facts are read from NAME.csv, NAME.tsv, NAME.facts and .ndtt files";
    if (skipped.size() == files.size()) {
      throw new NdttException(folder + ": this folder has no facts; " + kinds);
    }
    if (!skipped.isEmpty()) {
      warnings.accept("warning: " + folder + ": passed over " + Words.list(skipped) + "; " + kinds);
    }
  }

  private void clauses(String text, String file) {
    AtomScanner scanner = new AtomScanner(text, true, this::share);
    int line = 1;
    int counted = 0;
    while (!scanner.atEnd()) {
      line += lineBreaks(text, counted, scanner.position());
      counted = scanner.position();
      try {
        facts.add(scanner.atom(), file, line);
        if (!scanner.take('.')) {
          throw scanner.expected("a full stop");
        }
      } catch (AtomScanner.Mistake e) {
        boolean rule =
            Stream.of(":-", ":=", "<").anyMatch(s -> text.startsWith(s, scanner.position()));
        String cause = rule ? "rules and declarations belong in the program" : e.getMessage();
        throw new NdttException(
            file
                + ":"
                + line
                + ": "
                + cause
                + "; a facts file lists facts such as likes(ann, \"Green Tea\").",
            e);
      }
    }
  }

  private static int lineBreaks(String text, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      count += c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1)) ? 1 : 0;
    }
    return count;
  }

  /** Soufflé's form has tabs between cells, and neither a header nor quotes. */
  private void souffle(String text, String file) throws IOException {
    String functor = relation(file);
    Lines lines = new Lines(new StringReader(text), file);
    int arity = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (Spelling.trim(line).isEmpty()) {
        continue;
      }
      List<String> cells = Stream.of(line.split("\t", -1)).map(Spelling::trim).toList();
      arity = arity == 0 ? cells.size() : arity;
      if (cells.size() != arity) {
        throw new NdttException(
            file
                + ":"
                + lines.number()
                + ": this row has "
                + Words.count(cells.size(), "cell")
                + " between tabs, but the first has "
                + arity);
      }
      add(functor, cells, file, lines.number());
    }
  }

  private void table(Head head, String file) throws IOException {
    String functor = relation(file);
    Table.Layout layout = Table.layout(head.text(), names -> false);
    if (layout == null) {
      throw new NdttException(file + ": the file is empty; a table of facts starts with a header");
    }
    Table table = new Table(head.whole(), file, layout, false, warnings);
    List<String> header = table.header();
    // A column with no name is a data frame's row numbers, or what a trailing separator leaves.
    List<Integer> columns =
        IntStream.range(0, header.size())
            .filter(i -> !header.get(i).matches("|Unnamed: \\d+"))
            .boxed()
            .toList();
    int first = facts.size();
    for (CsvRows.Row row = table.next(); row != null; row = table.next()) {
      List<String> cells = columns.stream().map(row.cells()::get).toList();
      if (cells.contains("")) {
        String column = header.get(columns.get(cells.indexOf("")));
        throw new NdttException(
            file
                + ":"
                + row.line()
                + ": the cell of "
                + Words.quote(column)
                + " is empty; fill it, or drop the row");
      }
      add(functor, cells, file, row.line());
    }
    List<String> names = columns.stream().map(header::get).toList();
    // A word of the header that recurs among the facts is likely a value, unless it stands alone.
    boolean recurs =
        names.size() > 1
            && IntStream.range(first, facts.size())
                .anyMatch(i -> !Collections.disjoint(names, facts.get(i).arguments()));
    if (layout.titles() > 0
        || recurs
        || (facts.size() > first && looksAlike(names, facts.get(first)))) {
      warnings.accept(
          "warning: "
              + file
              + ":"
              + layout.header().line()
              + ": the row "
              + Words.list(names)
              + " is taken for the header, and the facts start below it");
    }
  }

  /** Tells whether a header differs from a fact only in its digits, as u1 does from u2. */
  private static boolean looksAlike(List<String> header, Atom fact) {
    return IntStream.range(0, header.size())
        .anyMatch(
            i ->
                header
                    .get(i)
                    .replaceAll("\\d+", "0")
                    .equals(fact.arguments().get(i).replaceAll("\\d+", "0")));
  }

  private void add(String functor, List<String> cells, String file, int line) {
    List<String> arguments = new ArrayList<>(cells.size());
    for (String cell : cells) {
      arguments.add(share(Spelling.normalise(cell)));
    }
    facts.add(new Atom(functor, arguments), file, line);
  }

  private String share(String constant) {
    String known = constants.putIfAbsent(constant, constant);
    return known == null ? constant : known;
  }

  private static String relation(String file) {
    String name = baseName(file);
    String stem = name.substring(0, name.indexOf('.'));
    if (!Spelling.isFunctor(Spelling.normalise(stem))) {
      throw new NdttException(
          file + ": name a table of facts after its relation, as in is_user.csv");
    }
    return stem;
  }

  private static String baseName(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  private static String extension(String file) {
    String name = baseName(file).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
