package dev.ndtt.compiler.diagnostic;

import dev.ndtt.compiler.diagnostic.Diagnostic.Note;
import dev.ndtt.compiler.diagnostic.Diagnostic.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects the errors and warnings of one file. */
public final class Diagnostics {
  /** More than this of one severity are only counted: they share a cause, and nobody reads on. */
  private static final int MOST_SHOWN = 100;

  private final String file;
  private final String[] lines;
  private final List<Draft> errors = new ArrayList<>();
  private final List<Draft> warnings = new ArrayList<>();

  /** Starts with none. */
  public Diagnostics(SourceFile source) {
    file = source.name();
    lines = source.text().split("\n", -1);
  }

  /** Reports an error, to which notes and hints can then be added. */
  public Draft error(Span span, String message) {
    return add(errors, new Draft(Severity.ERROR, span, message));
  }

  /** Reports a warning, to which notes and hints can then be added. */
  public Draft warning(Span span, String message) {
    return add(warnings, new Draft(Severity.WARNING, span, message));
  }

  /** Tells whether an error has been reported. */
  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  /** Returns what has been reported, in source order. */
  public List<Diagnostic> toList() {
    List<Diagnostic> all = new ArrayList<>(shown(errors, "errors"));
    all.addAll(shown(warnings, "warnings"));
    all.sort(Comparator.comparing(Diagnostic::span, Diagnostics::inSourceOrder));
    return List.copyOf(all);
  }

  private static Draft add(List<Draft> drafts, Draft draft) {
    drafts.add(draft);
    return draft;
  }

  private static List<Diagnostic> shown(List<Draft> drafts, String plural) {
    drafts.sort(Comparator.comparing(draft -> draft.span, Diagnostics::inSourceOrder));
    List<Diagnostic> shown = new ArrayList<>();
    drafts.stream().limit(MOST_SHOWN).forEach(draft -> shown.add(draft.finish()));
    if (drafts.size() > MOST_SHOWN) {
      Draft next = drafts.get(MOST_SHOWN);
      String message =
          "too many " + plural + ": " + (drafts.size() - MOST_SHOWN) + " more from here on";
      shown.add(
          new Diagnostic(next.severity, next.place(), message, List.of(), List.of(), List.of()));
    }
    return shown;
  }

  private static int inSourceOrder(Span a, Span b) {
    return a.line() != b.line() ? a.line() - b.line() : a.column() - b.column();
  }

  private Excerpt excerpt(Span span) {
    return new Excerpt(file, span, lines[span.line() - 1]);
  }

  /** A diagnostic that has been reported, and can still be added to. */
  public final class Draft {
    private final Severity severity;
    private final Span span;
    private final String message;
    private final List<Note> notes = new ArrayList<>();
    private final List<String> drawing = new ArrayList<>();
    private final List<String> hints = new ArrayList<>();

    private Draft(Severity severity, Span span, String message) {
      this.severity = severity;
      this.span = span;
      this.message = message;
    }

    /** Shows a second place. */
    public Draft note(Span other, String text) {
      notes.add(new Note(excerpt(other), text));
      return this;
    }

    /** Shows a picture. */
    public Draft drawing(List<String> picture) {
      drawing.addAll(picture);
      return this;
    }

    /** Says what to do. */
    public Draft hint(String text) {
      hints.add(text);
      return this;
    }

    private Excerpt place() {
      return excerpt(span);
    }

    private Diagnostic finish() {
      return new Diagnostic(
          severity, place(), message, List.copyOf(notes), List.copyOf(drawing), List.copyOf(hints));
    }
  }
}
