package dev.ndtt.compiler.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Sequence;
import dev.ndtt.explain.Explainer;
import dev.ndtt.explain.Explanation;
import dev.ndtt.explain.Explanation.Cell;
import dev.ndtt.explain.Explanation.Failure;
import dev.ndtt.explain.Explanation.Intensity;
import dev.ndtt.explain.Explanation.Proof;
import dev.ndtt.explain.Explanation.Rule;
import dev.ndtt.explain.Explanation.Share;
import dev.ndtt.explain.Explanation.Update;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Prints an explanation as one JSON object, with a flat list of the atoms that it rests on. */
final class ExplanationJson {
  private final Explainer explainer;
  private final Sequence history;
  private final StringWriter text = new StringWriter();
  private final JsonGenerator json = new JsonFactory().createGenerator(text);

  ExplanationJson(Explainer explainer, Sequence history) throws IOException {
    this.explainer = explainer;
    this.history = history;
  }

  void print(Explanation root, double time, int depth, PrintStream out) throws IOException {
    json.writeStartObject();
    json.writeStringField("sequence", history.name());
    json.writeNumberField("time", time);
    fields(root);
    json.writeArrayFieldStart("grounds");
    for (Explanation ground : grounds(root, depth)) {
      json.writeStartObject();
      fields(ground);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.close();
    out.println(text);
  }

  private List<Explanation> grounds(Explanation root, int depth) {
    List<Explanation> all = new ArrayList<>();
    Set<Atom> seen = new HashSet<>(Set.of(root.atom()));
    List<Explanation> level = List.of(root);
    for (int left = depth - 1; left > 0 && !level.isEmpty(); left--) {
      List<Explanation> next = new ArrayList<>();
      for (Explanation explanation : level) {
        for (Atom ground : explanation.grounds()) {
          if (seen.add(ground)) {
            next.add(explainer.explain(ground));
          }
        }
      }
      all.addAll(next);
      level = next;
    }
    return all;
  }

  private void fields(Explanation explanation) throws IOException {
    json.writeStringField("atom", explanation.atom().toString());
    json.writeBooleanField("holds", explanation.holds());
    json.writeBooleanField("input", explanation.input());
    if (explanation.intensity().isPresent()) {
      intensity(explanation.intensity().get());
    }
    if (explanation.cell().isPresent()) {
      Cell cell = explanation.cell().get();
      update("launched", cell.launch());
      update("latest", cell.latest());
      json.writeNumberField("updates", cell.updates());
    }
    if (explanation.docked().isPresent()) {
      update("docked", explanation.docked().get());
    }
    if (explanation.holds()) {
      proofs(explanation.proofs());
    } else {
      failures(explanation.failures());
      texts("hints", explanation.hints());
    }
  }

  private void intensity(Intensity intensity) throws IOException {
    json.writeNumberField("intensity", intensity.value());
    json.writeArrayFieldStart("shares");
    for (Share share : intensity.shares()) {
      json.writeStartObject();
      if (share.rule().isPresent()) {
        rule(share.rule().get());
      } else {
        json.writeNullField("rule");
      }
      json.writeNumberField("term", share.term());
      json.writeNumberField("intensity_without", share.intensityWithout());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void proofs(List<Proof> proofs) throws IOException {
    json.writeArrayFieldStart("proofs");
    for (Proof proof : proofs) {
      json.writeStartObject();
      rule(proof.rule());
      texts("conditions", proof.conditions());
      texts("checks", proof.checks());
      json.writeNumberField("instantiations", proof.instantiations());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void failures(List<Failure> failures) throws IOException {
    json.writeArrayFieldStart("failures");
    for (Failure failure : failures) {
      json.writeStartObject();
      rule(failure.rule());
      json.writeStringField("cause", failure.cause());
      json.writeStringField("culprit", failure.culprit().map(Atom::toString).orElse(null));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void update(String name, Update update) throws IOException {
    json.writeObjectFieldStart(name);
    rule(update.rule());
    json.writeStringField("trigger", update.trigger().toString());
    json.writeNumberField("time", update.time());
    json.writeStringField(
        "where", update.row().isEmpty() ? null : history.where(update.row().getAsInt()));
    json.writeEndObject();
  }

  private void rule(Rule rule) throws IOException {
    json.writeStringField("rule", rule.number());
    json.writeNumberField("line", rule.line());
    json.writeStringField("text", rule.text());
  }

  private void texts(String name, List<?> items) throws IOException {
    json.writeArrayFieldStart(name);
    for (Object item : items) {
      json.writeString(item.toString());
    }
    json.writeEndArray();
  }
}
