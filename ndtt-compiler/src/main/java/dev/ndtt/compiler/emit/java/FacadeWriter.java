package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.NdttException;
import dev.ndtt.infer.State;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.model.Model;
import dev.ndtt.typed.TypedModel;
import dev.ndtt.typed.TypedState;
import java.nio.file.Path;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the class that is named after a program, through which Java code uses it. */
final class FacadeWriter {
  private final Schema schema;
  private final Vocabulary vocabulary;
  private final ClassName entry;

  FacadeWriter(Schema schema, ProgramName name) {
    this.schema = schema;
    this.vocabulary = new Vocabulary(schema, name);
    this.entry = ClassName.get(name.rulesPackage(), ProgramName.ENTRY);
  }

  TypeSpec write() {
    RelationMethodsWriter relationMethods = new RelationMethodsWriter(vocabulary);
    return TypeSpec.classBuilder(vocabulary.facade)
        .addJavadoc(
            "A model of the program $L. It is immutable, and may be shared by threads.\n",
            Javadoc.code(schema.sourceName()))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(ParameterizedTypeName.get(ClassName.get(TypedModel.class), vocabulary.state))
        .addField(
            FieldSpec.builder(
                    String.class, "FINGERPRINT", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer("$S", schema.fingerprint())
                .build())
        .addMethod(
            MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PRIVATE)
                .addParameter(Model.class, "model")
                .addStatement("super(model, FINGERPRINT, $T::new)", vocabulary.state)
                .build())
        .addMethods(loaders())
        .addMethods(builders())
        .addType(state())
        .addTypes(new RecordsWriter(vocabulary).write())
        .addType(relationMethods.queries())
        .addType(relationMethods.inputs())
        .build();
  }

  private List<MethodSpec> loaders() {
    return List.of(
        factory("load", vocabulary.facade)
            .addJavadoc(
                """
                Loads the weights and the input facts that were packed with the program.

                @return the model
                @throws $T if no weights were packed
                """,
                NdttException.class)
            .addStatement("return of(packed(new $T()))", entry)
            .build(),
        factory("load", vocabulary.facade)
            .addJavadoc(
                """
                Loads weights from a file, and the input facts that were packed with the program.

                @param weights a file that training wrote
                @return the model
                @throws $T if the file cannot be read, or does not fit the program
                """,
                NdttException.class)
            .addParameter(Path.class, "weights")
            .addStatement("return of(builder().weights(weights).build())")
            .build(),
        factory("of", vocabulary.facade)
            .addJavadoc(
                """
                Gives a model its types.

                @param model one that {@link #builder} built, or that was trained from such a one
                @return the same model
                @throws $T if it is a model of another program
                """,
                NdttException.class)
            .addParameter(Model.class, "model")
            .addStatement("return new $T(model)", vocabulary.facade)
            .build());
  }

  private List<MethodSpec> builders() {
    return List.of(
        factory("builder", ClassName.get(Model.Builder.class))
            .addJavadoc(
                """
                Starts a model with other facts, weights or settings than those packed.

                @return a builder, whose result goes to {@link #of}
                """)
            .addStatement("return $T.builder(new $T())", Model.class, entry)
            .build(),
        factory("inputs", vocabulary.inputs)
            .addJavadoc("Starts a list of input facts.\n\n@return an empty list\n")
            .addStatement("return new $T()", vocabulary.inputs)
            .build());
  }

  private TypeSpec state() {
    return TypeSpec.classBuilder(vocabulary.state)
        .addJavadoc("One sequence as it unfolds. It is for one thread at a time.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
        .superclass(ParameterizedTypeName.get(ClassName.get(TypedState.class), vocabulary.event))
        .addMethod(
            MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PRIVATE)
                .addParameter(State.class, "state")
                .addStatement("super(state, $T::of)", vocabulary.event)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("facts")
                .addJavadoc("Asks which facts hold.\n\n@return a query for each relation\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(vocabulary.queries)
                .addStatement("return new $T(untyped())", vocabulary.queries)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("fork")
                .addJavadoc("Copies the state.\n\n@return a copy that goes its own way\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(vocabulary.state)
                .addStatement("return new $T(untyped().fork())", vocabulary.state)
                .build())
        .build();
  }

  private static MethodSpec.Builder factory(String name, TypeName result) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(result);
  }
}
