package dev.ndtt.internal.record;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.ground.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The events of one step, as the data gives them. One object serves step after step. */
public final class Step {
  public static final Atom INIT = Atom.of("init");
  public static final Atom TICK = Atom.of("tick");
  public static final Atom NONE = Atom.of("none");

  private final IntFunction<String> places;
  private final List<Token> tokens = new ArrayList<>();
  private int size;

  /** An event as observed, and what {@link Stepper} finds out about it. */
  static final class Token {
    Atom event = NONE;
    List<Mark> marks = List.of();
    boolean exogenous;
    int label;
    boolean modelled;
    int relation;
    int[] arguments = new int[0];

    /** The row of the fact that gives it an embedding and an intensity, or -1. */
    int row;

    /** That fact's arguments, which have {@code *} in the place of a new entity. */
    int[] factArguments = new int[0];
  }

  /**
   * Makes an empty step.
   *
   * @param places says, for a message, where the event with a label came from
   */
  public Step(IntFunction<String> places) {
    this.places = places;
  }

  public void clear() {
    size = 0;
  }

  /** Adds an event, under a label of the caller's such as its row. */
  public void add(Atom event, List<Mark> marks, boolean exogenous, int label) {
    if (size == tokens.size()) {
      tokens.add(new Token());
    }
    Token token = tokens.get(size++);
    token.event = event;
    token.marks = marks;
    token.exogenous = exogenous;
    token.label = label;
  }

  public int size() {
    return size;
  }

  public Atom event(int index) {
    return tokens.get(index).event;
  }

  public List<Mark> marks(int index) {
    return tokens.get(index).marks;
  }

  public boolean exogenous(int index) {
    return tokens.get(index).exogenous;
  }

  public int label(int index) {
    return tokens.get(index).label;
  }

  /** Tells whether an event is one that the program gives a likelihood. */
  public static boolean isModelled(Program program, Atom event, boolean exogenous) {
    return !exogenous && program.declaresEvent(event.functor()) && !event.equals(TICK);
  }

  Token token(int index) {
    return tokens.get(index);
  }

  String where(Token token) {
    return places.apply(token.label);
  }
}
