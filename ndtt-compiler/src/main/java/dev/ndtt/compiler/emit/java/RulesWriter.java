package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.ndtt.compiler.plan.Join;
import dev.ndtt.compiler.plan.Join.Entry;
import dev.ndtt.compiler.plan.Notation;
import dev.ndtt.compiler.plan.Plan;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.spi.Joins;
import dev.ndtt.spi.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;

/**
 * Writes the class {@code Rules}, which holds the joins and calls them by relation. A large program
 * gets several such classes, for consecutive rules, and {@code Rules} calls each in turn.
 */
final class RulesWriter {
  /** A call and its case take at most 25 bytes of a dispatcher. */
  private static final int MOST_JOINS = 250;

  /** A table takes 16 bytes of a constructor. */
  private static final int MOST_TABLES = 300;

  private static final String LEGEND =
      """

      <p>A constant, a row and a relation are each a number. An instantiation goes to {@code out} as
      its rule's index, counted from 0, then its variables, then the rows whose embeddings it reads.
      """;

  private final Schema schema;
  private final Symbols symbols;
  private final List<Part> parts = new ArrayList<>();

  private record Part(List<Join> joins, SortedSet<Integer> tables) {
    Part() {
      this(new ArrayList<>(), new TreeSet<>());
    }
  }

  RulesWriter(Plan plan, Symbols symbols) {
    this.schema = plan.schema();
    this.symbols = symbols;
    Part part = new Part();
    parts.add(part);
    for (Join join : plan.joins()) {
      SortedSet<Integer> tables = tablesOf(join);
      if (part.joins().size() == MOST_JOINS
          || (!part.joins().isEmpty() && part.tables().size() + tables.size() > MOST_TABLES)) {
        part = new Part();
        parts.add(part);
      }
      part.joins().add(join);
      part.tables().addAll(tables);
    }
  }

  List<TypeSpec> write(ClassName name) {
    if (parts.size() == 1) {
      return List.of(part(name, parts.get(0), "The joins of the program's rules.\n"));
    }
    List<TypeSpec> types = new ArrayList<>();
    List<CodeBlock> constructions = new ArrayList<>();
    for (Part part : parts) {
      ClassName partName = name.peerClass(name.simpleName() + (types.size() + 1));
      types.add(part(partName, part, "The joins of some consecutive rules.\n"));
      constructions.add(CodeBlock.of("new $T(tables)", partName));
    }
    types.add(whole(name, CodeBlock.join(constructions, ",$W")));
    return types;
  }

  private TypeSpec part(ClassName name, Part part, String summary) {
    Members members = new Members(symbols, schema.relations(), part.tables());
    Map<Entry, Map<Integer, List<String>>> calls = new EnumMap<>(Entry.class);
    List<MethodSpec> methods = new ArrayList<>();
    for (Join join : part.joins()) {
      List<MethodSpec> written = new JoinWriter(schema, join, members).write();
      methods.addAll(written);
      calls
          .computeIfAbsent(join.entry(), entry -> new TreeMap<>())
          .computeIfAbsent(join.relation(), relation -> new ArrayList<>())
          .add(written.get(0).name());
    }
    TypeSpec.Builder type = joins(name, summary + LEGEND);
    members.declareIn(type);
    for (Entry entry : Entry.values()) {
      type.addMethod(dispatcher(entry, calls.getOrDefault(entry, Map.of())));
    }
    return type.addMethods(methods).build();
  }

  private MethodSpec dispatcher(Entry entry, Map<Integer, List<String>> calls) {
    MethodSpec.Builder method = Signatures.override(entry);
    if (calls.isEmpty()) {
      return method.build();
    }
    String arguments = Signatures.arguments(Signatures.parameters(entry));
    method.beginControlFlow("switch (relation)");
    calls.forEach(
        (relation, names) -> {
          method.addComment(
              "$L", Javadoc.plain(Notation.signature(schema.relations().get(relation))));
          if (names.size() == 1) {
            method.addStatement("case $L -> $L($L)", relation, names.get(0), arguments);
          } else {
            method.beginControlFlow("case $L ->", relation);
            names.forEach(name -> method.addStatement("$L($L)", name, arguments));
            method.endControlFlow();
          }
        });
    return method.addCode("default -> {}\n").endControlFlow().build();
  }

  private static TypeSpec whole(ClassName name, CodeBlock constructions) {
    TypeSpec.Builder type =
        joins(name, "The joins of the program's rules, which are too many for one class.\n")
            .addField(Joins[].class, "parts", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addParameter(Table[].class, "tables")
                    .addStatement("parts = new $T[] {$L}", Joins.class, constructions)
                    .build());
    for (Entry entry : Entry.values()) {
      String arguments = Signatures.arguments(Signatures.override(entry).build().parameters());
      type.addMethod(
          Signatures.override(entry)
              .beginControlFlow("for ($T part : parts)", Joins.class)
              .addStatement("part.$L($L)", Signatures.name(entry), arguments)
              .endControlFlow()
              .build());
    }
    return type.build();
  }

  private static TypeSpec.Builder joins(ClassName name, String summary) {
    return TypeSpec.classBuilder(name)
        .addJavadoc(summary)
        .addModifiers(Modifier.FINAL)
        .addSuperinterface(Joins.class);
  }

  private static SortedSet<Integer> tablesOf(Join join) {
    SortedSet<Integer> tables = new TreeSet<>(join.readRelations());
    if (join.outcome() instanceof Join.Count count) {
      tables.add(count.head().relation());
    }
    return tables;
  }
}
