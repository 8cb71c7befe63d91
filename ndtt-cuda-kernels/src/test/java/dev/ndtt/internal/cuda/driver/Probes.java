package dev.ndtt.internal.cuda.driver;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kernels of probes.cu, with as much PTX around them as the simulator reads. */
final class Probes {
  static final int BLOCKS = 2;
  static final int THREADS = 64;
  static final int SIZE = BLOCKS * THREADS;

  private Probes() {}

  static String ptx() {
    try (InputStream in = Probes.class.getResourceAsStream("probes.cu")) {
      String source = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      StringBuilder ptx = new StringBuilder(".version 8.0\n.target sm_75\n");
      Matcher kernel = Pattern.compile("(?m)^KERNEL\\((\\w+)").matcher(source);
      while (kernel.find()) {
        ptx.append(".visible .entry ").append(kernel.group(1)).append("(\n.maxntid 128, 1, 1\n");
      }
      return ptx + source.replaceAll("(?m)^", "//|");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a kernel on the numbers 0, 1, 2, ... and returns its output. */
  static float[] run(Gpu gpu, String kernel) {
    float[] values = new float[SIZE];
    for (int i = 0; i < SIZE; i++) {
      values[i] = i;
    }
    Buffer in = gpu.newBuffer();
    Buffer out = gpu.newBuffer();
    in.reserve(SIZE, 0);
    out.reserve(SIZE, 0);
    in.write(0, values, 0, SIZE);
    gpu.kernel(kernel).launch(BLOCKS, THREADS, new Arguments().add(in, out));
    out.read(0, values, 0, SIZE);
    return values;
  }

  /** Runs one kernel in a process of its own; "leak" as an argument leaves the device open. */
  public static void main(String[] arguments) {
    try {
      Gpu gpu = new Gpu(ptx());
      run(gpu, "reverse");
      if (arguments.length == 0) {
        gpu.close();
      }
    } catch (NdttException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }
}
