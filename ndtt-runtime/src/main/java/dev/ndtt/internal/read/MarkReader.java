package dev.ndtt.internal.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads a row's marks: a JSON list, or a table's cell that holds one. */
final class MarkReader {
  private static final List<String> KEYS = List.of("group", "event", "marks", "group_rule", "rule");
  private static final String SHAPE =
      "marks are a list such as [{\"group\": \"places\", \"event\": \"eat_at(inn)\"}]";

  private MarkReader() {}

  static List<Mark> read(Object cell, UnaryOperator<Atom> share) {
    if (!(cell instanceof String text) || text.isEmpty()) {
      return marks(cell, share);
    }
    try (JsonParser json = Json.FACTORY.createParser(text)) {
      json.nextToken();
      Object value = Json.value(json);
      if (json.nextToken() != null) {
        throw new NdttException(SHAPE);
      }
      return marks(value, share);
    } catch (JsonProcessingException e) {
      throw new NdttException(SHAPE + ", but " + Json.cause(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Mark> marks(Object value, UnaryOperator<Atom> share) {
    if (value.equals("")) {
      return List.of();
    }
    if (!(value instanceof List<?> items)) {
      throw new NdttException(SHAPE);
    }
    List<Mark> marks = new ArrayList<>();
    for (Object item : items) {
      if (!(item instanceof Json.Fields mark)) {
        throw new NdttException(SHAPE);
      }
      for (String key : mark.keys()) {
        // A misspelt "marks" or "rule" would otherwise silently change the choice.
        if (!KEYS.contains(key)) {
          throw new NdttException(
              "a mark has no key " + Words.quote(key) + "; its keys are " + Words.list(KEYS));
        }
      }
      marks.add(
          new Mark(
              share.apply(atom(mark, "group")),
              share.apply(atom(mark, "event")),
              rule(mark, "group_rule"),
              rule(mark, "rule"),
              marks(mark.get("marks"), share)));
    }
    return List.copyOf(marks);
  }

  private static Atom atom(Json.Fields mark, String key) {
    String text = Json.text(mark.get(key));
    if (text.isEmpty()) {
      throw new NdttException("a mark lacks its " + key + "; " + SHAPE);
    }
    return Atom.parse(text);
  }

  private static int rule(Json.Fields mark, String key) {
    Object value = mark.get(key);
    if (value.equals("")) {
      return 0;
    }
    if (!Json.text(value).matches("[1-9]\\d{0,8}")) {
      throw new NdttException("a mark's " + key + " is a rule's number, counted from 1");
    }
    return Integer.parseInt(Json.text(value));
  }
}
