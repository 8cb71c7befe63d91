package dev.ndtt.internal.score;

import dev.ndtt.NdttException;
import dev.ndtt.internal.backend.Backend;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.cpu.CpuDevice;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.simd.Kernels;
import dev.ndtt.internal.text.Words;
import dev.ndtt.internal.weights.Weights;
import java.util.Deque;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a model is inside: a program with its facts, weights, and the device to run on. */
public final class Engine {
  /** The name of the device that needs no back end. */
  public static final String CPU = "cpu";

  private static final int MOST_NAMED = 3;
  private static final AtomicBoolean HINTED = new AtomicBoolean();

  private final Program program;
  private final Weights weights;
  private final boolean trained;
  private final String device;
  private final Consumer<String> warnings;
  private final CpuDevice cpu = new CpuDevice(Kernels.fastest());
  private final Set<String> topics = ConcurrentHashMap.newKeySet();
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

  /**
   * Puts the parts together.
   *
   * @param trained whether the weights came from a file or from training
   */
  public Engine(
      Program program, Weights weights, boolean trained, String device, Consumer<String> warnings) {
    this.program = program;
    this.weights = weights;
    this.trained = trained;
    this.device = device;
    this.warnings = warnings;
  }

  /** Returns an engine for the same program with other weights. */
  public Engine with(Weights others, boolean areTrained) {
    Engine next = new Engine(program, others, areTrained, device, warnings);
    next.topics.addAll(topics);
    return next;
  }

  public Program program() {
    return program;
  }

  public Weights weights() {
    return weights;
  }

  public boolean isTrained() {
    return trained;
  }

  /** Returns the model's unit of time, in the data's. */
  public double timeUnit() {
    return weights.start().timeUnit();
  }

  /** Returns the CPU, whichever device was asked for. It needs no closing. */
  public Device cpu() {
    if (!HINTED.getAndSet(true)) {
      Kernels.whyNotVector().ifPresent(hint -> warnings.accept("note: " + hint));
    }
    return cpu;
  }

  /** Lends a job a worker on the CPU. One whose job failed may be in any state, and is dropped. */
  public <T> T withWorker(Function<Worker, T> job) {
    Worker worker = idle.poll();
    if (worker == null) {
      worker = new Worker(this, cpu());
    }
    T result = job.apply(worker);
    idle.push(worker);
    return result;
  }

  /** Opens the device that was asked for. */
  public Device openDevice() {
    if (device.equals(CPU)) {
      return cpu();
    }
    for (Backend backend : ServiceLoader.load(Backend.class, Engine.class.getClassLoader())) {
      if (backend.name().equals(device)) {
        return backend.open(program.code(), program.schema());
      }
    }
    throw new NdttException(
        "there is no back end for the device %s on the class path; cuda needs ndtt-cuda-kernels"
            .formatted(Words.quote(device)));
  }

  /** Passes a line on to the user, unless one on the same topic has been. */
  public void warnOnce(String topic, String line) {
    if (topics.add(topic)) {
      warnings.accept(line);
    }
  }

  /** Warns of the tensors that trained weights lack and that have been needed so far. */
  public void warnOfInitialValues() {
    if (!trained || topics.contains("initial values")) {
      return;
    }
    List<String> names = weights.initialised();
    if (!names.isEmpty()) {
      warnOnce(
          "initial values",
          "warning: the weights lack %s, so initial values are used: %s%s"
              .formatted(
                  Words.count(names.size(), "tensor"),
                  String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size()))),
                  names.size() > MOST_NAMED ? ", ..." : ""));
    }
  }
}
