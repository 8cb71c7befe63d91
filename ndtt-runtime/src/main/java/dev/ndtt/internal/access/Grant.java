package dev.ndtt.internal.access;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds what a public class hands over while it is initialised. */
public final class Grant<T> {
  private final Class<?> owner;
  private volatile @Nullable T access;

  Grant(Class<?> owner) {
    this.owner = owner;
  }

  /** For the owner's static initialiser alone. */
  public void give(T given) {
    access = given;
  }

  /** Initialises the owner only now: two initialisers that wait for each other can deadlock. */
  T get() {
    if (access == null) {
      try {
        MethodHandles.lookup().ensureInitialized(owner);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(owner + " is not public", e);
      }
    }
    return Objects.requireNonNull(access);
  }
}
