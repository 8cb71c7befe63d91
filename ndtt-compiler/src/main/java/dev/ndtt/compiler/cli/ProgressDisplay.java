package dev.ndtt.compiler.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a task is, as a bar on a terminal. Elsewhere it shows nothing. */
public final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLISECONDS = 200;

  private final Console console;
  private @Nullable ProgressBar bar;

  /** Draws on the console's standard error. */
  public ProgressDisplay(Console console) {
    this.console = console;
  }

  /** Moves the bar; the first call puts it on the screen. */
  public void show(String task, long done, long total) {
    if (!console.terminal()) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
              .setMaxRenderedLength(WIDTH)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.maxHint(total).stepTo(done);
  }

  private void draw(String line) {
    console.err().print(Console.CLEAR_LINE + line);
  }

  /** Takes the bar off the screen. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw("");
    }
  }
}
