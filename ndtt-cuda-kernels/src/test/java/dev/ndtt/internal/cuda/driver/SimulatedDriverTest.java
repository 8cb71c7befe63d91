package dev.ndtt.internal.cuda.driver;

import static jcuda.driver.CUresult.CUDA_ERROR_ILLEGAL_ADDRESS;
import static jcuda.driver.CUresult.CUDA_ERROR_ILLEGAL_STATE;
import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_CONTEXT;
import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_HANDLE;
import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_VALUE;
import static jcuda.driver.CUresult.CUDA_SUCCESS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.internal.cuda.Simulator;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The simulator refuses what the driver API forbids, even where a real driver might let it by. */
class SimulatedDriverTest {
  private final CUdevice device = new CUdevice();
  private final CUmodule module = new CUmodule();
  private final CUfunction reverse = new CUfunction();
  private final CUdeviceptr buffer = new CUdeviceptr();
  private final Pointer host = Pointer.to(new float[2 * Probes.SIZE]);
  private int expectedAtRelease = CUDA_SUCCESS;

  @BeforeAll
  static void install() {
    Simulator.install();
    Gpu.requireDriver();
  }

  @BeforeEach
  void open() {
    CUcontext context = new CUcontext();
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuDeviceGet(device, 0));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuCtxPushCurrent(context));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuModuleLoadDataEx(module, Probes.ptx(), 0, null, null));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuModuleGetFunction(reverse, module, "reverse"));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemAlloc(buffer, 4 * Probes.SIZE));
  }

  @AfterEach
  void close() {
    JCudaDriver.cuCtxSynchronize();
    JCudaDriver.cuMemFree(buffer);
    JCudaDriver.cuModuleUnload(module);
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuCtxPopCurrent(new CUcontext()));
    assertEquals(expectedAtRelease, JCudaDriver.cuDevicePrimaryCtxRelease(device));
  }

  private int launch(int blocks, int rows, int threads, int sharedBytes, Pointer input) {
    Pointer arguments = Pointer.to(Pointer.to(input), Pointer.to(buffer));
    return JCudaDriver.cuLaunchKernel(
        reverse, blocks, rows, 1, threads, 1, 1, sharedBytes, null, arguments, null);
  }

  @Test
  void theHostCannotFollowADevicePointer() {
    try (Gpu own = new Gpu(Probes.ptx())) {
      Buffer memory = own.newBuffer();
      memory.reserve(1, 0);
      assertThrows(
          IOException.class,
          () -> {
            try (RandomAccessFile process = new RandomAccessFile("/proc/self/mem", "r")) {
              process.seek(memory.address());
              process.readInt();
            }
          });
    }
  }

  @Test
  void aKernelCannotFollowAHostPointer() {
    assertEquals(CUDA_SUCCESS, launch(1, 1, 64, 0, Pointer.to(ByteBuffer.allocateDirect(512))));
    assertEquals(CUDA_ERROR_ILLEGAL_ADDRESS, JCudaDriver.cuCtxSynchronize());
  }

  @Test
  void aCopyStaysInsideItsAllocation() {
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemcpyHtoD(buffer, host, 512));
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemcpyHtoD(buffer, host, 516));
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemcpyDtoH(host, buffer, 516));
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemsetD32(buffer, 0, 129));
  }

  @Test
  void onlyWhatWasWrittenCanBeCopiedBack() {
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemsetD32(buffer, 0, 4));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemcpyDtoH(host, buffer, 16));
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemcpyDtoH(host, buffer, 20));
  }

  @Test
  void whatWasFreedIsGone() {
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemFree(buffer.withByteOffset(4)));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemFree(buffer));
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemFree(buffer));
    assertEquals(CUDA_ERROR_INVALID_VALUE, JCudaDriver.cuMemcpyHtoD(buffer, host, 4));
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuModuleUnload(module));
    assertEquals(CUDA_ERROR_INVALID_HANDLE, launch(1, 1, 64, 0, buffer));
  }

  @Test
  void nothingIsFreedUnderQueuedWork() {
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemsetD32(buffer, 0, 1));
    assertEquals(CUDA_ERROR_ILLEGAL_STATE, JCudaDriver.cuMemFree(buffer));
    assertEquals(CUDA_ERROR_ILLEGAL_STATE, JCudaDriver.cuModuleUnload(module));
  }

  @Test
  void launchesHaveLimits() {
    assertEquals(CUDA_ERROR_INVALID_VALUE, launch(0, 1, 64, 0, buffer));
    assertEquals(CUDA_ERROR_INVALID_VALUE, launch(1, 65536, 64, 0, buffer));
    assertEquals(CUDA_ERROR_INVALID_VALUE, launch(1, 1, 1025, 0, buffer));
    assertEquals(CUDA_ERROR_INVALID_VALUE, launch(1, 1, 129, 0, buffer), "__launch_bounds__");
    assertEquals(CUDA_ERROR_INVALID_VALUE, launch(1, 1, 64, 49 * 1024, buffer));
  }

  @Test
  void eachThreadNeedsAContext() {
    assertEquals(
        CUDA_ERROR_INVALID_CONTEXT,
        CompletableFuture.supplyAsync(() -> JCudaDriver.cuMemsetD32(buffer, 0, 1)).join());
  }

  @Test
  void aLeakFailsTheReleaseOfTheContext() {
    assertEquals(CUDA_SUCCESS, JCudaDriver.cuMemAlloc(new CUdeviceptr(), 4));
    expectedAtRelease = CUDA_ERROR_ILLEGAL_STATE;
  }

  @Test
  void aLeakAtExitFailsTheCommand() {
    var outcome = Simulator.java(List.of(Simulator.RUN), Probes.class.getName(), "leak");
    assertEquals(70, outcome.status(), outcome.output());
    assertTrue(outcome.output().contains("leaked 2 allocations of 1024 bytes and 1 modules"));
  }

  @Test
  void launchesAndCopiesAreCounted() {
    List<String> counting = List.of(Simulator.RUN, "--count-after", "reverse", "--count");
    var outcome = Simulator.java(counting, Probes.class.getName());
    assertEquals(
        """
        simulator: 1 launches, 0 fills, 512 bytes in 1 copies to the device, \
        0 bytes in 0 copies back
        simulator: 1 launches, 0 fills, 512 bytes in 1 copies to the device, \
        512 bytes in 1 copies back
        simulator:          1 reverse
        """,
        outcome.output());
    assertEquals(0, outcome.status());
  }
}
