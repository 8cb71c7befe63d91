package dev.ndtt.compiler;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.ndtt.NdttException;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Model;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the direction of imports, and keeps what is internal out of the public signatures. */
class ArchitectureTest {
  /** Under {@code dev.ndtt}. A package may use those of its own layer, and those before it. */
  private static final List<String> RUNTIME_LAYERS =
      List.of(
          "",
          "internal.text",
          "internal.collect",
          "internal.schema",
          "data internal.read",
          "internal.store",
          "internal.simd",
          "internal.graph",
          "spi",
          "internal.backend",
          "internal.cpu",
          "internal.ground",
          "internal.weights",
          "internal.record",
          "internal.score",
          "internal.fit",
          "internal.live",
          "internal.sample",
          "model",
          "train",
          "explain",
          "infer",
          "typed",
          "internal.access");

  /** Under {@code dev.ndtt.compiler}. */
  private static final List<String> COMPILER_LAYERS =
      List.of(
          "diagnostic",
          "ast",
          "parse",
          "check",
          "rewrite",
          "plan",
          "emit.java",
          "emit.cuda",
          "",
          "cli.pickle",
          "cli.draft",
          "cli.report",
          "cli");

  private static final JavaClasses RUNTIME = moduleOf(NdttException.class);
  private static final JavaClasses COMPILER = moduleOf(Compiler.class);

  @Test
  void theRuntimeImportsOneWay() {
    assertEquals(List.of(), backwardUses(RUNTIME, "dev.ndtt", RUNTIME_LAYERS));
  }

  @Test
  void theCompilerImportsOneWay() {
    assertEquals(List.of(), backwardUses(COMPILER, "dev.ndtt.compiler", COMPILER_LAYERS));
  }

  @Test
  void antlrStaysInTheParser() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.ndtt.compiler.parse")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.antlr..")
        .check(COMPILER);
  }

  @Test
  void theEmittersNeverSeeTheSyntaxTree() {
    noClasses()
        .that()
        .resideInAPackage("dev.ndtt.compiler.emit..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.ndtt.compiler.ast", "dev.ndtt.compiler.parse")
        .check(COMPILER);
  }

  @Test
  void onlyTheKernelsNeedTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.ndtt.internal.simd")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(RUNTIME);
  }

  @Test
  void noPromisedSignatureNamesAnInternalType() {
    List<JavaClass> promised = RUNTIME.stream().filter(ArchitectureTest::isPromised).toList();
    assertTrue(promised.contains(RUNTIME.get(Model.Builder.class)));
    assertEquals(List.of(), promised.stream().flatMap(ArchitectureTest::leaks).sorted().toList());
  }

  private static boolean isPromised(JavaClass type) {
    return !isInternal(type)
        && isVisible(type)
        && type.getEnclosingClass().map(ArchitectureTest::isPromised).orElse(true);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith("dev.ndtt.internal");
  }

  private static boolean isVisible(HasModifiers declared) {
    return declared.getModifiers().contains(JavaModifier.PUBLIC)
        || declared.getModifiers().contains(JavaModifier.PROTECTED);
  }

  /** Lists where a class shows users a type of ours that is not promised. */
  private static Stream<String> leaks(JavaClass type) {
    Stream<JavaClass> inHeader =
        Stream.of(
                type.getSuperclass().stream(),
                type.getInterfaces().stream(),
                type.getTypeParameters().stream())
            .<JavaType>flatMap(part -> part)
            .flatMap(part -> part.getAllInvolvedRawTypes().stream());
    return Stream.concat(
        leaks(type.getName(), inHeader),
        type.getMembers().stream()
            .filter(ArchitectureTest::isVisible)
            .flatMap(
                member -> leaks(member.getFullName(), member.getAllInvolvedRawTypes().stream())));
  }

  private static Stream<String> leaks(String place, Stream<JavaClass> named) {
    return named
        .filter(type -> RUNTIME.contain(type.getName()) && !isPromised(type))
        .map(type -> place + " names " + type.getName());
  }

  private static JavaClasses moduleOf(Class<?> member) {
    return new ClassFileImporter()
        .importUrl(member.getProtectionDomain().getCodeSource().getLocation());
  }

  private static List<String> backwardUses(JavaClasses module, String root, List<String> layers) {
    module.forEach(
        type -> assertNotEquals(-1, layer(type, root, layers), type.getName() + " has no layer"));
    return module.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> !isTheApiReachingItsOwnInsides(use))
        .filter(
            use ->
                layer(use.getTargetClass(), root, layers)
                    > layer(use.getOriginClass(), root, layers))
        .map(Dependency::getDescription)
        .sorted()
        .toList();
  }

  private static boolean isTheApiReachingItsOwnInsides(Dependency use) {
    return use.getTargetClass().getPackageName().equals(Internals.class.getPackageName())
        && !isInternal(use.getOriginClass());
  }

  /** Returns the place of a class's package among the layers, or -1 if it has none. */
  private static int layer(JavaClass type, String root, List<String> layers) {
    for (int i = 0; i < layers.size(); i++) {
      for (String name : layers.get(i).split(" ", -1)) {
        if (type.getPackageName().equals(name.isEmpty() ? root : root + "." + name)) {
          return i;
        }
      }
    }
    return -1;
  }
}
