package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import java.util.ArrayList;
import java.util.List;

/** Runs the checks of a program as it was written. */
public final class Checks {
  private Checks() {}

  /** Reports all errors but those of shape, and all warnings. */
  public static void run(Program program, Declarations declarations, Diagnostics diagnostics) {
    List<Rule> withBody = program.rules().stream().filter(rule -> !rule.body().isEmpty()).toList();
    if (withBody.size() > Limits.RULES) {
      diagnostics
          .error(
              withBody.get(Limits.RULES).head().span(),
              "the program has " + withBody.size() + " rules, and the limit is " + Limits.RULES)
          .hint(
              "write rules that differ only in constants as one rule, and the constants as facts");
      return;
    }
    declarations.events().forEach(event -> BindingCheck.run(event, diagnostics));
    RoleCheck roles = new RoleCheck(declarations, diagnostics);
    List<Rule> safe = new ArrayList<>();
    for (Rule rule : program.rules()) {
      roles.run(rule);
      if (BindingCheck.run(rule, diagnostics) && !rule.body().isEmpty()) {
        safe.add(rule);
      }
    }
    CycleCheck.run(withBody, diagnostics);
    if (program.complete()) {
      Usage usage = new Usage(program, declarations);
      new ConditionWarnings(usage, declarations, diagnostics).run(withBody);
      new UpdateWarnings(usage, declarations, diagnostics).run(withBody);
      new DeclarationWarnings(usage, diagnostics).run(program.declarations());
      safe.forEach(new VariableWarnings(usage, diagnostics)::run);
    }
  }
}
