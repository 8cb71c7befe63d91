package dev.ndtt.compiler.rewrite;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Condition.Holds;
import dev.ndtt.compiler.ast.Condition.Lacks;
import dev.ndtt.compiler.ast.Condition.Test;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Term.Constant;
import dev.ndtt.compiler.ast.Term.Variable;
import dev.ndtt.compiler.check.Parameters;
import dev.ndtt.compiler.check.Parameters.Part;
import dev.ndtt.compiler.check.Parameters.Tensor;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Turns one rule of the syntax tree into a rule of the schema: its variables get numbers. */
final class RuleLowering {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> variables = new ArrayList<>();

  private RuleLowering() {}

  static Rule lower(
      dev.ndtt.compiler.ast.Rule rule, Parameters parameters, ToIntFunction<Signature> relations) {
    RuleLowering lowering = new RuleLowering();
    List<Condition> body =
        rule.body().stream().map(each -> lowering.condition(each, relations)).toList();
    Pattern head = lowering.pattern(rule.head(), relations);
    Rule.Slice trigger = null;
    List<Rule.Read> reads = new ArrayList<>();
    for (Part matrix : parameters.matrices()) {
      if (rule.position(matrix.index()) == 0) {
        trigger = lowering.slice(matrix);
      } else {
        int relation = ((Condition.Holds) body.get(matrix.index())).atom().relation();
        reads.add(new Rule.Read(matrix.index(), relation, lowering.slice(matrix)));
      }
    }
    return new Rule(
        rule.number(),
        kind(rule.connector()),
        rule.toString(),
        rule.head().span().line(),
        List.copyOf(lowering.variables),
        head,
        body,
        parameters.dimension(),
        parameters.scored(),
        parameters.beta() == null ? null : lowering.name(parameters.beta()),
        parameters.bias() == null ? null : lowering.slice(parameters.bias()),
        trigger,
        List.copyOf(reads));
  }

  /** Lowers a name that belongs to no rule, and so has no variables. */
  static TensorName groundName(Tensor tensor) {
    return new RuleLowering().name(tensor);
  }

  private static Rule.Kind kind(Connector connector) {
    return switch (connector) {
      case DEDUCE, HIGHWAY -> Rule.Kind.DEDUCE;
      case LAUNCH -> Rule.Kind.LAUNCH;
      case DOCK -> Rule.Kind.DOCK;
      case GROUP -> Rule.Kind.GROUP;
      case MEMBER -> Rule.Kind.MEMBER;
    };
  }

  private Condition condition(
      dev.ndtt.compiler.ast.Condition condition, ToIntFunction<Signature> relations) {
    if (condition instanceof Holds holds) {
      return new Condition.Holds(pattern(holds.atom(), relations));
    }
    if (condition instanceof Lacks lacks) {
      List<Term> arguments =
          lacks.terms().stream()
              .map(
                  each ->
                      each instanceof Variable v && v.isAnonymous() ? new Term.Any() : term(each))
              .toList();
      return new Condition.Lacks(
          new Pattern(relations.applyAsInt(lacks.atom().signature()), arguments));
    }
    Test test = (Test) condition;
    return new Condition.Test(term(test.left()), term(test.right()), test.equal());
  }

  private Pattern pattern(Atom atom, ToIntFunction<Signature> relations) {
    return new Pattern(relations.applyAsInt(atom.signature()), arguments(atom));
  }

  private Rule.Slice slice(Part part) {
    return new Rule.Slice(name(part.tensor()), part.column());
  }

  private TensorName name(Tensor tensor) {
    return new TensorName(tensor.name().functor(), arguments(tensor.name()), tensor.shape());
  }

  private List<Term> arguments(Atom atom) {
    List<Term> arguments = new ArrayList<>();
    atom.arguments().forEach(argument -> arguments.add(term(argument)));
    return List.copyOf(arguments);
  }

  private Term term(dev.ndtt.compiler.ast.Term term) {
    if (term instanceof Variable variable) {
      if (numbers.putIfAbsent(variable.name(), variables.size()) == null) {
        variables.add(variable.toString());
      }
      return new Term.Variable(numbers.getOrDefault(variable.name(), -1));
    }
    return term instanceof Constant constant
        ? new Term.Constant(constant.text())
        : new Term.NewEntity();
  }
}
