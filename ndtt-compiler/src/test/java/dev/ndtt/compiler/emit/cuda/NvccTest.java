package dev.ndtt.compiler.emit.cuda;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.backend.CudaPrograms;
import dev.ndtt.compiler.rewrite.Programs;
import dev.ndtt.internal.cuda.Simulator;
import dev.ndtt.internal.store.AtomicFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NvccTest {
  @TempDir private Path folder;

  @Test
  void aMissingNvccSaysWhatToDo() {
    Map<String, String> environment = Map.of("PATH", "" + folder, "CUDA_HOME", "" + folder);
    String message = assertThrows(NdttException.class, () -> Nvcc.find(environment)).getMessage();
    assertTrue(message.contains("nvcc is not on the PATH or under CUDA_HOME; install"), message);
  }

  @Test
  void aFailureShowsWhatNvccSaid() {
    Nvcc nvcc = CudaPrograms.nvcc();
    String message =
        assertThrows(NdttException.class, () -> nvcc.compile("#error no good")).getMessage();
    assertTrue(message.contains("no good"), message);
  }

  /** The PTX is compiled as a driver would, for the oldest, a middle and the newest GPUs. */
  @Test
  void theWorkloadsCompileWithNoWarningAndNoSpill() {
    Nvcc nvcc = CudaPrograms.nvcc();
    String known = nvcc.run(List.of("--list-gpu-code"));
    Simulator.require(known.contains("sm_120"), "this test needs the nvcc of CUDA 12.8 or later");
    List<String> sources =
        Programs.list(Programs.RESOURCES.resolve("workloads")).stream()
            .filter(file -> file.toString().endsWith(".ndtt"))
            .map(file -> CudaEmitter.emit(Programs.schema(Programs.read(file))))
            .distinct()
            .toList();
    assertEquals(4, sources.size(), "movies and television have the same rules");
    sources.parallelStream().forEach(source -> assertClean(nvcc, source));
  }

  private void assertClean(Nvcc nvcc, String source) {
    String stem = folder.resolve(Integer.toHexString(source.hashCode())).toString();
    AtomicFile.write(Path.of(stem + ".cu"), source.getBytes(StandardCharsets.UTF_8));
    assertEquals(
        "", assertDoesNotThrow(() -> nvcc.writePtx(Path.of(stem + ".cu"), Path.of(stem + ".ptx"))));
    for (String gpu : List.of("sm_75", "sm_90", "sm_120")) {
      assertNoSpill(nvcc, gpu, stem + ".ptx");
    }
    // For the newest GPUs nvcc has another front end, which makes other PTX of the same source.
    assertNoSpill(nvcc, "sm_120", stem + ".cu");
  }

  private static void assertNoSpill(Nvcc nvcc, String gpu, String file) {
    String report =
        nvcc.run(List.of("-cubin", "-arch=" + gpu, "-Xptxas=-v", "-o", file + ".cubin", file));
    assertFalse(report.contains("warning"), report);
    assertEquals(
        List.of("0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads"),
        report
            .lines()
            .filter(line -> line.contains("spill"))
            .map(String::strip)
            .distinct()
            .toList(),
        gpu + " " + file);
  }
}
