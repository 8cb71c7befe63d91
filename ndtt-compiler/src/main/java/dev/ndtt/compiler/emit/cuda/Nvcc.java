package dev.ndtt.compiler.emit.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.IoFaults;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** NVIDIA's compiler. */
public final class Nvcc {
  /** The oldest architecture that CUDA 13 knows. A driver compiles its PTX for any later one. */
  private static final String ARCHITECTURE = "-arch=compute_75";

  private final File program;

  private Nvcc(File program) {
    this.program = program;
  }

  /**
   * Finds it under {@code CUDA_HOME}, on the {@code PATH}, or under {@code CUDA_PATH}.
   *
   * @throws NdttException if it is in none of them
   */
  public static Nvcc find(Map<String, String> environment) {
    List<String> folders = new ArrayList<>(toolkit(environment, "CUDA_HOME"));
    String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
    folders.addAll(List.of(path.split(File.pathSeparator, -1)));
    folders.addAll(toolkit(environment, "CUDA_PATH"));
    return folders.stream()
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(new File(folder, "nvcc"), new File(folder, "nvcc.exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .map(Nvcc::new)
        .orElseThrow(
            () ->
                new NdttException(
                    "CUDA kernels cannot be compiled: nvcc is not on the PATH or under CUDA_HOME;"
                        + " install the CUDA toolkit, or use a jar that was compiled with --cuda"
                        + " on a machine that has it"));
  }

  private static List<String> toolkit(Map<String, String> environment, String variable) {
    String home = environment.getOrDefault(variable, "");
    return home.isEmpty() ? List.of() : List.of(new File(home, "bin").getPath());
  }

  /** Returns what tells this release from another. */
  public String version() {
    return run(List.of("--version"));
  }

  /**
   * Returns the PTX of a source, followed by that source in comments. The back end finds the list
   * of routines there, and the simulator the code to run.
   */
  public String compile(String source) {
    try {
      Path folder = Files.createTempDirectory("ndtt-nvcc");
      Path input = folder.resolve("kernels.cu");
      Path output = folder.resolve("kernels.ptx");
      try {
        Files.writeString(input, source);
        writePtx(input, output);
        return Files.readString(output);
      } finally {
        Files.deleteIfExists(input);
        Files.deleteIfExists(output);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw IoFaults.writing(System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Writes what {@link #compile} returns, and returns nvcc's warnings. */
  String writePtx(Path input, Path output) throws IOException {
    String warnings =
        run(List.of("-ptx", ARCHITECTURE, "-std=c++17", "-o", output.toString(), input.toString()));
    String comments = "\n" + Files.readString(input).replaceAll("(?m)^", "//|");
    Files.writeString(output, comments, StandardOpenOption.APPEND);
    return warnings;
  }

  /** Runs it, and returns all that it printed. */
  String run(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(program.getPath()));
    command.addAll(arguments);
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new NdttException(
            program
                + " failed; it must be of CUDA 11 or later, with a host compiler that it supports."
                + " It said:\n"
                + printed.strip());
      }
      return printed;
    } catch (IOException e) {
      throw new NdttException(program + " cannot be run: " + e.getMessage(), e);
    }
  }
}
