package dev.ndtt.compiler.cli;

import dev.ndtt.train.Progress;
import java.util.Locale;

/** Shows training as a line an epoch, under which a terminal also has a bar for the whole run. */
public final class TrainingDisplay implements Progress, AutoCloseable {
  private final Console console;
  private final ProgressDisplay bar;
  private final Thread onInterrupt;

  /** Starts to show a run. Until it is closed, Ctrl-C is answered with the way to go on. */
  public TrainingDisplay(Console console) {
    this.console = console;
    bar = new ProgressDisplay(console);
    onInterrupt =
        new Thread(() -> console.warn("stopped; to go on, repeat the command with --resume"));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  @Override
  public void step(int epoch, int epochs, long eventsDone, long events) {
    bar.show("training", (epoch - 1) * events + eventsDone, epochs * events);
  }

  @Override
  public void epoch(Epoch epoch) {
    var line = new StringBuilder("epoch " + epoch.number() + "/" + epoch.epochs());
    line.append(String.format(Locale.ROOT, "  training %.4f", epoch.training()));
    epoch.dev().ifPresent(dev -> line.append(String.format(Locale.ROOT, "  dev %.4f", dev)));
    double rate = epoch.events() * 1e9 / Math.max(1, epoch.duration().toNanos());
    line.append(String.format(Locale.ROOT, "  %,.0f events/s", rate));
    console.warn(line + (epoch.dev().isPresent() && epoch.isBest() ? "  (best)" : ""));
  }

  @Override
  public void close() {
    bar.close();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException expected) {
      // The JVM is already stopping, and the hook has spoken.
    }
  }
}
