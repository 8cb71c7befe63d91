package dev.ndtt.internal.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.ground.Cells;
import dev.ndtt.internal.ground.Symbols;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.spi.Table;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.zip.CRC32;

/**
 * A track as bytes. It holds what the language defines, and nothing of how tables are laid out: the
 * derived facts are derived again. Numbers are big-endian.
 *
 * <pre>
 * file      "NDTTLIVE", int version, model, clock, constants, atoms, int CRC-32 of all before
 * model     text fingerprint, byte discrete, long digest of the facts, int digest of the weights
 * clock     double start, double time
 * constants int births, int count, (text, byte isNewEntity) * count       those of the sequence
 * atoms     (byte 1, text functor, int arity, text * arity, cell) ..., byte 0     those launched
 * cell      byte 0; or byte 1, double time, floats of the embedding's part and then the score's
 * text      int length, UTF-8
 * </pre>
 *
 * <p>A part is its vectors start, target and decay; in discrete time, its one vector.
 */
public final class TrackFile {
  private static final byte[] MAGIC = "NDTTLIVE".getBytes(US_ASCII);
  private static final int VERSION = 1;
  private static final boolean[] PARTS = {false, true};

  private TrackFile() {}

  public static byte[] encode(Track track) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MAGIC);
      out.writeInt(VERSION);
      writeText(out, track.program().schema().fingerprint());
      out.writeBoolean(track.isDiscrete());
      out.writeLong(track.program().factsDigest());
      out.writeInt(weightsDigest(track.engine()));
      out.writeDouble(track.start());
      out.writeDouble(track.time());
      writeConstants(out, track.world());
      writeAtoms(out, track);
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads a track.
   *
   * @throws NdttException if the bytes are damaged, or were saved with another model
   */
  public static Track decode(Engine engine, byte[] bytes, String name) {
    ByteBuffer in = open(bytes, name);
    try {
      requireModel(in, engine, name);
      Track track = new Track(engine, in.getDouble());
      track.idleUntil(in.getDouble());
      readConstants(in, track.world());
      while (in.get() != 0) {
        readAtom(in, track, name);
      }
      track.world().database().settle();
      return track;
    } catch (BufferUnderflowException cutOff) {
      throw damaged(name);
    }
  }

  private static ByteBuffer open(byte[] bytes, String name) {
    if (!Arrays.equals(Arrays.copyOf(bytes, MAGIC.length), MAGIC)) {
      throw new NdttException(name + ": this is not a saved state");
    }
    int end = bytes.length - Integer.BYTES;
    if (end < MAGIC.length + Integer.BYTES) {
      throw damaged(name);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(MAGIC.length);
    int version = in.getInt();
    if (version > VERSION) {
      throw new NdttException(
          "%s: the state has format %s, and this version of NDTT reads up to %s; upgrade it"
              .formatted(name, version, VERSION));
    }
    if (in.getInt(end) != checksum(bytes, end)) {
      throw damaged(name);
    }
    return in.limit(end);
  }

  private static void requireModel(ByteBuffer in, Engine engine, String name) {
    String other = null;
    if (!readText(in).equals(engine.program().schema().fingerprint())
        || (in.get() != 0) != engine.program().schema().discrete()) {
      other = "another program";
    } else if (in.getLong() != engine.program().factsDigest()) {
      other = "other input facts";
    } else if (in.getInt() != weightsDigest(engine)) {
      other = "other weights";
    }
    if (other != null) {
      throw new NdttException(
          "%s: the state was saved with %s; load that model, or replay the events with this one"
              .formatted(name, other));
    }
  }

  /** Tensors whose names have variables come into being when needed, so only the others count. */
  private static int weightsDigest(Engine engine) {
    CRC32 digest = new CRC32();
    digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(0, engine.timeUnit()));
    engine.weights().uses().ground().keySet().stream()
        .map(engine.weights()::tensor)
        .sorted(Comparator.comparing(Tensor::name))
        .forEachOrdered(
            tensor -> {
              ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * tensor.size());
              bytes.asFloatBuffer().put(tensor.values(), 0, tensor.size());
              digest.update(bytes);
            });
    return (int) digest.getValue();
  }

  private static void writeConstants(DataOutputStream out, World world) throws IOException {
    Symbols symbols = world.symbols();
    int first = symbols.size();
    while (first > 0 && !symbols.isShared(first - 1)) {
      first--;
    }
    out.writeInt(world.births());
    out.writeInt(symbols.size() - first);
    for (int constant = first; constant < symbols.size(); constant++) {
      writeText(out, symbols.text(constant));
      out.writeBoolean(symbols.isNewEntity(constant));
    }
  }

  private static void readConstants(ByteBuffer in, World world) {
    world.restoreBirths(in.getInt());
    for (int count = in.getInt(); count > 0; count--) {
      int constant = world.symbols().intern(readText(in));
      if (in.get() != 0) {
        world.symbols().markNewEntity(constant);
      }
    }
  }

  private static void writeAtoms(DataOutputStream out, Track track) throws IOException {
    World world = track.world();
    for (int id = 0; id < track.program().schema().relations().size(); id++) {
      Relation relation = track.program().relation(id);
      Table table = world.database().table(id);
      for (int place = 0; relation.is(Trait.CHANGING) && place < table.size(); place++) {
        int row = table.fact(place);
        if (world.database().launched(id, row)) {
          out.writeBoolean(true);
          writeText(out, relation.functor());
          out.writeInt(relation.arity());
          for (int column = 0; column < relation.arity(); column++) {
            writeText(out, world.symbols().text(table.value(row, column)));
          }
          writeCell(out, track, world.cells().find(id, row));
        }
      }
    }
    out.writeBoolean(false);
  }

  private static void readAtom(ByteBuffer in, Track track, String name) {
    String functor = readText(in);
    String[] constants = new String[readLength(in)];
    Arrays.setAll(constants, column -> readText(in));
    Atom atom = Atom.of(functor, constants);
    World world = track.world();
    int relation = track.program().relationOf(atom);
    int[] arguments = world.arguments(atom, -1);
    if (relation < 0
        || !track.program().is(relation, Trait.CHANGING)
        || Arrays.stream(arguments).anyMatch(constant -> constant < 0)) {
      throw damaged(name);
    }
    int row = world.database().row(relation, arguments);
    world.database().setLaunched(relation, row, true);
    if (in.get() != 0) {
      readCell(in, track, world.cells().number(relation, row));
    }
  }

  private static void writeCell(DataOutputStream out, Track track, int cell) throws IOException {
    out.writeBoolean(cell >= 0);
    if (cell >= 0) {
      out.writeDouble(track.world().cells().time(cell));
      for (int place : places(track.world().cells(), cell)) {
        out.writeFloat(track.cells()[place]);
      }
    }
  }

  private static void readCell(ByteBuffer in, Track track, int cell) {
    track.world().cells().restore(cell, in.getDouble());
    for (int place : places(track.world().cells(), cell)) {
      track.cells()[place] = in.getFloat();
    }
  }

  /** Returns where a cell's values lie in the store, without their padding. */
  private static int[] places(Cells cells, int cell) {
    IntList places = new IntList();
    for (boolean score : PARTS) {
      int dimension = cells.dimension(cell, score);
      for (int at = 0; at < cells.size(cell, score); at++) {
        if (at % Graph.pad(dimension) < dimension) {
          places.add(cells.place(cell, score) + at);
        }
      }
    }
    return places.toArray();
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(ByteBuffer in) {
    byte[] bytes = new byte[readLength(in)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static int readLength(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  private static NdttException damaged(String name) {
    return new NdttException(name + ": the saved state is cut off or damaged");
  }
}
