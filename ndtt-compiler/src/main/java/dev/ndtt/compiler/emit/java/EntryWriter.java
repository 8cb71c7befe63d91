package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.spi.CompiledProgram;
import dev.ndtt.spi.Joins;
import dev.ndtt.spi.Table;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the class through which the runtime reaches a program's tables, joins and resources. */
final class EntryWriter {
  /** A case takes at most 17 bytes. */
  private static final int CASES_PER_METHOD = 400;

  private final List<Relation> relations;
  private final Symbols symbols;

  EntryWriter(List<Relation> relations, Symbols symbols) {
    this.relations = relations;
    this.symbols = symbols;
  }

  TypeSpec write(ClassName rules) {
    ClassName name = symbols.type(ProgramName.ENTRY);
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
        .addMethod(
            override("newTable", Table.class)
                .addParameter(int.class, "relation")
                .addCode(newTable(0))
                .build())
        .addTypes(laterTables())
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

  /** Makes the tables from {@code first} on, or hands the later ones to a nested class. */
  private CodeBlock newTable(int first) {
    if (relations.isEmpty()) {
      return CodeBlock.of("throw new $T(relation);\n", IndexOutOfBoundsException.class);
    }
    int end = Math.min(relations.size(), first + CASES_PER_METHOD);
    CodeBlock.Builder code = CodeBlock.builder().add("return switch (relation) {\n").indent();
    for (int relation = first; relation < end; relation++) {
      code.addStatement("case $L -> $L", relation, construction(relation));
    }
    if (end < relations.size()) {
      code.addStatement("default -> TablesFrom$L.newTable(relation)", end);
    } else {
      code.addStatement("default -> throw new $T(relation)", IndexOutOfBoundsException.class);
    }
    return code.unindent().add("};\n").build();
  }

  private List<TypeSpec> laterTables() {
    List<TypeSpec> types = new ArrayList<>();
    for (int first = CASES_PER_METHOD; first < relations.size(); first += CASES_PER_METHOD) {
      types.add(
          TypeSpec.classBuilder("TablesFrom" + first)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .addMethod(
                  MethodSpec.methodBuilder("newTable")
                      .addModifiers(Modifier.STATIC)
                      .returns(Table.class)
                      .addParameter(int.class, "relation")
                      .addCode(newTable(first))
                      .build())
              .build());
    }
    return types;
  }

  private CodeBlock construction(int relation) {
    ClassName table = symbols.table(relation);
    return table.equals(symbols.plainTable())
        ? CodeBlock.of("new $T($L)", table, relations.get(relation).arity())
        : CodeBlock.of("new $T()", table);
  }

  private static MethodSpec.Builder override(String name, Class<?> result) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(result);
  }
}
