package dev.ndtt.compiler.cli;

import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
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
import dev.ndtt.internal.text.Words;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Prints an explanation as an indented tree, in which each atom is explained once. */
final class ExplanationTree {
  private final Explainer explainer;
  private final EventLog log;
  private final Sequence history;
  private final PrintStream out;
  private final Set<Atom> shown = new HashSet<>();

  ExplanationTree(Explainer explainer, EventLog log, Sequence history, PrintStream out) {
    this.explainer = explainer;
    this.log = log;
    this.history = history;
    this.out = out;
  }

  void print(Atom asked, Explanation root, double time, int depth) {
    String status = root.holds() ? "is a fact" : "is not a fact";
    if (root.input()) {
      status = "is an input fact";
    } else if (root.intensity().isPresent()) {
      status = "is possible";
    }
    String alias = asked.equals(root.atom()) ? "" : ", as " + root.atom() + ",";
    line(0, asked + alias + " " + status + " at time " + log.formatTime(time));
    shown.add(root.atom());
    reasons(root, 1, depth);
    root.hints().forEach(hint -> line(1, hint));
    root.intensity().ifPresent(this::intensity);
  }

  private void reasons(Explanation explanation, int indent, int depth) {
    explanation.cell().ifPresent(cell -> cell(cell, indent));
    for (Proof proof : explanation.proofs()) {
      long count = proof.instantiations();
      String others = count == 1 ? "" : "  (one of " + Words.count(count, "instantiation") + ")";
      line(indent, "by " + quote(proof.rule()) + others);
      proof.conditions().forEach(condition -> branch(condition, indent + 1, depth - 1));
      proof.checks().forEach(check -> line(indent + 1, check));
    }
    explanation.docked().ifPresent(dock -> update("docked", dock, indent));
    for (Failure failure : explanation.failures()) {
      line(indent, "not by " + quote(failure.rule()));
      if (failure.culprit().isEmpty()) {
        line(indent + 1, failure.cause());
      }
      failure.culprit().ifPresent(culprit -> culprit(failure, culprit, indent + 1, depth - 1));
    }
  }

  private void branch(Atom fact, int indent, int depth) {
    Explanation explanation = explainer.explain(fact);
    if (isOnlyStated(explanation)) {
      Rule rule = explanation.proofs().get(0).rule();
      line(indent, fact + ", stated at " + rule.file() + ":" + rule.line());
    } else {
      expand(fact + (explanation.input() ? ", an input fact" : ""), explanation, indent, depth);
    }
  }

  private static boolean isOnlyStated(Explanation explanation) {
    List<Proof> proofs = explanation.proofs();
    return explanation.cell().isEmpty()
        && proofs.size() == 1
        && proofs.get(0).conditions().isEmpty()
        && proofs.get(0).checks().isEmpty();
  }

  private void culprit(Failure failure, Atom culprit, int indent, int depth) {
    Explanation explanation = explainer.explain(culprit);
    if (explanation.atom().equals(culprit)) {
      expand(failure.cause(), explanation, indent, depth);
    } else {
      line(indent, failure.cause());
    }
  }

  private void expand(String heading, Explanation explanation, int indent, int depth) {
    if (explanation.input()) {
      line(indent, heading);
    } else if (shown.contains(explanation.atom())) {
      line(indent, heading + ", as above");
    } else if (depth == 0) {
      line(indent, heading + " ...");
    } else {
      shown.add(explanation.atom());
      line(indent, heading);
      reasons(explanation, indent + 1, depth);
    }
  }

  private void cell(Cell cell, int indent) {
    update("launched", cell.launch(), indent);
    if (cell.updates() > 1) {
      String times = Words.count(cell.updates() - 1, "time");
      update(
          cell.updates() == 2 ? "updated" : "updated " + times + ", last", cell.latest(), indent);
    }
  }

  private void update(String verb, Update update, int indent) {
    String row = update.row().isEmpty() ? "" : " (" + history.where(update.row().getAsInt()) + ")";
    String time = log.formatTime(update.time());
    line(indent, "%s at time %s by %s%s".formatted(verb, time, update.trigger(), row));
    line(indent + 1, "through " + quote(update.rule()));
  }

  private void intensity(Intensity intensity) {
    double score = intensity.shares().stream().mapToDouble(Share::term).sum();
    out.println();
    out.printf(
        Locale.ROOT, "Its intensity is %.4g, from a score of %.4f:%n", intensity.value(), score);
    out.printf(Locale.ROOT, "%9s  %17s  %s%n", "term", "intensity without", "from");
    for (Share share : intensity.shares()) {
      String source = share.rule().map(ExplanationTree::quote).orElse("its own cell");
      out.printf(
          Locale.ROOT, "%+9.4f  %17.4g  %s%n", share.term(), share.intensityWithout(), source);
    }
  }

  private static String quote(Rule rule) {
    String highway = Character.isDigit(rule.number().charAt(0)) ? "" : rule.number() + ": ";
    return rule.file() + ":" + rule.line() + ": " + highway + rule.text();
  }

  private void line(int indent, String text) {
    out.println("  ".repeat(indent) + text);
  }
}
