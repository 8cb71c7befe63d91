package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.diagnostic.Diagnostic;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.cuda.CudaEmitter;
import dev.ndtt.compiler.emit.cuda.Nvcc;
import dev.ndtt.compiler.emit.java.JavaEmitter;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.compiler.plan.Explanation;
import dev.ndtt.compiler.plan.Plan;
import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.weights.WeightsFile;
import dev.ndtt.spi.CompiledProgram;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the compiler made of one program. If the program has errors, each method that needs its code
 * throws an {@link NdttException} whose message shows all the diagnostics.
 */
public final class Compilation {
  static final String CUDA_SOURCE = "kernels.cu";

  private final SourceFile source;
  private final ProgramName name;
  private final List<Diagnostic> diagnostics;
  private final @Nullable Plan plan;
  private final SortedMap<String, byte[]> kernels = new TreeMap<>();

  Compilation(
      SourceFile source, ProgramName name, List<Diagnostic> diagnostics, @Nullable Plan plan) {
    this.source = source;
    this.name = name;
    this.diagnostics = List.copyOf(diagnostics);
    this.plan = plan;
  }

  /**
   * Returns this compilation with two more resources: the source of its CUDA kernels, and their
   * PTX.
   *
   * @throws NdttException if there is no nvcc, or it fails
   */
  public Compilation withCuda() {
    String cuda = CudaEmitter.emit(plan().schema());
    String ptx = Nvcc.find(System.getenv()).compile(cuda);
    Compilation more = new Compilation(source, name, diagnostics, plan);
    more.kernels.put(name.resourcePath(CUDA_SOURCE), cuda.getBytes(UTF_8));
    more.kernels.put(name.resourcePath(CompiledProgram.PTX), ptx.getBytes(UTF_8));
    return more;
  }

  /** Returns the program's name in Java. */
  public ProgramName name() {
    return name;
  }

  /** Returns the errors and the warnings. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Returns each diagnostic as it is shown to a user. */
  public List<String> messages() {
    return diagnostics.stream().map(Diagnostic::render).toList();
  }

  /** Tells whether the program is free of errors. */
  public boolean succeeded() {
    return plan != null;
  }

  /** Returns the final schema and the joins. */
  public Plan plan() {
    if (plan == null) {
      throw new NdttException(String.join("\n\n", messages()));
    }
    return plan;
  }

  /** Describes the strata, the joins and the indexes. */
  public String explain() {
    return Explanation.of(plan());
  }

  /** Returns the Java files by their paths under a source root, with {@code /} between folders. */
  public SortedMap<String, String> sources() {
    SortedMap<String, String> files = JavaEmitter.rules(plan(), name);
    files.putAll(JavaEmitter.facade(plan(), name));
    return files;
  }

  /** Returns the files that must stand beside the classes, by their paths on the class path. */
  public SortedMap<String, byte[]> resources() {
    SortedMap<String, byte[]> files = new TreeMap<>(kernels);
    files.put(name.resourcePath(CompiledProgram.SCHEMA), SchemaCodec.write(plan().schema()));
    files.put(name.resourcePath(CompiledProgram.SOURCE), source.text().getBytes(UTF_8));
    return files;
  }

  /**
   * Makes sure that a weights file fits the program, before it is packed with it.
   *
   * @throws NdttException if it does not
   */
  public void checkWeights(Path file, Consumer<String> warnings) {
    WeightsFile.decode(Safetensors.read(file), file.toString(), plan().schema(), 0, warnings);
  }

  /** Writes the sources and the resources under a folder, in place of any that it wrote before. */
  public void writeTo(Path folder) {
    SortedMap<String, byte[]> files = resources();
    sources().forEach((path, text) -> files.put(path, text.getBytes(UTF_8)));
    SourceFolder.write(folder, name, files);
  }

  /** Compiles the generated code in memory, and loads it. This needs a JDK. */
  public CompiledProgram load() {
    return image().load(source.name());
  }

  /** Returns all that the runtime needs, which leaves out the typed facade. */
  ProgramImage image() {
    SortedMap<String, byte[]> files = resources();
    files.putAll(Javac.compile(JavaEmitter.rules(plan(), name)));
    return new ProgramImage(name.entryClass(), files);
  }
}
