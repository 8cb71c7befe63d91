package dev.ndtt.internal.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the known constants. Those of the program and the input facts come first, and are shared
 * by all sequences; each sequence adds its own after them.
 */
public final class Symbols {
  /** The constant that stands for any new entity. */
  public static final String STAR = "*";

  private final @Nullable Symbols shared;
  private final int first;
  private final List<String> texts = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final BitSet newEntities = new BitSet(0);

  Symbols(@Nullable Symbols shared) {
    this.shared = shared;
    this.first = shared == null ? 0 : shared.size();
  }

  Symbols copy() {
    Symbols copy = new Symbols(shared);
    copy.texts.addAll(texts);
    copy.numbers.putAll(numbers);
    copy.newEntities.or(newEntities);
    return copy;
  }

  public int size() {
    return first + texts.size();
  }

  /** Returns a constant's number, or -1 if it is not known. */
  public int find(String text) {
    int number = shared == null ? -1 : shared.find(text);
    return number >= 0 ? number : numbers.getOrDefault(text, -1);
  }

  /** Returns a constant's number, making it known if it was not. */
  public int intern(String text) {
    int number = find(text);
    if (number < 0) {
      number = size();
      texts.add(text);
      numbers.put(text, number);
    }
    return number;
  }

  public String text(int number) {
    return shared != null && number < first ? shared.text(number) : texts.get(number - first);
  }

  /** Tells whether a constant has the same number in every sequence. */
  public boolean isShared(int number) {
    return number < first;
  }

  public boolean isNewEntity(int number) {
    return number >= first && newEntities.get(number - first);
  }

  public void markNewEntity(int number) {
    if (number >= first) {
      newEntities.set(number - first);
    }
  }

  /** Forgets the constants from a number on. */
  public void truncate(int size) {
    while (size() > size) {
      newEntities.clear(texts.size() - 1);
      numbers.remove(texts.remove(texts.size() - 1));
    }
  }
}
