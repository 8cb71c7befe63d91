package dev.ndtt.compiler.emit.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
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

  TypeSpec write(Symbols symbols, int index) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(symbols.table(index))
            .addJavadoc("The atoms of $L.\n", Javadoc.code(Notation.signature(relation)))
            .addModifiers(Modifier.FINAL)
            .superclass(symbols.baseTable());
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(Table.class, "rows")
            .addStatement("super(rows)");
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
      constructor.addStatement("$L = rows.index($L)", field, numbers);
      type.addField(Index.class, field, Modifier.PRIVATE, Modifier.FINAL)
          .addMethod(first(key, field))
          .addMethod(next(key, field));
    }
    return type.addMethod(constructor.build()).build();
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
      return method.addStatement("return rows.rowAt(0)").build();
    }
    return method.addCode(probe(columns, "rows.rowAt(slot)", "row")).build();
  }

  private MethodSpec findOrAdd() {
    String atom = columns.stream().map(Symbols::column).collect(joining(", "));
    return taking("findOrAdd", columns)
        .addStatement("int row = find($L)", atom)
        .addStatement("return row >= 0 ? row : rows.append($L)", atom)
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
    CodeBlock hash = CodeBlock.of("0");
    for (int column : key) {
      hash = CodeBlock.of("$T.hash($L, $L)", Table.class, hash, Symbols.column(column));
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

  private static String cell(int column) {
    return "rows.value(row, " + column + ")";
  }

  private static MethodSpec.Builder taking(String name, List<Integer> key) {
    MethodSpec.Builder method = MethodSpec.methodBuilder(name).returns(int.class);
    key.forEach(column -> method.addParameter(int.class, Symbols.column(column)));
    return method;
  }
}
