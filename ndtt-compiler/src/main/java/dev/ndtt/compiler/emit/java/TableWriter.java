package dev.ndtt.compiler.emit.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.compiler.plan.Notation;
import dev.ndtt.compiler.plan.TablePlan;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.spi.Index;
import dev.ndtt.spi.Table;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** Writes a relation's table class, with just the searches that its joins make. */
final class TableWriter {
  private final Relation relation;
  private final TablePlan plan;
  private final List<Integer> columns;

  TableWriter(Relation relation, TablePlan plan) {
    this.relation = relation;
    this.plan = plan;
    this.columns = IntStream.range(0, relation.arity()).boxed().toList();
  }

  static TypeSpec plainTable(Symbols symbols) {
    return TypeSpec.classBuilder(symbols.plainTable())
        .addJavadoc("The atoms of a relation that no join reads or derives.\n")
        .addModifiers(Modifier.FINAL)
        .superclass(Table.class)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(int.class, "arity")
                .addStatement("super(arity)")
                .build())
        .build();
  }

  TypeSpec write(String className) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(className)
            .addJavadoc("The atoms of $L.\n", Javadoc.code(Notation.signature(relation)))
            .addModifiers(Modifier.FINAL)
            .superclass(Table.class)
            .addMethod(
                MethodSpec.constructorBuilder().addStatement("super($L)", columns.size()).build());
    if (plan.read()) {
      columns.forEach(column -> type.addMethod(accessor(column)));
    }
    type.addMethod(find());
    if (plan.derived()) {
      type.addMethod(findOrAdd());
    }
    for (List<Integer> key : plan.indexes()) {
      String field = "by" + Symbols.key(key);
      String numbers = key.stream().map(String::valueOf).collect(joining(", "));
      type.addField(
              FieldSpec.builder(Index.class, field, Modifier.PRIVATE, Modifier.FINAL)
                  .initializer("index($L)", numbers)
                  .build())
          .addMethod(first(key, field))
          .addMethod(next(key, field));
    }
    return type.build();
  }

  private MethodSpec accessor(int column) {
    return MethodSpec.methodBuilder(Symbols.column(column))
        .returns(int.class)
        .addParameter(int.class, "row")
        .addStatement("return $L", cell(column))
        .build();
  }

  private MethodSpec find() {
    MethodSpec.Builder method =
        taking("find", columns)
            .addJavadoc("Returns the atom's row, whether it is a fact or not; or -1.\n");
    if (columns.isEmpty()) {
      return method.addStatement("return rowAt(0)").build();
    }
    return method.addCode(probe(columns, "rowAt(slot)", "row")).build();
  }

  private MethodSpec findOrAdd() {
    String atom = columns.stream().map(Symbols::column).collect(joining(", "));
    return taking("findOrAdd", columns)
        .addStatement("int row = find($L)", atom)
        .addStatement("return row >= 0 ? row : append($L)", atom)
        .build();
  }

  private MethodSpec first(List<Integer> key, String index) {
    return taking("firstBy" + Symbols.key(key), key)
        .addJavadoc("Returns the first fact that has these values, or -1.\n")
        .addCode(probe(key, index + ".keyAt(slot)", index + ".firstAt(slot)"))
        .build();
  }

  private static MethodSpec next(List<Integer> key, String index) {
    return MethodSpec.methodBuilder("nextBy" + Symbols.key(key))
        .returns(int.class)
        .addParameter(int.class, "row")
        .addStatement("return $L.next(row)", index)
        .build();
  }

  private CodeBlock probe(List<Integer> key, String rowInSlot, String result) {
    String hash = "0";
    for (int column : key) {
      hash = "hash(" + hash + ", " + Symbols.column(column) + ")";
    }
    CodeBlock match =
        key.stream()
            .map(column -> CodeBlock.of("$L == $L", cell(column), Symbols.column(column)))
            .collect(CodeBlock.joining("$W&& "));
    return CodeBlock.builder()
        .beginControlFlow("for (int slot = $L; ; slot++)", hash)
        .addStatement("int row = $L", rowInSlot)
        .beginControlFlow(key.size() == 1 ? "if (row < 0 || $L)" : "if (row < 0 || ($L))", match)
        .addStatement("return $L", result)
        .endControlFlow()
        .endControlFlow()
        .build();
  }

  private String cell(int column) {
    String start = columns.size() == 1 ? "row" : columns.size() + " * row";
    return "values()[" + start + (column == 0 ? "" : " + " + column) + "]";
  }

  private static MethodSpec.Builder taking(String name, List<Integer> key) {
    MethodSpec.Builder method = MethodSpec.methodBuilder(name).returns(int.class);
    key.forEach(column -> method.addParameter(int.class, Symbols.column(column)));
    return method;
  }
}
