package dev.ndtt.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Decodes UTF-8, and takes each byte that is not UTF-8 for Windows-1252, with one warning. That
 * needs no second pass, so it serves standard input, and files joined from both encodings too.
 */
final class Utf8OrLegacyReader extends Reader {
  private static final int BUFFER = 1 << 15;

  private final InputStream in;
  private final String file;
  private final Consumer<String> warnings;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private String legacy = "";
  private boolean ended;
  private int line = 1;

  Utf8OrLegacyReader(InputStream in, String file, Consumer<String> warnings) {
    this.in = in;
    this.file = file;
    this.warnings = warnings;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    // No byte gives more than one char, so the chars never overflow.
    while (utf8.decode(bytes, chars, ended).isError()) {
      int value = bytes.get() & 0xff;
      if (legacy.isEmpty()) {
        legacy = windows1252();
        warn(legacy.charAt(value));
      }
      chars.put(legacy.charAt(value));
    }
    if (legacy.isEmpty()) {
      line += lineBreaks();
    }
    chars.flip();
  }

  private int lineBreaks() {
    char[] decoded = chars.array();
    int count = 0;
    for (int i = chars.position() - 1; i >= 0; i--) {
      count += decoded[i] == '\n' ? 1 : 0;
    }
    return count;
  }

  private void warn(char reading) {
    warnings.accept(
        "warning: "
            + file
            + ":"
            + (line + lineBreaks())
            + ": the encoding is not UTF-8, so it is taken for Windows-1252, which gives "
            + Words.quote(String.valueOf(reading))
            + " here; if that is wrong, save the file as UTF-8");
  }

  /** The five bytes that the code page leaves undefined keep their numbers, to stay distinct. */
  private static String windows1252() {
    Charset charset = Charset.forName("windows-1252");
    StringBuilder table = new StringBuilder();
    for (int value = 0; value < 256; value++) {
      char c = new String(new byte[] {(byte) value}, charset).charAt(0);
      table.append(c == 0xfffd ? (char) value : c);
    }
    return table.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
