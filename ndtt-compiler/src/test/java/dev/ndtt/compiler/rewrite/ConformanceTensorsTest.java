package dev.ndtt.compiler.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.internal.store.Safetensors;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTensorsTest {
  static List<Path> cases() {
    return Programs.list(Programs.RESOURCES.resolve("conformance"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyStoredTensorHasANameAndAShapeOfTheProgram(Path folder) {
    boolean discrete = Programs.read(folder.resolve("case.json")).contains("discrete");
    Overrides overrides =
        new Overrides(OptionalInt.empty(), discrete ? Optional.of(true) : Optional.empty());
    Schema schema = Programs.schema(Programs.read(folder.resolve("program.ndtt")), overrides);
    List<TensorName> names = Tensors.of(schema);
    Safetensors.read(folder.resolve("weights.safetensors"))
        .tensors()
        .forEach(
            (key, tensor) -> {
              List<TensorName> fitting =
                  names.stream().filter(name -> fits(name, Atom.parse(key))).toList();
              assertTrue(!fitting.isEmpty(), key + " is no parameter");
              fitting.forEach(name -> assertEquals(tensor.shape(), name.shape(), key));
            });
  }

  private static boolean fits(TensorName name, Atom key) {
    return name.functor().equals(key.functor())
        && name.arguments().size() == key.arguments().size()
        && IntStream.range(0, key.arguments().size())
            .allMatch(
                i ->
                    !(name.arguments().get(i) instanceof Term.Constant constant)
                        || constant.text().equals(key.arguments().get(i)));
  }
}
