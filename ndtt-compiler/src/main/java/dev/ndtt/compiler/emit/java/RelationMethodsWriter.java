package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.infer.State;
import dev.ndtt.internal.schema.Relation.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the facade's two classes that have a method for each relation: queries and inputs. */
final class RelationMethodsWriter {
  private final Vocabulary vocabulary;

  RelationMethodsWriter(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  TypeSpec queries() {
    TypeSpec.Builder type =
        nested(vocabulary.queries, "Asks which facts hold in a state, as it is at each call.\n")
            .addField(State.class, "state", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(State.class, "state")
                    .addStatement("this.state = state")
                    .build());
    for (TypedRelation relation : vocabulary.relations()) {
      if (relation.hasFacts()) {
        type.addMethod(holds(relation));
        if (!relation.columns().isEmpty()) {
          type.addMethod(all(relation));
        }
      }
    }
    return type.build();
  }

  private static MethodSpec holds(TypedRelation relation) {
    return MethodSpec.methodBuilder(relation.method())
        .addJavadoc(
            "Asks after one {@link $T}.\n\n$L@return whether it $L\n",
            relation.type(),
            relation.parameterTags(),
            relation.relation().is(Trait.EVENT) ? "is possible" : "holds")
        .addModifiers(Modifier.PUBLIC)
        .returns(boolean.class)
        .addParameters(relation.parameters())
        .addStatement("return this.state.holds($L)", relation.toAtom())
        .build();
  }

  private static MethodSpec all(TypedRelation relation) {
    return MethodSpec.methodBuilder(relation.method())
        .addJavadoc(
            "Lists $L.\n\n@return all its $L\n",
            relation.quoted(),
            relation.relation().is(Trait.EVENT) ? "possible events" : "facts")
        .addModifiers(Modifier.PUBLIC)
        .returns(ParameterizedTypeName.get(ClassName.get(List.class), relation.type()))
        .addStatement(
            "return state.facts($T.matching($L)).stream()\n.map($T::arguments)\n"
                + ".map(arguments -> $L)\n.toList()",
            relation.type(),
            String.join(", ", Collections.nCopies(relation.columns().size(), "null")),
            Atom.class,
            relation.fromArguments())
        .build();
  }

  TypeSpec inputs() {
    TypeSpec.Builder type =
        nested(vocabulary.inputs, "Collects the facts of the input relations.\n")
            .addField(
                FieldSpec.builder(
                        ParameterizedTypeName.get(List.class, Atom.class),
                        "atoms",
                        Modifier.PRIVATE,
                        Modifier.FINAL)
                    .initializer("new $T<>()", ArrayList.class)
                    .build())
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    vocabulary.relations().stream()
        .filter(relation -> relation.relation().is(Trait.INPUT))
        .forEach(relation -> type.addMethod(adder(relation)));
    return type.addMethod(
            MethodSpec.methodBuilder("build")
                .addJavadoc("Ends the list.\n\n@return the facts so far\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(Facts.class)
                .addStatement("return $T.of(atoms)", Facts.class)
                .build())
        .build();
  }

  private MethodSpec adder(TypedRelation relation) {
    return MethodSpec.methodBuilder(relation.method())
        .addJavadoc(
            "Adds a fact of $L.\n\n$L@return this\n", relation.quoted(), relation.parameterTags())
        .addModifiers(Modifier.PUBLIC)
        .returns(vocabulary.inputs)
        .addParameters(relation.parameters())
        .addStatement("this.atoms.add($L)", relation.toAtom())
        .addStatement("return this")
        .build();
  }

  private static TypeSpec.Builder nested(ClassName name, String summary) {
    return TypeSpec.classBuilder(name)
        .addJavadoc(summary)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL);
  }
}
