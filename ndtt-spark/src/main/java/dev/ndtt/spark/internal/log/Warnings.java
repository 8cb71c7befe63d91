package dev.ndtt.spark.internal.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkContext;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/** Carries warnings from tasks to the driver, which passes on one of each kind as tasks end. */
public final class Warnings extends AccumulatorV2<String, List<String>> {
  private static final long serialVersionUID = 1L;
  private static final int MOST = 20;
  private static final Pattern PLACE = Pattern.compile("^warning: sequence .*?, time \\S+: ");
  private static final Pattern COUNT = Pattern.compile("\\b[\\d,]+ (row|scored event)s?\\b");

  private final LinkedHashMap<String, String> byKind = new LinkedHashMap<>();
  private final transient @Nullable Consumer<String> listener;

  private Warnings(@Nullable Consumer<String> listener) {
    this.listener = listener;
  }

  /** Returns warnings that tasks may add to. */
  public static Warnings to(Consumer<String> listener, SparkContext context) {
    Warnings warnings = new Warnings(listener);
    context.register(warnings);
    return warnings;
  }

  /** Tasks find the same fault in other rows, so neither its place nor its count tells its kind. */
  @Override
  public void add(String line) {
    Matcher count = COUNT.matcher(PLACE.matcher(line).replaceFirst(""));
    boolean counted = PLACE.matcher(line).find() && count.find();
    put(
        counted ? count.replaceAll("") : line,
        counted ? line + " (counted in one part of the log)" : line);
  }

  private synchronized void put(String kind, String line) {
    if (byKind.size() < MOST && byKind.putIfAbsent(kind, line) == null && listener != null) {
      listener.accept(line);
    }
  }

  private synchronized Map<String, String> entries() {
    return new LinkedHashMap<>(byKind);
  }

  @Override
  public void merge(AccumulatorV2<String, List<String>> other) {
    ((Warnings) other).entries().forEach(this::put);
  }

  @Override
  public boolean isZero() {
    return entries().isEmpty();
  }

  @Override
  public Warnings copy() {
    Warnings copy = new Warnings(null);
    copy.merge(this);
    return copy;
  }

  @Override
  public synchronized void reset() {
    byKind.clear();
  }

  @Override
  public List<String> value() {
    return List.copyOf(entries().values());
  }
}
