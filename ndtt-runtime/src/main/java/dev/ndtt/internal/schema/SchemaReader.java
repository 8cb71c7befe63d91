package dev.ndtt.internal.schema;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.ndtt.NdttException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what {@link SchemaWriter} wrote. */
final class SchemaReader {
  private SchemaReader() {}

  /** A JSON object. */
  private record Fields(Map<String, Object> values) {
    <T> T get(String name, Class<T> type) {
      return cast(values.get(name), type, name);
    }

    int number(String name) {
      return get(name, Integer.class);
    }

    String text(String name) {
      return get(name, String.class);
    }

    Fields object(String name) {
      return get(name, Fields.class);
    }

    <R> @Nullable R optional(String name, Function<Fields, R> reader) {
      return values.containsKey(name) ? reader.apply(object(name)) : null;
    }

    <T, R> List<R> list(String name, Class<T> type, Function<T, R> reader) {
      List<R> items = new ArrayList<>();
      for (Object item : get(name, List.class)) {
        items.add(reader.apply(cast(item, type, name)));
      }
      return List.copyOf(items);
    }

    <T> List<T> list(String name, Class<T> type) {
      return list(name, type, Function.identity());
    }
  }

  static Schema read(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT || !"format".equals(parser.nextFieldName())) {
      throw damaged("it has no format version");
    }
    int format = parser.nextIntValue(0);
    if (format > SchemaCodec.FORMAT) {
      throw new NdttException(
          "this program was compiled by a newer NDTT (format "
              + format
              + "; this runtime reads up to "
              + SchemaCodec.FORMAT
              + "); upgrade ndtt-runtime, or compile the program again");
    } else if (format < 1) {
      throw damaged("it has no format version");
    }
    Fields schema = fields(parser);
    return new Schema(
        schema.text("source"),
        schema.text("fingerprint"),
        schema.get("discrete", Boolean.class),
        schema.list("constants", String.class),
        schema.list("relations", Fields.class, SchemaReader::relation),
        schema.list("rules", Fields.class, SchemaReader::rule));
  }

  static NdttException damaged(String cause) {
    return new NdttException(
        "the schema of the compiled program is damaged (" + cause + "); compile the program again");
  }

  private static Relation relation(Fields relation) {
    Set<Relation.Trait> traits = EnumSet.noneOf(Relation.Trait.class);
    for (String trait : relation.list("traits", String.class)) {
      traits.add(constant(Relation.Trait.class, trait));
    }
    return new Relation(
        relation.text("functor"),
        relation.number("arity"),
        relation.number("dimension"),
        Collections.unmodifiableSet(traits),
        relation.number("stratum"),
        relation.optional("tau", SchemaReader::tensor),
        relation.list("factors", Fields.class, SchemaReader::factor));
  }

  private static Relation.Factor factor(Fields factor) {
    return new Relation.Factor(factor.number("relation"), factor.list("columns", Integer.class));
  }

  private static Rule rule(Fields rule) {
    return new Rule(
        rule.text("number"),
        constant(Rule.Kind.class, rule.text("kind")),
        rule.text("text"),
        rule.number("line"),
        rule.list("variables", String.class),
        pattern(rule.object("head")),
        rule.list("body", Fields.class, SchemaReader::condition),
        rule.number("dimension"),
        rule.get("scored", Boolean.class),
        rule.optional("beta", SchemaReader::tensor),
        rule.optional("bias", SchemaReader::slice),
        rule.optional("trigger", SchemaReader::slice),
        rule.list("reads", Fields.class, SchemaReader::readCondition));
  }

  private static Condition condition(Fields condition) {
    if (condition.values().containsKey("holds")) {
      return new Condition.Holds(pattern(condition.object("holds")));
    } else if (condition.values().containsKey("lacks")) {
      return new Condition.Lacks(pattern(condition.object("lacks")));
    }
    return new Condition.Test(
        term(condition.get("left", Object.class)),
        term(condition.get("right", Object.class)),
        condition.get("equal", Boolean.class));
  }

  private static Pattern pattern(Fields pattern) {
    return new Pattern(pattern.number("relation"), arguments(pattern));
  }

  private static Rule.Read readCondition(Fields read) {
    return new Rule.Read(
        read.number("condition"), read.number("relation"), slice(read.object("matrix")));
  }

  private static Rule.Slice slice(Fields slice) {
    return new Rule.Slice(tensor(slice.object("tensor")), slice.number("column"));
  }

  private static TensorName tensor(Fields name) {
    return new TensorName(name.text("functor"), arguments(name), name.list("shape", Integer.class));
  }

  private static List<Term> arguments(Fields atom) {
    return atom.list("arguments", Object.class, SchemaReader::term);
  }

  private static Term term(Object term) {
    if (term instanceof String text) {
      return new Term.Constant(text);
    } else if (term instanceof Integer index) {
      return new Term.Variable(index);
    }
    String wildcard = cast(term, Fields.class, "arguments").text("wildcard");
    return wildcard.equals("_") ? new Term.Any() : new Term.NewEntity();
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String name) {
    try {
      return Enum.valueOf(type, name);
    } catch (IllegalArgumentException e) {
      throw damaged("\"" + name + "\" is unknown");
    }
  }

  private static <T> T cast(@Nullable Object value, Class<T> type, String field) {
    if (value == null || !type.isInstance(value)) {
      throw damaged("\"" + field + "\" is missing or of the wrong kind");
    }
    return type.cast(value);
  }

  /** Reads the rest of the object that the parser stands in. */
  private static Fields fields(JsonParser parser) throws IOException {
    Map<String, Object> values = new HashMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      values.put(name, value(parser));
    }
    return new Fields(values);
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> fields(parser);
      case START_ARRAY -> items(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getIntValue();
    };
  }

  private static List<Object> items(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(parser));
    }
    return items;
  }
}
