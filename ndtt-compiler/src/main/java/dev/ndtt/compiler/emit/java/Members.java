package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.spi.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/** The fields of one class of joins: its tables, and the constants that its rules name. */
final class Members {
  private final Symbols symbols;
  private final Scope fields =
      Scope.ofMembers("tables", "relation", "row", "change", "arguments", "out", "bound", "value");
  private final Scope methods = Scope.ofMembers();
  private final Map<Integer, String> tables = new TreeMap<>();
  private final Map<String, String> constants = new LinkedHashMap<>();

  Members(Symbols symbols, List<Relation> relations, SortedSet<Integer> used) {
    this.symbols = symbols;
    for (int relation : used) {
      String wish = Identifiers.lowerCamel(relations.get(relation).functor(), "relation");
      tables.put(relation, fields.claim(wish + "Table"));
    }
  }

  String table(int relation) {
    return Objects.requireNonNull(tables.get(relation));
  }

  /** Its name starts with a capital, and so differs from that of any table or variable. */
  String constant(String text) {
    return constants.computeIfAbsent(
        text, key -> fields.claim(Identifiers.snake(key, "constant").toUpperCase(Locale.ROOT)));
  }

  String method(String wish) {
    return methods.claim(wish);
  }

  Scope locals() {
    return fields.inner();
  }

  /** Adds the fields and the constructor, once all joins are written. */
  void declareIn(TypeSpec.Builder type) {
    constants.forEach(
        (text, name) ->
            type.addField(
                FieldSpec.builder(
                        int.class, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("The constant $L.\n", Javadoc.code(Spelling.constant(text)))
                    .initializer("$L", symbols.constant(text))
                    .build()));
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(ParameterSpec.builder(Table[].class, "tables").build());
    tables.forEach(
        (relation, name) -> {
          type.addField(symbols.table(relation), name, Modifier.PRIVATE, Modifier.FINAL);
          constructor.addStatement(
              "$L = new $T(tables[$L])", name, symbols.table(relation), relation);
        });
    type.addMethod(constructor.build());
  }
}
