package dev.ndtt.internal.store;

import dev.ndtt.NdttException;
import dev.ndtt.internal.store.SafetensorsHeader.Slot;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import dev.ndtt.internal.text.Words;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads and writes safetensors files of F32 tensors: the header's length in 8 little-endian bytes,
 * the header in JSON, and then the values, with no gap and nothing after them.
 */
public final class Safetensors {
  /** The format's own bound on a header. */
  private static final int MAX_HEADER_BYTES = 100_000_000;

  private static final int CHUNK_VALUES = 1 << 14;

  private Safetensors() {}

  /** A tensor's values in row-major order. The array is shared, not copied. */
  public record Entry(List<Integer> shape, float[] values) {
    public Entry {
      shape = List.copyOf(shape);
      if (SafetensorsHeader.count(shape) != values.length) {
        throw new IllegalArgumentException(values.length + " values do not fill " + shape);
      }
    }
  }

  /** What a file holds; both maps are sorted by key, so equal contents give equal bytes. */
  public record Contents(Map<String, Entry> tensors, Map<String, String> metadata) {
    public Contents {
      tensors = Collections.unmodifiableMap(new TreeMap<>(tensors));
      metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
    }
  }

  public static Contents read(Path file) {
    try (InputStream in = TextFiles.open(file)) {
      return read(in, TextFiles.name(file));
    } catch (IOException e) {
      throw IoFaults.reading(TextFiles.name(file), e);
    }
  }

  /** Reads a stream to its end and leaves it open; the name is for messages. */
  public static Contents read(InputStream stream, String name) {
    InputStream in = new BufferedInputStream(stream, CHUNK_VALUES * Float.BYTES);
    try {
      long length = littleEndian(take(in, Long.BYTES)).getLong();
      if (length < 2 || length > MAX_HEADER_BYTES) {
        throw SafetensorsHeader.malformed(
            name, "it does not start with the length of a header of at most 100 MB");
      }
      SafetensorsHeader header = SafetensorsHeader.parse(take(in, (int) length), name);
      Map<String, Entry> tensors = new TreeMap<>();
      for (Slot slot : header.slots()) {
        float[] values = readValues(in, (int) SafetensorsHeader.count(slot.shape()));
        checkFinite(name + ": ", slot.name(), values);
        tensors.put(slot.name(), new Entry(slot.shape(), values));
      }
      if (in.read() >= 0) {
        throw SafetensorsHeader.malformed(name, "more bytes follow its last tensor");
      }
      return new Contents(tensors, header.metadata());
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
  }

  /** Replaces the file atomically. Values that are not finite are refused. */
  public static void write(Path file, Contents contents) {
    contents.tensors().forEach((key, e) -> checkFinite(file + ": not written: ", key, e.values()));
    AtomicFile.write(file, out -> writeChecked(out, contents));
  }

  /** Writes to a stream and leaves it open. Values that are not finite are refused. */
  public static void write(OutputStream out, Contents contents) throws IOException {
    contents.tensors().forEach((key, entry) -> checkFinite("", key, entry.values()));
    writeChecked(out, contents);
  }

  private static void writeChecked(OutputStream out, Contents contents) throws IOException {
    byte[] header = SafetensorsHeader.print(contents);
    if (header.length > MAX_HEADER_BYTES) {
      throw new NdttException(
          Words.count(contents.tensors().size(), "tensor")
              + " are more than a safetensors header of 100 MB can list; use fewer variables in"
              + " the names of parameters");
    }
    out.write(littleEndian(new byte[Long.BYTES]).putLong(header.length).array());
    out.write(header);
    byte[] chunk = new byte[CHUNK_VALUES * Float.BYTES];
    for (Entry entry : contents.tensors().values()) {
      float[] values = entry.values();
      for (int done = 0; done < values.length; done += CHUNK_VALUES) {
        int count = Math.min(CHUNK_VALUES, values.length - done);
        littleEndian(chunk).asFloatBuffer().put(values, done, count);
        out.write(chunk, 0, count * Float.BYTES);
      }
    }
  }

  /** The array grows as values arrive, so a header cannot claim memory that the file lacks. */
  private static float[] readValues(InputStream in, int total) throws IOException {
    float[] values = new float[Math.min(total, CHUNK_VALUES)];
    for (int done = 0; done < total; done += CHUNK_VALUES) {
      int count = Math.min(CHUNK_VALUES, total - done);
      ByteBuffer chunk = littleEndian(take(in, count * Float.BYTES));
      if (done == values.length) {
        values = Arrays.copyOf(values, (int) Math.min(total, 4L * done));
      }
      chunk.asFloatBuffer().get(values, done, count);
    }
    return values;
  }

  private static void checkFinite(String prefix, String tensor, float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw new NdttException(prefix + "tensor " + Words.quote(tensor) + " holds " + value);
      }
    }
  }

  private static byte[] take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
