package dev.ndtt.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every compiled jar links to these methods, so none may change, and each new one is for ever. */
class ContractTest {
  @Test
  void isAsPromised() throws IOException, ClassNotFoundException {
    List<String> methods = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/ndtt/spi"))) {
      for (Path file : files.filter(one -> !one.endsWith("package-info.java")).toList()) {
        String name = "dev.ndtt.spi." + file.getFileName().toString().replace(".java", "");
        for (Method method : Class.forName(name).getDeclaredMethods()) {
          if (!method.isSynthetic()) {
            methods.add(spell(method));
          }
        }
      }
    }
    assertEquals(
        """
        CompiledProgram.newJoins(Table[]) Joins
        CompiledProgram.open(String) InputStream
        Index.firstAt(int) int
        Index.keyAt(int) int
        Index.next(int) int
        Instantiations.add(int) Instantiations
        Joins.fire(int, int[], Instantiations) void
        Joins.prove(int, int[], Instantiations) void
        Joins.seed(int) void
        Joins.wakeNegated(int, int, int) void
        Joins.wakePositive(int, int, int) void
        Table.append(int[]) int
        Table.count(int, int) void
        Table.countRecursive(int, int) void
        Table.fact(int) int
        Table.hash(int, int) int
        Table.holds(int) boolean
        Table.index(int[]) Index
        Table.rowAt(int) int
        Table.size() int
        Table.value(int, int) int
        """,
        methods.stream().sorted().collect(Collectors.joining("\n", "", "\n")));
  }

  private static String spell(Method method) {
    return "%s.%s(%s) %s"
        .formatted(
            method.getDeclaringClass().getSimpleName(),
            method.getName(),
            Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ")),
            method.getReturnType().getSimpleName());
  }
}
