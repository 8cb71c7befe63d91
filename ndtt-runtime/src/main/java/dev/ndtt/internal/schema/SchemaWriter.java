package dev.ndtt.internal.schema;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a schema as JSON. A part that is null is left out. */
final class SchemaWriter {
  private final JsonGenerator json;

  private interface Item<T> {
    void write(T item) throws IOException;
  }

  SchemaWriter(JsonGenerator json) {
    this.json = json;
  }

  void schema(Schema schema) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", SchemaCodec.FORMAT);
    json.writeStringField("source", schema.sourceName());
    json.writeStringField("fingerprint", schema.fingerprint());
    json.writeBooleanField("discrete", schema.discrete());
    list("constants", schema.constants(), json::writeString);
    list("relations", schema.relations(), this::relation);
    list("rules", schema.rules(), this::rule);
    json.writeEndObject();
  }

  private void relation(Relation relation) throws IOException {
    json.writeStartObject();
    json.writeStringField("functor", relation.functor());
    json.writeNumberField("arity", relation.arity());
    json.writeNumberField("dimension", relation.dimension());
    list("traits", relation.traits().stream().sorted().map(Enum::name).toList(), json::writeString);
    json.writeNumberField("stratum", relation.stratum());
    optional("tau", relation.tau(), this::tensor);
    list("factors", relation.factors(), this::factor);
    json.writeEndObject();
  }

  private void factor(Relation.Factor factor) throws IOException {
    json.writeStartObject();
    json.writeNumberField("relation", factor.relation());
    list("columns", factor.columns(), json::writeNumber);
    json.writeEndObject();
  }

  private void rule(Rule rule) throws IOException {
    json.writeStartObject();
    json.writeStringField("number", rule.number());
    json.writeStringField("kind", rule.kind().name());
    json.writeStringField("text", rule.text());
    json.writeNumberField("line", rule.line());
    list("variables", rule.variables(), json::writeString);
    optional("head", rule.head(), this::pattern);
    list("body", rule.body(), this::condition);
    json.writeNumberField("dimension", rule.dimension());
    json.writeBooleanField("scored", rule.scored());
    optional("beta", rule.beta(), this::tensor);
    optional("bias", rule.bias(), this::slice);
    optional("trigger", rule.trigger(), this::slice);
    list("reads", rule.reads(), this::read);
    json.writeEndObject();
  }

  private void condition(Condition condition) throws IOException {
    json.writeStartObject();
    if (condition instanceof Condition.Holds holds) {
      optional("holds", holds.atom(), this::pattern);
    } else if (condition instanceof Condition.Lacks lacks) {
      optional("lacks", lacks.atom(), this::pattern);
    } else if (condition instanceof Condition.Test test) {
      optional("left", test.left(), this::term);
      optional("right", test.right(), this::term);
      json.writeBooleanField("equal", test.equal());
    }
    json.writeEndObject();
  }

  private void pattern(Pattern pattern) throws IOException {
    json.writeStartObject();
    json.writeNumberField("relation", pattern.relation());
    list("arguments", pattern.arguments(), this::term);
    json.writeEndObject();
  }

  private void read(Rule.Read read) throws IOException {
    json.writeStartObject();
    json.writeNumberField("condition", read.condition());
    json.writeNumberField("relation", read.relation());
    optional("matrix", read.matrix(), this::slice);
    json.writeEndObject();
  }

  private void slice(Rule.Slice slice) throws IOException {
    json.writeStartObject();
    optional("tensor", slice.tensor(), this::tensor);
    json.writeNumberField("column", slice.column());
    json.writeEndObject();
  }

  private void tensor(TensorName name) throws IOException {
    json.writeStartObject();
    json.writeStringField("functor", name.functor());
    list("arguments", name.arguments(), this::term);
    list("shape", name.shape(), json::writeNumber);
    json.writeEndObject();
  }

  private void term(Term term) throws IOException {
    if (term instanceof Term.Constant constant) {
      json.writeString(constant.text());
    } else if (term instanceof Term.Variable variable) {
      json.writeNumber(variable.index());
    } else {
      json.writeStartObject();
      json.writeStringField("wildcard", term instanceof Term.Any ? "_" : "*");
      json.writeEndObject();
    }
  }

  private <T> void optional(String field, @Nullable T value, Item<T> item) throws IOException {
    if (value != null) {
      json.writeFieldName(field);
      item.write(value);
    }
  }

  private <T> void list(String field, List<T> values, Item<T> item) throws IOException {
    json.writeArrayFieldStart(field);
    for (T value : values) {
      item.write(value);
    }
    json.writeEndArray();
  }
}
