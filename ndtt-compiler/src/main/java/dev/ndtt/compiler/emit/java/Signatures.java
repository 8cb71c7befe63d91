package dev.ndtt.compiler.emit.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.ndtt.compiler.plan.Join.Entry;
import dev.ndtt.spi.Instantiations;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The methods of {@link dev.ndtt.spi.Joins}, as generated code declares and calls them. */
final class Signatures {
  private Signatures() {}

  static String name(Entry entry) {
    return switch (entry) {
      case SEED -> "seed";
      case WAKE_POSITIVE -> "wakePositive";
      case WAKE_NEGATED -> "wakeNegated";
      case PROVE -> "prove";
      case FIRE -> "fire";
    };
  }

  /** Returns the parameters after the relation, which are also those of a join's own method. */
  static List<ParameterSpec> parameters(Entry entry) {
    return switch (entry) {
      case SEED -> List.of();
      case WAKE_POSITIVE, WAKE_NEGATED ->
          List.of(parameter(int.class, "row"), parameter(int.class, "change"));
      case PROVE, FIRE ->
          List.of(parameter(int[].class, "arguments"), parameter(Instantiations.class, "out"));
    };
  }

  static String arguments(List<ParameterSpec> parameters) {
    return parameters.stream().map(ParameterSpec::name).collect(joining(", "));
  }

  static MethodSpec.Builder override(Entry entry) {
    return MethodSpec.methodBuilder(name(entry))
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .addParameter(int.class, "relation")
        .addParameters(parameters(entry));
  }

  static ParameterSpec parameter(Class<?> type, String name) {
    return ParameterSpec.builder(type, name).build();
  }
}
