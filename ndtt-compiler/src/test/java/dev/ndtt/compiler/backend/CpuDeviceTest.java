package dev.ndtt.compiler.backend;

import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.cpu.CpuDevice;
import dev.ndtt.internal.simd.Kernels;

class CpuDeviceTest extends DeviceContract {
  @Override
  Device open(boolean discrete) {
    return new CpuDevice(Kernels.fastest());
  }
}
