package dev.ndtt.internal.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Json.Fields;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows in JSON: one a line, in an array, in an array for each sequence, under a key of a
 * wrapping object, or in EasyTPP's layouts.
 */
final class JsonLog {
  /** Rows differ in their optional keys; the columns of this many lists of keys are kept. */
  private static final int MAX_LAYOUTS = 256;

  private final String file;
  private final Options options;
  private final RowReader rows;
  private final EasyTpp easyTpp;
  private final Set<String> names = new HashSet<>();
  private final Map<List<String>, Columns> layouts = new HashMap<>();
  private @Nullable Columns columns;
  private int openLine;

  JsonLog(String file, Options options, RowReader rows, Consumer<String> warnings) {
    this.file = file;
    this.options = options;
    this.rows = rows;
    easyTpp = new EasyTpp(file, rows, warnings);
  }

  boolean isEasyTpp() {
    return easyTpp.isUsed();
  }

  /** Returns the columns of the last row in our own layout, if there was one. */
  @Nullable Columns columns() {
    return columns;
  }

  void read(Reader in) throws IOException {
    JsonParser json = Json.FACTORY.createParser(new JsonRepair(in));
    try (json) {
      while (json.nextToken() != null) {
        if (json.currentToken() != JsonToken.START_ARRAY) {
          item(next(json), LogReader.ONLY_SEQUENCE, 0, true);
          continue;
        }
        // The outer array is streamed, since it may hold the whole log.
        int line = Json.line(json);
        while (json.nextToken() != JsonToken.END_ARRAY) {
          item(next(json), LogReader.ONLY_SEQUENCE, line, false);
        }
      }
    } catch (JsonProcessingException e) {
      int line = json.currentLocation().getLineNr();
      // A row that is cut off shows only on the next line.
      int blamed = openLine > 0 && openLine == line - 1 ? openLine : line;
      throw new NdttException(file + ":" + blamed + ": " + Json.cause(e), e);
    }
  }

  private Object next(JsonParser json) throws IOException {
    openLine = Json.line(json);
    Object value = Json.value(json);
    openLine = 0;
    return value;
  }

  /** A row's line helps only if it is not {@code outerLine}, on which its container opens. */
  private void item(Object value, String sequence, int outerLine, boolean top) {
    if (value instanceof List<?> items) {
      String name = newName("");
      items.forEach(item -> item(item, name, outerLine, false));
      return;
    }
    if (!(value instanceof Fields fields)) {
      throw new NdttException(
          rows.nextPlace(0)
              + ": a row is an object such as {\"time\": 1.5, \"event\": \"buy(ann)\"}, not "
              + Words.quote(Json.text(value)));
    }
    int line = fields.line() == outerLine ? 0 : fields.line();
    Columns known = layouts.get(fields.keys());
    if (known != null) {
      rows.read(known, fields.values(), sequence, line);
    } else if (EasyTpp.fits(fields)) {
      easyTpp(fields, sequence);
    } else if (!unwrap(fields, sequence, top)) {
      rows.read(columnsOf(fields, line), fields.values(), sequence, line);
    }
  }

  private Columns columnsOf(Fields row, int line) {
    Columns found;
    try {
      found = Columns.of(row.keys(), options);
    } catch (NdttException e) {
      throw new NdttException(rows.nextPlace(line) + ": " + e.getMessage(), e);
    }
    if (columns != null && (columns.sequence() < 0) != (found.sequence() < 0)) {
      throw new NdttException(
          rows.nextPlace(line)
              + ": some rows up to here name their sequence and some do not; all must, or none");
    }
    columns = found;
    if (layouts.size() < MAX_LAYOUTS) {
      layouts.put(row.keys(), found);
    }
    return found;
  }

  /** Reads the list that an object wraps, if it is no row and wraps one. */
  private boolean unwrap(Fields wrapper, String outerSequence, boolean top) {
    List<String> lists = new ArrayList<>();
    for (String key : wrapper.keys()) {
      if (!key.equals("marks")
          && wrapper.get(key) instanceof List<?> items
          && !items.isEmpty()
          && (items.get(0) instanceof Fields || items.get(0) instanceof List<?>)) {
        lists.add(key);
      }
    }
    if (lists.isEmpty() || holdsRow(wrapper, lists)) {
      return false;
    }
    int named = new ColumnNames(wrapper.keys()).named("sequence");
    String name = named < 0 ? "" : Json.text(wrapper.values().get(named));
    List<?> items = (List<?>) wrapper.get(lists.size() == 1 ? lists.get(0) : easyTpp.split(lists));
    boolean ofSequences = items.get(0) instanceof List<?> || (top && !holdsRows(items));
    String sequence = ofSequences ? outerSequence : name.isEmpty() ? newName("") : name;
    items.forEach(item -> item(item, sequence, wrapper.line(), false));
    return true;
  }

  private boolean holdsRow(Fields object, List<String> lists) {
    return Columns.fit(
        object.keys().stream().filter(key -> !lists.contains(key)).toList(), options);
  }

  private boolean holdsRows(List<?> items) {
    return items.get(0) instanceof Fields first && Columns.fit(first.keys(), options);
  }

  private void easyTpp(Fields fields, String sequence) {
    easyTpp.read(fields, EasyTpp.isSequence(fields) ? newName(EasyTpp.name(fields)) : sequence);
  }

  /** Returns the wanted name if it is free, and else the sequence's place, counted from 0. */
  private String newName(String wanted) {
    String name = wanted;
    for (int place = names.size(); name.isEmpty() || !names.add(name); place++) {
      name = Integer.toString(place);
    }
    return name;
  }
}
