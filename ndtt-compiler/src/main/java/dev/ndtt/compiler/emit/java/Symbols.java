package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import dev.ndtt.compiler.plan.Plan;
import dev.ndtt.internal.schema.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The names and numbers on which the classes of one program agree. */
final class Symbols {
  private final String packageName;
  private final ClassName baseTable;
  private final List<ClassName> tables = new ArrayList<>();
  private final Map<String, Integer> constants = new HashMap<>();

  Symbols(Plan plan, ProgramName name) {
    packageName = name.rulesPackage();
    baseTable = type("BaseTable");
    Scope classes = Scope.ofClasses(baseTable.simpleName());
    for (Relation relation : plan.schema().relations()) {
      String wish = Identifiers.upperCamel(relation.functor(), "Relation") + "Table";
      tables.add(type(classes.claim(wish)));
    }
    for (String constant : plan.schema().constants()) {
      constants.put(constant, constants.size());
    }
  }

  ClassName type(String simpleName) {
    return ClassName.get(packageName, simpleName);
  }

  ClassName table(int relation) {
    return tables.get(relation);
  }

  /** Returns the class that all tables extend. */
  ClassName baseTable() {
    return baseTable;
  }

  int constant(String text) {
    return Objects.requireNonNull(constants.get(text), text);
  }

  static String column(int column) {
    return "arg" + (column + 1);
  }

  /** Returns the end of the names of an index and its methods, such as {@code Args1And3}. */
  static String key(List<Integer> columns) {
    return columns.stream()
        .map(column -> Integer.toString(column + 1))
        .collect(Collectors.joining("And", columns.size() == 1 ? "Arg" : "Args", ""));
  }
}
