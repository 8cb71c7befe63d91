package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A compiled program with the warnings that it drew. Stored, it is a checksum of the rest, the
 * format version, and then counted lists of counted bytes.
 */
record CacheEntry(ProgramImage image, List<String> warnings) {
  private static final int FORMAT = 1;

  /** Returns the stored form. The key goes into the checksum, so a misplaced entry is damaged. */
  byte[] encode(String key) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    putInt(out, 0);
    putInt(out, FORMAT);
    put(out, image.entryClass().getBytes(UTF_8));
    putInt(out, warnings.size());
    warnings.forEach(warning -> put(out, warning.getBytes(UTF_8)));
    putInt(out, image.files().size());
    image
        .files()
        .forEach(
            (path, bytes) -> {
              put(out, path.getBytes(UTF_8));
              put(out, bytes);
            });
    byte[] stored = out.toByteArray();
    ByteBuffer.wrap(stored).putInt(checksum(key, stored));
    return stored;
  }

  /** Returns null if the bytes are damaged, or of another format. */
  static @Nullable CacheEntry decode(String key, byte[] stored) {
    ByteBuffer in = ByteBuffer.wrap(stored);
    if (stored.length < 2 * Integer.BYTES
        || in.getInt() != checksum(key, stored)
        || in.getInt() != FORMAT) {
      return null;
    }
    String entryClass = new String(take(in), UTF_8);
    List<String> warnings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      warnings.add(new String(take(in), UTF_8));
    }
    Map<String, byte[]> files = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      files.put(new String(take(in), UTF_8), take(in));
    }
    return new CacheEntry(new ProgramImage(entryClass, files), warnings);
  }

  private static int checksum(String key, byte[] stored) {
    CRC32 crc = new CRC32();
    crc.update(key.getBytes(UTF_8));
    crc.update(stored, Integer.BYTES, stored.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  private static void putInt(ByteArrayOutputStream out, int value) {
    out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }

  private static void put(ByteArrayOutputStream out, byte[] bytes) {
    putInt(out, bytes.length);
    out.writeBytes(bytes);
  }

  private static byte[] take(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
