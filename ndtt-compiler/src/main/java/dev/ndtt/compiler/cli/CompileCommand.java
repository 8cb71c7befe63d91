package dev.ndtt.compiler.cli;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.ModelJarWriter;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code ndtt-compile}: programs to Java source, or to a jar. */
final class CompileCommand implements Command {
  private static final Flag FOLDER =
      new Flag(
          "d", "DIR", "where the sources go (default: here, unless --jar or --explain is given)");
  private static final Flag PACKAGE = new Flag("package", "NAME", "the package of the classes");
  private static final Flag JAR =
      new Flag("jar", "FILE", "compile the classes into a jar, which every command takes as MODEL");
  private static final Flag WEIGHTS = new Flag("weights", "FILE", "weights to pack in the jar");
  private static final Flag CUDA =
      Flag.toggle("cuda", "add CUDA kernels, for --device cuda; this needs nvcc");
  private static final Flag EXPLAIN =
      Flag.toggle("explain", "print the strata, the joins and the indexes");

  @Override
  public Usage usage() {
    return new Usage(
        "compile",
        "Compiles programs to Java source, or to a jar that needs only the runtime.",
        "PROGRAM...",
        "football.ndtt --package com.example --jar football.jar --weights football.safetensors",
        List.of(
            Flag.Group.of("Output", FOLDER, PACKAGE, JAR, WEIGHTS, CUDA, EXPLAIN),
            ProgramOptions.GROUP));
  }

  @Override
  public void run(Arguments arguments, Console console) {
    checkUsage(arguments);
    var options = new ProgramOptions(arguments);
    Optional<Path> jar = arguments.output(JAR);
    Optional<Path> weights = arguments.path(WEIGHTS);
    Overrides overrides =
        options.overrides(weights.map(file -> StoredWeights.read(file).notes()).orElse(Map.of()));
    List<Compilation> programs = compileAll(arguments, overrides, console);

    if (arguments.has(EXPLAIN)) {
      programs.forEach(program -> console.out().println(program.explain().stripTrailing()));
    }
    if (jar.isPresent()) {
      Facts facts = options.facts(console).orElse(Facts.NONE);
      var writer = new ModelJarWriter();
      for (Compilation program : programs) {
        weights.ifPresent(file -> program.checkWeights(file, console::warn));
        writer.add(program, weights.orElse(null), facts);
      }
      writer.write(jar.get());
      console.warn("wrote " + jar.get());
    }
    if (arguments.has(FOLDER) || (jar.isEmpty() && !arguments.has(EXPLAIN))) {
      Path folder = arguments.path(FOLDER).orElse(Path.of("."));
      for (Compilation program : programs) {
        program.writeTo(folder);
        console.warn("wrote the class " + program.name().facadeClass() + " under " + folder);
      }
    }
  }

  private static void checkUsage(Arguments arguments) {
    if (arguments.operands().isEmpty()) {
      throw new UsageException("PROGRAM is missing");
    }
    for (Flag packed : List.of(WEIGHTS, ProgramOptions.FACTS)) {
      arguments.needs(packed, JAR);
      if (arguments.has(packed) && arguments.operands().size() > 1) {
        throw new UsageException(packed + " goes with one program, not with several");
      }
    }
  }

  /** Shows the mistakes of all the programs, before anything is written for any of them. */
  private static List<Compilation> compileAll(
      Arguments arguments, Overrides overrides, Console console) {
    List<Compilation> programs = new ArrayList<>();
    Map<String, String> files = new HashMap<>();
    for (String file : arguments.operands()) {
      ProgramName name = name(arguments, file);
      String namesake = files.put(name.rulesPackage(), file);
      if (namesake != null) {
        throw new UsageException(
            namesake + " and " + file + " would get the same Java name; rename one of them");
      }
      SourceFile source = ProgramOptions.source(file, console);
      Compilation program = Compiler.compile(source, overrides, name);
      program.messages().forEach(message -> console.warn(message + "\n"));
      programs.add(program);
    }
    long faulty = programs.stream().filter(program -> !program.succeeded()).count();
    if (faulty > 0) {
      throw new NdttException(
          "mistakes in " + Words.count(faulty, "program") + "; nothing was written");
    }
    return arguments.has(CUDA) ? programs.stream().map(Compilation::withCuda).toList() : programs;
  }

  private static ProgramName name(Arguments arguments, String file) {
    String packageName = arguments.text(PACKAGE).orElse("");
    try {
      return ProgramName.forFile(packageName, file);
    } catch (NdttException e) {
      throw new UsageException(PACKAGE, e);
    }
  }
}
