package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.spi.CompiledProgram;
import dev.ndtt.spi.Joins;
import dev.ndtt.spi.Table;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import javax.lang.model.element.Modifier;

/** Writes the class through which the runtime reaches a program's joins and resources. */
final class EntryWriter {
  private EntryWriter() {}

  static TypeSpec write(ClassName name, ClassName rules) {
    return TypeSpec.classBuilder(name)
        .addJavadoc("Links the compiled rules to the runtime.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .addSuperinterface(CompiledProgram.class)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc("Makes the link, which has no state.\n")
                .addModifiers(Modifier.PUBLIC)
                .build())
        .addMethod(open(name))
        .addMethod(
            override("newJoins", Joins.class)
                .addParameter(Table[].class, "tables")
                .addStatement("return new $T(tables)", rules)
                .build())
        .build();
  }

  private static MethodSpec open(ClassName name) {
    return override("open", InputStream.class)
        .addParameter(String.class, "resource")
        .addException(IOException.class)
        .addStatement("$T in = $T.class.getResourceAsStream(resource)", InputStream.class, name)
        .beginControlFlow("if (in == null)")
        .addStatement("throw new $T(resource)", FileNotFoundException.class)
        .endControlFlow()
        .addStatement("return in")
        .build();
  }

  private static MethodSpec.Builder override(String name, Class<?> result) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(result);
  }
}
