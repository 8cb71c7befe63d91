package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.ndtt.compiler.plan.Join;
import dev.ndtt.compiler.plan.Notation;
import dev.ndtt.compiler.plan.Step;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import javax.lang.model.element.Modifier;

/** Writes one join as nested loops. One that is too long for a method goes on in further ones. */
final class JoinWriter {
  private final Schema schema;
  private final Join join;
  private final Rule rule;
  private final Members members;
  private final boolean split;
  private final Bindings bindings;
  private final String name;

  /** The variables that hold the rows to report, by the position of their condition. */
  private final Map<Integer, String> readRows = new TreeMap<>();

  private CodeBlock.Builder code = CodeBlock.builder();
  private int loops;

  JoinWriter(Schema schema, Join join, Members members) {
    this.schema = schema;
    this.join = join;
    this.rule = schema.rules().get(join.rule());
    this.members = members;
    this.split = CodeSize.of(join, rule) > CodeSize.BUDGET;
    this.bindings = new Bindings(rule, members, split);
    this.name = members.method(wishedName());
  }

  /** Returns the methods, the entry first. */
  List<MethodSpec> write() {
    List<MethodSpec> methods = new ArrayList<>();
    List<ParameterSpec> parameters = new ArrayList<>(Signatures.parameters(join.entry()));
    MethodSpec.Builder method =
        start(name, parameters)
            .addJavadoc("$L line $L:\n$L\n", occasion(), rule.line(), Javadoc.code(rule.text()));
    if (split) {
      code.addStatement("int[] bound = new int[$L]", rule.variables().size() + reads().size());
      parameters.add(Signatures.parameter(int[].class, "bound"));
    }
    columns(join.given(), this::givenValue);
    int size = CodeSize.ofColumns(join.given().size());
    for (Step step : join.steps()) {
      size += CodeSize.of(step);
      if (split && size > CodeSize.BUDGET) {
        String rest = members.method(name + "Continued");
        code.addStatement("$L($L)", rest, Signatures.arguments(parameters));
        methods.add(finish(method));
        method = start(rest, parameters);
        size = CodeSize.of(step);
      }
      step(step);
    }
    outcome();
    methods.add(finish(method));
    return methods;
  }

