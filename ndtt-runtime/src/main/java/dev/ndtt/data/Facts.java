package dev.ndtt.data;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.FactList;
import dev.ndtt.internal.read.FactsReader;
import dev.ndtt.internal.text.IoFaults;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;

/** The facts of a program's input relations, in the order given, repeats too. It is immutable. */
public final class Facts {
  /** No facts. */
  public static final Facts NONE = new Facts(new FactList());

  private final FactList facts;

  private Facts(FactList facts) {
    this.facts = facts;
  }

  /** Returns these facts. */
  public static Facts of(Collection<Atom> atoms) {
    FactList facts = new FactList();
    atoms.forEach(atom -> facts.add(atom, "", 0));
    return new Facts(facts);
  }

  /**
   * Reads a file of ground facts, a table named after its relation ({@code NAME.csv} with a header,
   * or {@code NAME.facts} with tabs and no header), or a folder of such files.
   *
   * @param warnings takes whole lines that start with {@code warning:} or {@code note:}
   * @throws NdttException if a file cannot be read or is malformed
   */
  public static Facts read(Path path, Consumer<String> warnings) {
    FactList facts = new FactList();
    new FactsReader(facts, warnings).read(path);
    return new Facts(facts);
  }

  /** Reads a stream as it would a file of the given name, and leaves the stream open. */
  public static Facts read(InputStream in, String name, Consumer<String> warnings) {
    FactList facts = new FactList();
    try {
      new FactsReader(facts, warnings).read(in, name);
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
    return new Facts(facts);
  }

  /** Returns these facts followed by the others. */
  public Facts plus(Facts others) {
    if (size() == 0 || others.size() == 0) {
      return size() == 0 ? others : this;
    }
    FactList both = new FactList();
    both.addAll(facts);
    both.addAll(others.facts);
    return new Facts(both);
  }

  /** Returns the number of facts. */
  public int size() {
    return facts.size();
  }

  /** Returns a fact. */
  public Atom get(int index) {
    return facts.get(index);
  }

  /** Says where a fact came from, for a message: {@code file:line}, or its place in the list. */
  public String where(int index) {
    return facts.where(Objects.checkIndex(index, size()));
  }

  /** Writes a facts file. The writer is flushed and left open. */
  public void write(Writer out) throws IOException {
    for (int i = 0; i < size(); i++) {
      out.append(get(i).toString()).append(".\n");
    }
    out.flush();
  }
}
