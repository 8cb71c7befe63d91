package dev.ndtt.compiler.emit.java;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Hands out identifiers that differ from each other and from Java's own words. */
final class Scope {
  private final Set<String> taken;
  private final boolean ignoresCase;

  private Scope(Set<String> taken, boolean ignoresCase) {
    this.taken = taken;
    this.ignoresCase = ignoresCase;
  }

  /** Returns a scope for fields, methods or variables. */
  static Scope ofMembers(String... reserved) {
    return new Scope(new HashSet<>(Set.of("yield")), false).reserve(reserved);
  }

  /** Returns a scope for classes, whose files must differ where the file system ignores case. */
  static Scope ofClasses(String... reserved) {
    return new Scope(new HashSet<>(), true).reserve(reserved);
  }

  /** Returns a scope in which all that is taken here is taken too. */
  Scope inner() {
    return new Scope(new HashSet<>(taken), ignoresCase);
  }

  Scope reserve(String... names) {
    for (String name : names) {
      taken.add(key(name));
    }
    return this;
  }

  boolean isTaken(String name) {
    return taken.contains(key(name));
  }

  /** Returns the wish, or the wish with underscores or a number after it. */
  String claim(String wish) {
    String name = SourceVersion.isKeyword(wish) ? wish + "_" : wish;
    String separator = Character.isDigit(wish.charAt(wish.length() - 1)) ? "_" : "";
    for (int number = 2; !taken.add(key(name)); number++) {
      name = wish + separator + number;
    }
    return name;
  }

  private String key(String name) {
    return ignoresCase ? name.toLowerCase(Locale.ROOT) : name;
  }
}
