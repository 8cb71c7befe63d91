package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.spi.Table;
import javax.lang.model.element.Modifier;

/** Writes the class that a program's tables extend, with all that is the same for any arity. */
final class BaseTableWriter {
  private BaseTableWriter() {}

  static TypeSpec write(ClassName name) {
    return TypeSpec.classBuilder(name)
        .addJavadoc("One relation's view of the rows that the runtime keeps for it.\n")
        .addModifiers(Modifier.ABSTRACT)
        .addField(Table.class, "rows", Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(Table.class, "rows")
                .addStatement("this.rows = rows")
                .build())
        .addMethod(delegate(boolean.class, "holds", "row"))
        .addMethod(delegate(int.class, "size"))
        .addMethod(delegate(int.class, "fact", "place"))
        .addMethod(delegate(void.class, "count", "row", "change"))
        .addMethod(delegate(void.class, "countRecursive", "row", "change"))
        .addMethod(
            MethodSpec.methodBuilder("toString")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(String.class)
                .addStatement("return rows.toString()")
                .build())
        .build();
  }

  private static MethodSpec delegate(Class<?> result, String name, String... parameters) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name).addModifiers(Modifier.FINAL).returns(result);
    for (String parameter : parameters) {
      method.addParameter(int.class, parameter);
    }
    String call = "rows." + name + "(" + String.join(", ", parameters) + ")";
    return method.addStatement(result == void.class ? call : "return " + call).build();
  }
}
