package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.NdttException;
import dev.ndtt.compiler.plan.Notation;
import dev.ndtt.data.Atom;
import dev.ndtt.infer.AtomPattern;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.typed.TypedAtom;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes a record for each relation, and the sealed interface of those that are events. */
final class RecordsWriter {
  private static final int MOST_QUOTED = 20;

  /** A case takes 45 bytes, and 12 more for each of at most 32 arguments. */
  private static final int CASES_PER_METHOD = 16;

  private final Vocabulary vocabulary;

  RecordsWriter(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  List<TypeSpec> write() {
    List<TypeSpec> types = new ArrayList<>(List.of(eventInterface()));
    vocabulary.events().forEach(event -> types.add(recordOf(event)));
    if (vocabulary.events().isEmpty()) {
      types.add(untyped());
    }
    vocabulary.relations().stream()
        .filter(relation -> !relation.isEvent())
        .forEach(relation -> types.add(recordOf(relation)));
    return types;
  }

  private TypeSpec eventInterface() {
    MethodSpec.Builder of =
        MethodSpec.methodBuilder("of")
            .addJavadoc(
                """
                Gives an event its type.

                @param atom such as a row of a log
                @return the record
                @throws $T if the program has no such event
                """,
                NdttException.class)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC);
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(vocabulary.event)
            .addJavadoc("Something that can happen.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.SEALED)
            .addSuperinterface(TypedAtom.class);
    int count = vocabulary.events().size();
    if (count == 0) {
      type.addMethod(typing(of).addStatement("return new $T(atom)", vocabulary.untyped).build());
    }
    for (int first = 0; first < count; first += CASES_PER_METHOD) {
      MethodSpec.Builder method =
          first == 0
              ? of
              : MethodSpec.methodBuilder("from" + first)
                  .addModifiers(Modifier.PRIVATE, Modifier.STATIC);
      type.addMethod(typing(method).addCode(cases(first)).build());
    }
    return type.build();
  }

  private MethodSpec.Builder typing(MethodSpec.Builder method) {
    return method.returns(vocabulary.event).addParameter(Atom.class, "atom");
  }

  /** Each method hands the events past its own cases to the next. */
  private CodeBlock cases(int first) {
    List<TypedRelation> events = vocabulary.events();
    int end = Math.min(events.size(), first + CASES_PER_METHOD);
    CodeBlock.Builder code =
        CodeBlock.builder()
            .addStatement("$T<$T> arguments = atom.arguments()", List.class, String.class)
            .add("return switch (atom.functor() + \"/\" + arguments.size()) {\n")
            .indent();
    for (TypedRelation event : events.subList(first, end)) {
      code.addStatement(
          "case $S -> $L", Notation.signature(event.relation()), event.fromArguments());
    }
    if (end < events.size()) {
      code.addStatement("default -> from$L(atom)", end);
    } else {
      code.addStatement(
          "default -> throw new $T(atom + $S)",
          NdttException.class,
          " is not an event of " + vocabulary.facade.simpleName());
    }
    return code.unindent().add("};\n").build();
  }

  private TypeSpec recordOf(TypedRelation relation) {
    TypeSpec.Builder type =
        TypeSpec.recordBuilder(relation.type())
            .addJavadoc("$L $L.\n", role(relation), relation.quoted())
            .addJavadoc("$L", quote(relation.rules()))
            .addModifiers(Modifier.PUBLIC)
            .recordConstructor(
                MethodSpec.constructorBuilder().addParameters(relation.parameters()).build())
            .addMethod(
                MethodSpec.methodBuilder("atom")
                    .addAnnotation(Override.class)
                    .addModifiers(Modifier.PUBLIC)
                    .returns(Atom.class)
                    .addStatement("return $L", relation.toAtom())
                    .build())
            .addMethod(matching(relation));
    if (!relation.columns().isEmpty()) {
      type.addJavadoc("\n$L", relation.parameterTags());
    }
    return relation.isEvent()
        ? type.addSuperinterface(vocabulary.event).build()
        : type.addSuperinterface(TypedAtom.class).build();
  }

  private static MethodSpec matching(TypedRelation relation) {
    return MethodSpec.methodBuilder("matching")
        .addJavadoc(
            "Makes a pattern for $L.\n\n$L@return the pattern\n",
            relation.columns().isEmpty()
                ? Javadoc.code(relation.relation().functor()) + " with any arguments, or none"
                : relation.quoted(),
            relation.parameterTags(", or null for any"))
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(AtomPattern.class)
        .addParameters(relation.parameters())
        .addStatement("return $L", relation.toPattern())
        .build();
  }

  private TypeSpec untyped() {
    return TypeSpec.recordBuilder(vocabulary.untyped)
        .addJavadoc(
            """
            Any event. It stands in where a program has no events, or more than $L relations.

            @param atom the event
            """,
            Vocabulary.MOST_RELATIONS)
        .addModifiers(Modifier.PUBLIC)
        .recordConstructor(MethodSpec.constructorBuilder().addParameter(Atom.class, "atom").build())
        .addSuperinterface(vocabulary.event)
        .build();
  }

  private static String role(TypedRelation typed) {
    if (typed.relation().is(Trait.EVENT)) {
      return "The modelled event";
    } else if (typed.isEvent()) {
      return "The unmodelled event";
    } else if (!typed.hasFacts()) {
      return "The event group";
    }
    return typed.relation().is(Trait.INPUT) ? "An input fact of" : "A fact of";
  }

  private static String quote(List<Rule> rules) {
    if (rules.isEmpty()) {
      return "";
    }
    StringBuilder list = new StringBuilder("\n<ul>\n");
    for (Rule rule : rules.subList(0, Math.min(rules.size(), MOST_QUOTED))) {
      list.append("  <li>").append(Javadoc.code(rule.text())).append('\n');
    }
    if (rules.size() > MOST_QUOTED) {
      list.append("  <li>and ").append(rules.size() - MOST_QUOTED).append(" more\n");
    }
    return list.append("</ul>\n").toString();
  }
}
