package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.parse.NdttParser.ClauseContext;
import dev.ndtt.compiler.parse.NdttParser.ConditionContext;
import dev.ndtt.compiler.parse.NdttParser.RuleOrFactContext;
import dev.ndtt.compiler.parse.NdttParser.TermContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads a program's text into a syntax tree. */
public final class ProgramParser {
  private ProgramParser() {}

  /** Returns the clauses that can be read, and reports the others. */
  public static Program parse(SourceFile source, Diagnostics diagnostics) {
    ClauseReader reader = new ClauseReader(source, diagnostics);
    List<ClauseContext> clauses = reader.readAll();
    Set<String> relations = functorsInUse(clauses);
    Set<String> supplied = suppliedRelations(clauses);
    RuleBuilder builder = new RuleBuilder(source.name().toLowerCase(Locale.ROOT).endsWith(".db"));
    List<Declaration> declarations = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    boolean complete = !reader.lostClause();
    for (ClauseContext clause : clauses) {
      RuleOrFactContext rule = clause.ruleOrFact();
      try {
        if (rule == null) {
          declarations.add(
              DeclarationBuilder.build(clause.declaration().term(), clause.declaration().name()));
        } else if (isBareDeclaration(rule, relations)) {
          Declaration meant = DeclarationBuilder.build(rule.head, rule.beta);
          diagnostics
              .error(meant.span(), "a declaration must start with :-")
              .hint("write :- " + meant + ".");
          declarations.add(meant);
        } else if (swallowsDeclaration(rule, supplied)) {
          throw ClauseReader.missingFullStop(rule.head.getStop());
        } else {
          rules.add(builder.build(rule, rules.size() + 1));
        }
      } catch (Mistake mistake) {
        mistake.report(diagnostics);
        complete = false;
      }
    }
    return new Program(declarations, rules, complete);
  }

  /**
   * No word is reserved, so {@code event(party)} is a fact where the program has a use for facts
   * named {@code event}. Where it has none, a declaration was meant.
   */
  private static boolean isBareDeclaration(RuleOrFactContext rule, Set<String> relations) {
    return rule.connector() == null
        && rule.NOT() == null
        && rule.full() == null
        && DeclarationBuilder.resembles(rule.head)
        && !relations.contains(key(rule.head))
        && !relations.contains(Terms.text(rule.head.symbol));
  }

  /** A fact that lacks its full stop and the declaration after it parse as one rule. */
  private static boolean swallowsDeclaration(RuleOrFactContext rule, Set<String> supplied) {
    if (rule.connector() == null || rule.connector().IF() == null || rule.body().bias != null) {
      return false;
    }
    List<ConditionContext> conditions = rule.body().conditions().condition();
    TermContext first = conditions.get(0).left;
    return conditions.size() == 1
        && DeclarationBuilder.resembles(first)
        && !supplied.contains(key(first));
  }

  /** Returns the functors that are declared, and the relations of rules that have a body. */
  private static Set<String> functorsInUse(List<ClauseContext> clauses) {
    Set<String> used = new HashSet<>();
    for (ClauseContext clause : clauses) {
      RuleOrFactContext rule = clause.ruleOrFact();
      if (rule == null) {
        clause.declaration().term().term().stream()
            .limit(1)
            .forEach(functor -> used.add(Terms.text(functor.symbol)));
      } else if (rule.body() != null && rule.body().conditions() != null) {
        used.add(key(rule.head));
        for (ConditionContext condition : rule.body().conditions().condition()) {
          used.add(key(condition.left));
        }
      }
    }
    return used;
  }

  /** Returns the relations that head a clause or are inputs. */
  private static Set<String> suppliedRelations(List<ClauseContext> clauses) {
    Set<String> supplied = new HashSet<>();
    for (ClauseContext clause : clauses) {
      if (clause.ruleOrFact() != null) {
        supplied.add(key(clause.ruleOrFact().head));
      } else {
        clause.declaration().term().term().forEach(input -> supplied.add(input.getText()));
      }
    }
    return supplied;
  }

  private static String key(TermContext atom) {
    return Terms.text(atom.symbol) + "/" + atom.term().size();
  }
}
