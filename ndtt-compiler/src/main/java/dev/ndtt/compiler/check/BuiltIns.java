package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Condition;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import java.util.ArrayList;
import java.util.List;

/** Turns {@code not_eq} into a test where it is built in, and the trigger {@code bos} into init. */
public final class BuiltIns {
  static final Signature INIT = new Signature("init", 0);
  static final Signature NONE = new Signature("none", 0);
  static final Signature EOS = new Signature("eos", 0);

  private static final Signature BOS = new Signature("bos", 0);
  private static final Signature NOT_EQ = new Signature("not_eq", 2);

  private BuiltIns() {}

  /** Returns the program without these two spellings. */
  public static Program resolve(Program program) {
    boolean builtIn = !definesNotEq(program);
    List<Rule> rules = program.rules().stream().map(rule -> resolve(rule, builtIn)).toList();
    return new Program(program.declarations(), rules, program.complete());
  }

  private static Rule resolve(Rule rule, boolean builtIn) {
    List<Condition> body = new ArrayList<>(rule.body());
    if (rule.trigger().isPresent()
        && body.get(0) instanceof Condition.Holds first
        && first.atom().signature().equals(BOS)) {
      Atom init = new Atom(INIT.functor(), List.of(), first.span());
      body.set(0, new Condition.Holds(init, first.matrix()));
    }
    if (builtIn) {
      body.replaceAll(BuiltIns::asTest);
    }
    return new Rule(rule.number(), rule.connector(), rule.head(), List.copyOf(body), rule.names());
  }

  private static Condition asTest(Condition condition) {
    boolean holds = condition instanceof Condition.Holds positive && isNotEq(positive.atom());
    boolean lacks = condition instanceof Condition.Lacks negated && isNotEq(negated.atom());
    return holds || lacks
        ? new Condition.Test(
            condition.terms().get(0), condition.terms().get(1), lacks, condition.span())
        : condition;
  }

  private static boolean isNotEq(Atom atom) {
    return atom.signature().equals(NOT_EQ);
  }

  private static boolean definesNotEq(Program program) {
    return program.rules().stream()
            .anyMatch(rule -> rule.connector() != Connector.DOCK && isNotEq(rule.head()))
        || program.declarations().stream()
            .anyMatch(each -> each instanceof Declaration.Input in && in.relation().equals(NOT_EQ));
  }
}
