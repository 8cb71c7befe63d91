package dev.ndtt.compiler.rewrite;

import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.check.Declarations;
import dev.ndtt.compiler.check.Parameters;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a checked program into a schema: relations get numbers, and what is declared of them. */
final class Lowering {
  private final Declarations declarations;
  private final Map<Signature, Integer> numbers = new LinkedHashMap<>();
  private final Set<Signature> triggers = new HashSet<>();
  private final Map<String, TensorName> taus = new HashMap<>();

  Lowering(Declarations declarations) {
    this.declarations = declarations;
  }

  /** Lowers the rules, which are those of the program and then the added ones. */
  Schema schema(String sourceName, Program program, List<Rule> rules) {
    declarations.inputs().forEach(this::number);
    for (Rule rule : program.rules()) {
      rule.atoms().forEach(atom -> number(atom.signature()));
      rule.trigger().ifPresent(trigger -> triggers.add(trigger.signature()));
    }
    Set<String> mentioned =
        new HashSet<>(numbers.keySet().stream().map(Signature::functor).toList());
    for (Declaration.Functor event : declarations.events()) {
      if (!mentioned.contains(event.functor())) {
        // The runtime must still know that rows of this functor are modelled, and so impossible.
        number(new Signature(event.functor(), 0));
      }
      Parameters.tau(event, declarations)
          .ifPresent(tau -> taus.put(event.functor(), RuleLowering.groundName(tau)));
    }
    return new Schema(
        sourceName,
        fingerprint(program),
        declarations.discrete(),
        constants(program),
        numbers.keySet().stream().map(this::relation).toList(),
        rules.stream()
            .map(rule -> RuleLowering.lower(rule, Parameters.of(rule, declarations), this::number))
            .toList());
  }

  private int number(Signature relation) {
    return numbers.computeIfAbsent(relation, unused -> numbers.size());
  }

  private Relation relation(Signature signature) {
    String functor = signature.functor();
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    if (declarations.isEvent(functor)) {
      traits.add(Trait.EVENT);
    }
    if (declarations.isGroup(functor)) {
      traits.add(Trait.GROUP);
    }
    if (declarations.input(signature).isPresent()) {
      traits.add(Trait.INPUT);
    }
    if (triggers.contains(signature)) {
      traits.add(Trait.TRIGGER);
    }
    return new Relation(
        functor,
        signature.arity(),
        declarations.dimension(functor),
        Collections.unmodifiableSet(traits),
        0,
        taus.get(functor),
        List.of());
  }

  private List<String> constants(Program program) {
    Stream<Term> inTaus =
        declarations.events().stream()
            .flatMap(
                event -> event.tau() == null ? Stream.empty() : event.tau().arguments().stream());
    return Stream.concat(program.rules().stream().flatMap(Rule::terms), inTaus)
        .filter(Term.Constant.class::isInstance)
        .map(term -> ((Term.Constant) term).text())
        .distinct()
        .toList();
  }

  /** The order of rules counts, as it numbers their parameters; that of declarations does not. */
  private static String fingerprint(Program program) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
    Stream.concat(
            program.declarations().stream().map(each -> ":- " + each + ".").sorted().distinct(),
            program.rules().stream().map(Rule::toString))
        .forEach(clause -> digest.update(clause.getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }
}
