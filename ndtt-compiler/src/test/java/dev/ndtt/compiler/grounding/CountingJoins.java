package dev.ndtt.compiler.grounding;

import dev.ndtt.spi.CompiledProgram;
import dev.ndtt.spi.Instantiations;
import dev.ndtt.spi.Joins;
import dev.ndtt.spi.Table;
import java.io.IOException;
import java.io.InputStream;

/** Counts the facts that come and go, each of which wakes the positive conditions once. */
final class CountingJoins implements Joins {
  private final Joins joins;
  private int wakings;

  private CountingJoins(Joins joins) {
    this.joins = joins;
  }

  static CompiledProgram around(CompiledProgram program) {
    return new CompiledProgram() {
      @Override
      public InputStream open(String resource) throws IOException {
        return program.open(resource);
      }

      @Override
      public Joins newJoins(Table[] tables) {
        return new CountingJoins(program.newJoins(tables));
      }
    };
  }

  int wakings() {
    return wakings;
  }

  @Override
  public void seed(int relation) {
    joins.seed(relation);
  }

  @Override
  public void wakePositive(int relation, int row, int change) {
    wakings++;
    joins.wakePositive(relation, row, change);
  }

  @Override
  public void wakeNegated(int relation, int row, int change) {
    joins.wakeNegated(relation, row, change);
  }

  @Override
  public void prove(int relation, int[] arguments, Instantiations out) {
    joins.prove(relation, arguments, out);
  }

  @Override
  public void fire(int relation, int[] arguments, Instantiations out) {
    joins.fire(relation, arguments, out);
  }
}
