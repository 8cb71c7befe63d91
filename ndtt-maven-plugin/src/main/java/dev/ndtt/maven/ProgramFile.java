package dev.ndtt.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.text.TextFiles;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.codehaus.plexus.util.DirectoryScanner;

/** A program in a source folder, with the Java name that its place gives it. */
record ProgramFile(Path file, ProgramName name) {
  private static final String EXTENSION = ".ndtt";
  private static final String FACTS = ".facts.ndtt";
  private static final String WEIGHTS = ".safetensors";

  /** Lists the programs under a folder, which need not exist, in the order of their paths. */
  static List<ProgramFile> under(Path folder, List<String> excludes) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<String> leftOut = new ArrayList<>(excludes);
    leftOut.add("**/*" + FACTS);
    var scanner = new DirectoryScanner();
    scanner.setBasedir(folder.toFile());
    scanner.setIncludes(new String[] {"**/*" + EXTENSION});
    scanner.setExcludes(leftOut.toArray(String[]::new));
    scanner.addDefaultExcludes();
    scanner.scan();
    List<ProgramFile> programs =
        Arrays.stream(scanner.getIncludedFiles()).sorted().map(path -> at(folder, path)).toList();
    refuseNamesakes(programs);
    return programs;
  }

  private static ProgramFile at(Path folder, String path) {
    Path file = folder.resolve(path);
    String folders = path.substring(0, Math.max(0, path.lastIndexOf(File.separatorChar)));
    try {
      return new ProgramFile(
          file, ProgramName.forFile(folders.replace(File.separatorChar, '.'), path));
    } catch (NdttException e) {
      throw new NdttException(file + ": its folders name its package, but " + e.getMessage(), e);
    }
  }

  private static void refuseNamesakes(List<ProgramFile> programs) {
    Map<String, Path> seen = new HashMap<>();
    for (ProgramFile program : programs) {
      Path other = seen.put(program.name.rulesPackage(), program.file);
      if (other != null) {
        throw new NdttException(
            other + " and " + program.file + " would get the same Java name; rename one of them");
      }
    }
  }

  Compilation compile(Consumer<String> warnings) {
    var source = new SourceFile(file.toString(), TextFiles.read(file, warnings));
    return Compiler.compile(source, Overrides.NONE, name);
  }

  /** Returns where this program's ready-made weights would be. */
  Path weightsFile() {
    return sibling(WEIGHTS);
  }

  /** Returns where this program's input facts would be. */
  Path factsFile() {
    return sibling(FACTS);
  }

  private Path sibling(String extension) {
    String own = file.getFileName().toString();
    return file.resolveSibling(own.substring(0, own.length() - EXTENSION.length()) + extension);
  }

  /** Returns the weights and the facts that stand beside the program, as its resources. */
  Map<String, byte[]> companions(Compilation compilation, Consumer<String> warnings)
      throws IOException {
    Map<String, byte[]> resources = new TreeMap<>();
    if (Files.exists(factsFile())) {
      resources.putAll(factsResource(List.of(factsFile()), warnings));
    }
    if (Files.exists(weightsFile())) {
      compilation.checkWeights(weightsFile(), warnings);
      resources.putAll(weightsResource(weightsFile()));
    }
    return resources;
  }

  Map<String, byte[]> weightsResource(Path weights) throws IOException {
    return Map.of(name.resourcePath(CompiledProgram.WEIGHTS), Files.readAllBytes(weights));
  }

  Map<String, byte[]> factsResource(List<Path> files, Consumer<String> warnings)
      throws IOException {
    var text = new ByteArrayOutputStream();
    for (Path facts : files) {
      Facts.read(facts, warnings).write(new OutputStreamWriter(text, UTF_8));
    }
    return Map.of(name.resourcePath(CompiledProgram.FACTS), text.toByteArray());
  }
}
