package dev.ndtt.compiler.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One mistake, or likely mistake, in a program.
 *
 * @param notes other places that take part in it
 * @param drawing the lines of a picture, such as that of a cycle
 * @param hints what to do about it
 */
public record Diagnostic(
    Severity severity,
    Excerpt place,
    String message,
    List<Note> notes,
    List<String> drawing,
    List<String> hints) {

  /** Whether the program can still be compiled. */
  public enum Severity {
    /** It cannot. */
    ERROR,
    /** It can, but it may not mean what its author thinks. */
    WARNING
  }

  /** A second place, and its part in the mistake. */
  public record Note(Excerpt place, String message) {}

  /** Returns where the mistake is. */
  public Span span() {
    return place.span();
  }

  /** Tells whether the program cannot be compiled. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Returns the text for a terminal: several lines, with no line end after the last. */
  public String render() {
    List<String> lines = new ArrayList<>();
    lines.add(heading(place, severity.name().toLowerCase(Locale.ROOT), message));
    lines.add(place.render());
    for (Note note : notes) {
      lines.add(heading(note.place(), "note", note.message()));
      lines.add(note.place().render());
    }
    drawing.forEach(line -> lines.add(place.margin() + "  " + Excerpt.printable(line)));
    hints.forEach(hint -> lines.add(place.margin() + "= hint: " + Excerpt.printable(hint)));
    return String.join("\n", lines);
  }

  private static String heading(Excerpt place, String label, String message) {
    return place.position() + ": " + label + ": " + Excerpt.printable(message);
  }
}
