package dev.ndtt.internal.read;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;

/** Facts with the file and the line of each; line 0 stands for a fact made in code. */
public final class FactList {
  private final List<Atom> atoms = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final IntList lines = new IntList();

  public void add(Atom atom, String file, int line) {
    atoms.add(atom);
    files.add(file);
    lines.add(line);
  }

  public void addAll(FactList others) {
    atoms.addAll(others.atoms);
    files.addAll(others.files);
    lines.addAll(others.lines.array(), 0, others.size());
  }

  public int size() {
    return atoms.size();
  }

  public Atom get(int index) {
    return atoms.get(index);
  }

  public String where(int index) {
    int line = lines.get(index);
    return line == 0 ? "fact " + (index + 1) : files.get(index) + ":" + line;
  }
}