  private static MethodSpec.Builder start(String name, List<ParameterSpec> parameters) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE).addParameters(parameters);
  }

  private MethodSpec finish(MethodSpec.Builder method) {
    for (; loops > 0; loops--) {
      code.endControlFlow();
    }
    method.addCode(code.build());
    code = CodeBlock.builder();
    return method.build();
  }

  private String givenValue(int column) {
    return join.entry().wakes()
        ? members.table(join.relation()) + "." + Symbols.column(column) + "(row)"
        : "arguments[" + column + "]";
  }

  private void columns(List<Step.Column> columns, IntFunction<String> value) {
    for (Step.Column column : columns) {
      if (column.binds()) {
        code.addStatement("$L = $L", bindings.target(column.term()), value.apply(column.index()));
      } else {
        skipIf(value.apply(column.index()) + " != " + bindings.value(column.term()));
      }
    }
  }

  private void step(Step step) {
    if (step instanceof Step.Search search) {
      search(search);
    } else if (step instanceof Step.Absent absent) {
      absent(absent);
    } else if (step instanceof Step.Compare test) {
      String fails = test.equal() ? " != " : " == ";
      skipIf(bindings.value(test.left()) + fails + bindings.value(test.right()));
    } else if (step instanceof Step.Assign assign) {
      code.addStatement(
          "$L = $L", bindings.target(assign.variable()), bindings.value(assign.value()));
    }
  }

  private void search(Step.Search search) {
    String table = members.table(search.atom().relation());
    String row = rowVariable(search.atom());
    if (search.isLookup()) {
      code.addStatement("int $L = $L", row, find(search.atom()));
      skipIf("!" + table + ".holds(" + row + ")");
    } else if (search.isIndexed()) {
      String key = Symbols.key(search.key());
      String values =
          bindings.values(search.key().stream().map(search.atom().arguments()::get).toList());
      loop(
          "int %2$s = %1$s.firstBy%3$s(%4$s);$W%2$s >= 0;$W%2$s = %1$s.nextBy%3$s(%2$s)"
              .formatted(table, row, key, values));
    } else {
      String place = bindings.local("i");
      loop("int %2$s = 0; %2$s < %1$s.size(); %2$s++".formatted(table, place));
      code.addStatement("int $L = $L.fact($L)", row, table, place);
    }
    if (search.skipsWaker()) {
      skipIf(row + " == row");
    }
    columns(search.rest(), column -> table + "." + Symbols.column(column) + "(" + row + ")");
    int read = reads().indexOf(search.position());
    if (read >= 0 && split) {
      code.addStatement("$L = $L", Bindings.slot(rule.variables().size() + read), row);
    } else if (read >= 0) {
      readRows.put(search.position(), row);
    }
  }

  private void absent(Step.Absent absent) {
    String table = members.table(absent.atom().relation());
    if (absent.skipsWaker()) {
      String row = rowVariable(absent.atom());
      code.addStatement("int $L = $L", row, find(absent.atom()));
      skipIf(row + " == row || " + table + ".holds(" + row + ")");
    } else {
      skipIf(table + ".holds(" + find(absent.atom()) + ")");
    }
  }

  private void outcome() {
    if (join.outcome() instanceof Join.Count count) {
      code.addStatement(
          "$1L.$2L($1L.findOrAdd($3L), $4L)",
          members.table(count.head().relation()),
          count.recursive() ? "countRecursive" : "count",
          bindings.values(count.head().arguments()),
          join.entry().wakes() ? "change" : "1");
    } else if (split) {
      code.addStatement("out.add($L)", join.rule())
          .beginControlFlow("for (int value : bound)")
          .addStatement("out.add(value)")
          .endControlFlow();
    } else {
      code.add("$[out.add($L)", join.rule());
      bindings.variables().forEach(variable -> code.add("$Z.add($L)", variable));
      readRows.values().forEach(row -> code.add("$Z.add($L)", row));
      code.add(";\n$]");
    }
  }

  private String rowVariable(Pattern atom) {
    return bindings.local(Identifiers.lowerCamel(words(atom), "relation") + "Row");
  }

  /** Names a condition by its functor, and by its arguments too if the rule has another of it. */
  private String words(Pattern atom) {
    long namesakes =
        rule.body().stream()
            .filter(
                other ->
                    other instanceof Condition.Holds holds
                        && holds.atom().relation() == atom.relation())
            .count();
    return namesakes > 1
        ? new Notation(schema.relations(), rule.variables()).atom(atom)
        : schema.relations().get(atom.relation()).functor();
  }

  private String waker() {
    return rule.body().get(join.position()) instanceof Condition.Holds holds
        ? Identifiers.upperCamel(words(holds.atom()), "Relation")
        : "No" + functor(join.relation());
  }

  private List<Integer> reads() {
    return join.outcome() instanceof Join.Report report ? report.reads() : List.of();
  }

  private String find(Pattern atom) {
    return members.table(atom.relation()) + ".find(" + bindings.values(atom.arguments()) + ")";
  }

  /** The header is a format of JavaPoet's; no identifier that goes into it holds a dollar sign. */
  private void loop(String header) {
    code.beginControlFlow("for (" + header + ")");
    loops++;
  }

  private void skipIf(String condition) {
    code.beginControlFlow("if ($L)", condition)
        .addStatement(loops > 0 ? "continue" : "return")
        .endControlFlow();
  }

  private String wishedName() {
    String head = functor(rule.head().relation());
    String number =
        "Rule" + rule.number().replaceAll("[^0-9A-Za-z]+", " ").strip().replace(' ', '_');
    String woken = rule.number().isEmpty() ? head : number;
    String made = rule.number().isEmpty() ? head : head + "By" + number;
    return switch (join.entry()) {
      case SEED -> "seed" + made;
      case WAKE_POSITIVE, WAKE_NEGATED -> "wake" + woken + "By" + waker();
      case PROVE, FIRE -> verb() + made;
    };
  }

  private String verb() {
    return switch (rule.kind()) {
      case DEDUCE -> "prove";
      case LAUNCH -> "launch";
      case DOCK -> "dock";
      case GROUP -> "open";
      case MEMBER -> "offer";
    };
  }

  private String functor(int relation) {
    return Identifiers.upperCamel(schema.relations().get(relation).functor(), "Relation");
  }

  private String occasion() {
    Notation notation = new Notation(schema.relations(), rule.variables());
    return switch (join.entry()) {
      case SEED -> "Counts the first proofs by";
      case WAKE_POSITIVE, WAKE_NEGATED ->
          "Passes on a change of "
              + Javadoc.code(notation.condition(rule.body().get(join.position())))
              + " in";
      case PROVE -> "Lists the proofs of one head by";
      case FIRE -> "Lists the instantiations for one token of";
    };
  }
}
