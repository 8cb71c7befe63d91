package dev.ndtt.internal.read;

import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to read a log.
 *
 * @param given what the user asked for, which must fit the file
 * @param remembered how an earlier log was read, which holds where it fits
 */
public record Options(Map<Setting, String> given, Map<Setting, String> remembered) {
  public static final Options NONE = new Options(Map.of(), Map.of());

  /** A setting; {@code CLOCK} is only ever found out, never given. */
  public enum Setting {
    TIME_COLUMN,
    SEQUENCE_COLUMN,
    EVENT,
    TIME_FORMAT,
    TIME_UNIT,
    CLOCK;

    String metadataName() {
      return "data." + name().toLowerCase(Locale.ROOT);
    }

    String flag() {
      return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public Options with(Setting key, String value) {
    return new Options(plus(given, Map.of(key, value)), remembered);
  }

  Options remembering(Setting key, String value) {
    return new Options(given, plus(remembered, Map.of(key, value)));
  }

  public Options over(Options earlier) {
    return new Options(given, plus(plus(earlier.remembered, earlier.given), remembered));
  }

  @Nullable String get(Setting key) {
    return given.getOrDefault(key, remembered.get(key));
  }

  boolean isGiven(Setting key) {
    return given.containsKey(key);
  }

  /** Returns the clock of the log that was last read with these options. */
  public Clock clock() {
    String clock = get(Setting.CLOCK);
    return clock == null ? Clock.NUMBERS : Clock.decode(clock);
  }

  public Map<String, String> toMetadata() {
    Map<String, String> metadata = new TreeMap<>();
    plus(remembered, given).forEach((key, value) -> metadata.put(key.metadataName(), value));
    return Collections.unmodifiableMap(metadata);
  }

  public static Options fromMetadata(Map<String, String> metadata) {
    Options options = NONE;
    for (Setting key : Setting.values()) {
      String value = metadata.get(key.metadataName());
      if (value != null) {
        options = options.remembering(key, value);
      }
    }
    return options;
  }

  private static Map<Setting, String> plus(Map<Setting, String> below, Map<Setting, String> above) {
    Map<Setting, String> both = new HashMap<>(below);
    both.putAll(above);
    return Map.copyOf(both);
  }
}
