package dev.ndtt.compiler.backend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.internal.backend.Backend;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.cuda.CudaBackend;
import dev.ndtt.internal.cuda.Simulator;
import dev.ndtt.spi.CompiledProgram;
import java.util.ServiceLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CudaDeviceTest extends DeviceContract {
  @BeforeEach
  void install() {
    Simulator.installUnlessOnGpu();
  }

  @Override
  Device open(boolean discrete) {
    CompiledProgram program = CudaPrograms.sample(discrete);
    Backend backend = ServiceLoader.load(Backend.class).findFirst().orElseThrow();
    assertEquals("cuda", backend.name());
    return backend.open(program, CudaPrograms.compile(discrete).plan().schema());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itAgreesWithTheCpu(boolean discrete) {
    assertAgree(
        new CpuDeviceTest().open(discrete),
        new SampleGraph(discrete, 40, ONE_HEAD),
        open(discrete),
        new SampleGraph(discrete, 40, ONE_HEAD));
  }

  @Test
  void aProgramWithoutKernelsIsToldHowToGetThem() {
    Compilation plain = CudaPrograms.compile(false);
    String message =
        assertThrows(
                NdttException.class,
                () -> new CudaBackend().open(plain.load(), plain.plan().schema()))
            .getMessage();
    assertTrue(message.startsWith("sample.ndtt was compiled without CUDA kernels"), message);
  }
}
