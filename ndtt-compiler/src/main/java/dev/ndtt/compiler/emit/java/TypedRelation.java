package dev.ndtt.compiler.emit.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterSpec;
import dev.ndtt.compiler.plan.Notation;
import dev.ndtt.data.Atom;
import dev.ndtt.infer.AtomPattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A relation as the typed facade shows it.
 *
 * @param type its record
 * @param method the name of its queries, and of its method in the builder of input facts
 * @param columns the names of its arguments
 * @param isEvent whether it can be observed
 * @param hasFacts whether any atom of it can hold
 * @param rules those that it heads or triggers
 */
record TypedRelation(
    Relation relation,
    ClassName type,
    String method,
    List<String> columns,
    boolean isEvent,
    boolean hasFacts,
    List<Rule> rules) {

  /** Returns {@code functor/arity} for Javadoc. */
  String quoted() {
    return Javadoc.code(Notation.signature(relation));
  }

  List<ParameterSpec> parameters() {
    return columns.stream().map(name -> Signatures.parameter(String.class, name)).toList();
  }

  /** Returns a {@code @param} line for each argument. */
  String parameterTags() {
    return parameterTags("");
  }

  String parameterTags(String remark) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> "@param " + columns.get(i) + " argument " + (i + 1) + remark + "\n")
        .collect(joining());
  }

  /** Makes an atom of the variables that {@link #parameters} declares. */
  CodeBlock toAtom() {
    return make(Atom.class);
  }

  /** Makes a pattern of those variables. */
  CodeBlock toPattern() {
    return make(AtomPattern.class);
  }

  private CodeBlock make(Class<?> type) {
    String arguments = columns.stream().map(name -> ", " + name).collect(joining());
    return CodeBlock.of("$T.of($S$L)", type, relation.functor(), arguments);
  }

  /** Makes a record of the list of strings called {@code arguments}. */
  CodeBlock fromArguments() {
    return CodeBlock.of(
        "new $T($L)",
        type,
        IntStream.range(0, columns.size())
            .mapToObj(i -> CodeBlock.of("arguments.get($L)", i))
            .collect(CodeBlock.joining(",$W")));
  }
}
