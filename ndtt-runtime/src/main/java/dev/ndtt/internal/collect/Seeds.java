package dev.ndtt.internal.collect;

/** Derives seeds from seeds, so that no random draw depends on the order of the work. */
public final class Seeds {
  private Seeds() {}

  /** Returns a seed that looks unrelated to that for any other value. */
  public static long mix(long seed, long value) {
    long mixed = (seed ^ seed >>> 29) * 0xD1342543DE82EF95L + value + 1;
    mixed = (mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 31;
  }

  /** Returns a number that looks uniform in [0, 1), and unrelated to that for any other value. */
  public static float fraction(long seed, long value) {
    return (mix(mix(seed, value), 0) >>> 40) * 0x1p-24f;
  }

  /** Returns a seed that looks unrelated to that for any other text. */
  public static long mix(long seed, String text) {
    long mixed = seed;
    for (int i = 0; i < text.length(); i++) {
      mixed = mix(mixed, text.charAt(i));
    }
    return mixed;
  }
}
