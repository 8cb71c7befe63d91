package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Declaration.Functor;
import dev.ndtt.compiler.ast.Declaration.Input;
import dev.ndtt.compiler.ast.Declaration.Role;
import dev.ndtt.compiler.ast.Declaration.Time;
import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a program's declarations say, taken together and with the overrides applied. */
public final class Declarations {
  private final Overrides overrides;
  private final Map<String, Functor> sized = new HashMap<>();
  private final Map<String, Functor> events = new LinkedHashMap<>();
  private final Map<String, Functor> groups = new LinkedHashMap<>();
  private final Map<Signature, Input> inputs = new LinkedHashMap<>();
  private @Nullable Time time;

  /** Gathers the declarations, and reports those that contradict an earlier one. */
  public Declarations(Program program, Overrides overrides, Diagnostics diagnostics) {
    this.overrides = overrides;
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Functor functor) {
        addDimension(functor, diagnostics);
        addRole(functor, diagnostics);
      } else if (declaration instanceof Input input) {
        inputs.putIfAbsent(input.relation(), input);
      } else if (declaration instanceof Time kind) {
        addTime(kind, diagnostics);
      }
    }
    inputs.values().forEach(input -> checkInput(input, diagnostics));
  }

  /** Returns the dimension of a functor's embeddings. */
  public int dimension(String functor) {
    int declared = declaredDimension(functor);
    return declared == 0 ? 0 : overrides.dimension().orElse(declared);
  }

  /** Tells whether time is discrete. */
  public boolean discrete() {
    return overrides.discrete().orElse(time != null && time.discrete());
  }

  /** Tells whether a functor is declared with {@code event}. */
  public boolean isEvent(String functor) {
    return events.containsKey(functor);
  }

  /** Tells whether a functor is declared with {@code eventgroup}. */
  public boolean isGroup(String functor) {
    return groups.containsKey(functor);
  }

  /** Returns the declaration of a relation as an input, if there is one. */
  public Optional<Input> input(Signature relation) {
    return Optional.ofNullable(inputs.get(relation));
  }

  /** Returns the input relations, in source order. */
  public Collection<Signature> inputs() {
    return inputs.keySet();
  }

  /** Returns one declaration for each event functor, in source order. */
  public Collection<Functor> events() {
    return events.values();
  }

  /** Returns the number of gate blocks in the tensors of a launching rule. */
  int gates() {
    return discrete() ? 3 : 7;
  }

  Collection<String> groups() {
    return groups.keySet();
  }

  Overrides overrides() {
    return overrides;
  }

  int declaredDimension(String functor) {
    Functor declaration = sized.get(functor);
    return declaration == null ? 0 : declaration.dimension().orElse(0);
  }

  private void addDimension(Functor next, Diagnostics diagnostics) {
    Functor first = next.dimension().isPresent() ? sized.putIfAbsent(next.functor(), next) : null;
    if (first != null && !first.dimension().equals(next.dimension())) {
      diagnostics
          .error(next.span(), next.functor() + " is declared with two dimensions")
          .note(
              first.span(), "the first declaration gives it " + declaredDimension(first.functor()))
          .hint("a functor has one dimension, whatever its number of arguments");
    }
  }

  private void addRole(Functor next, Diagnostics diagnostics) {
    if (next.role() == Role.EMBED) {
      return;
    }
    boolean event = next.role() == Role.EVENT;
    Functor other = (event ? groups : events).get(next.functor());
    if (other != null) {
      diagnostics
          .error(next.span(), next.functor() + " is declared both as an event and as a group")
          .note(other.span(), "the other declaration is here")
          .hint("give the group a functor of its own");
      return;
    }
    Functor first = (event ? events : groups).putIfAbsent(next.functor(), next);
    Atom tau = next.tau();
    if (first == null || tau == null) {
      return;
    }
    if (first.tau() == null) {
      events.put(next.functor(), next);
    } else if (!first.tau().toString().equals(tau.toString())) {
      diagnostics
          .error(tau.span(), "the time scale of " + next.functor() + " has two names")
          .note(first.tau().span(), "the first name is here")
          .hint("declare the event once");
    }
  }

  private void addTime(Time next, Diagnostics diagnostics) {
    if (time == null) {
      time = next;
    } else if (time.discrete() != next.discrete()) {
      diagnostics
          .error(next.span(), "time is declared both discrete and continuous")
          .note(time.span(), "the first declaration is here")
          .hint("keep one; --time chooses the other for a single run");
    }
  }

  private void checkInput(Input input, Diagnostics diagnostics) {
    String functor = input.relation().functor();
    Functor group = groups.get(functor);
    Functor size = sized.get(functor);
    if (group != null) {
      diagnostics
          .error(input.span(), functor + " is declared both as an input and as a group")
          .note(group.span(), "the other declaration is here")
          .hint("give the group a functor of its own");
    } else if (size != null && declaredDimension(functor) > 0) {
      diagnostics
          .error(
              input.span(), "the input relation " + input.relation() + " cannot have an embedding")
          .note(size.span(), "it is given one here")
          .hint("give the input another name, and derive " + functor + " from it by a rule");
    }
  }
}
