package dev.ndtt.internal.cuda.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.internal.cuda.Simulator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import jcuda.driver.CUresult;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class GpuTest {
  @BeforeAll
  static void install() {
    Simulator.install();
  }

  private static void assertSays(String words, Executable action) {
    String message = assertThrows(NdttException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aBufferKeepsItsStartWhenItGrows() {
    try (Gpu gpu = new Gpu(Probes.ptx())) {
      Buffer buffer = gpu.newBuffer();
      buffer.reserve(2, 0);
      buffer.write(0, new float[] {9, 1, 2}, 1, 2);
      buffer.reserve(1000, 2);
      buffer.fill(2, 1, 0);
      float[] read = {7, 7, 7, 7};
      buffer.read(0, read, 1, 3);
      assertArrayEquals(new float[] {7, 1, 2, 0}, read);
    }
  }

  @Test
  void anyThreadMayUseIt() {
    try (Gpu gpu = new Gpu(Probes.ptx())) {
      assertEquals(63, CompletableFuture.supplyAsync(() -> Probes.run(gpu, "reverse")).join()[0]);
    }
  }

  @Test
  void itClosesOnceAndIsThenOfNoUse() {
    Gpu gpu = new Gpu(Probes.ptx());
    gpu.close();
    gpu.close();
    assertThrows(IllegalStateException.class, () -> gpu.kernel("reverse"));
  }

  @Test
  void aFullDeviceSaysWhatToShrinkAndStaysUsable() {
    try (Gpu gpu = new Gpu(Probes.ptx())) {
      assertSays(
          "the GPU is full: could not allocate 4096 MiB; use a smaller --batch",
          () -> gpu.newBuffer().reserve(1 << 30, 0));
      assertEquals(63, Probes.run(gpu, "reverse")[0]);
    }
  }

  @Test
  void anOldDriverSaysWhichNvccFitsIt() {
    assertSays(
        "driver is too old for this model's kernels: update it, or compile the model with the nvcc"
            + " of CUDA 13.0 or earlier",
        () -> new Gpu(Probes.ptx().replace(".version 8.0", ".version 99.0")));
  }

  @Test
  void otherFaultsKeepTheDriversWords() {
    assertSays(
        "CUDA could not load the kernels: the image is not PTX (CUDA_ERROR_INVALID_PTX)",
        () -> new Gpu("text"));
    assertEquals("CUDA could not go on: status 12345", Status.explain(12345, "go on"));
  }

  @Test
  void anUnfitMachineIsToldToUseTheCpu() {
    assertSays("capability 6.1, and the kernels need 7.5", () -> Gpu.requireCapability(6, 1));
    assertSays("JCuda has no native library for", () -> NativeLibrary.unpack("JCudaDriver-riscv"));
    assertSays("--device cpu", () -> Status.check(CUresult.CUDA_ERROR_STUB_LIBRARY, "start"));
    assertSays("restart", () -> Status.check(CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH, "start"));
  }

  @Test
  void aBusyGpuAndHalfADriverAreNamed() {
    assertSays("reserved for", () -> Status.check(CUresult.CUDA_ERROR_DEVICE_UNAVAILABLE, ""));
    assertSays("PTX compiler", () -> Status.check(CUresult.CUDA_ERROR_JIT_COMPILER_NOT_FOUND, ""));
  }

  @Test
  void aLibraryThatCannotRunIsNotBlamedOnTheDriver() {
    String report =
        """
        Error while loading native library "JCudaDriver"
        java.lang.UnsatisfiedLinkError: no JCudaDriver in java.library.path
        \tat jcuda.LibUtils.loadLibrary
        java.lang.UnsatisfiedLinkError: lib.so: %s
        \tat jcuda.LibUtils.loadLibrary
        """;
    String unmapped = NativeLibrary.explain(report.formatted("failed to map segment"));
    assertTrue(unmapped.contains("loaded (lib.so: failed to map segment); if"), unmapped);
    String absent = NativeLibrary.explain(report.formatted("libcuda.so.1: cannot open"));
    assertTrue(absent.contains("no NVIDIA driver"), absent);
  }

  @Test
  void noVisibleGpuIsOneLine() {
    var outcome =
        Simulator.java(
            List.of(Simulator.RUN, "env", "CUDA_VISIBLE_DEVICES="), Probes.class.getName());
    assertEquals(
        new Simulator.Outcome(1, Status.explain(CUresult.CUDA_ERROR_NO_DEVICE, "") + "\n"),
        outcome);
  }
}
