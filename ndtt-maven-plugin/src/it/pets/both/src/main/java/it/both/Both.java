package it.both;

import it.cats.Cats;
import it.dogs.Dogs;

/** Uses two models, each from a jar of its own. */
public final class Both {
  private Both() {}

  public static void main(String[] args) {
    System.out.println(Cats.load().start().top(1, 1.0));
    System.out.println(Dogs.load().start().top(1, 1.0));
  }
}
