package dev.ndtt.internal.text;

import dev.ndtt.NdttException;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Opens text however it was saved: gzipped or not, in UTF-8, UTF-16, UTF-32 or Windows-1252. */
public final class TextFiles {
  /** The most characters of a file that is read whole: a program or a facts file. */
  private static final int MAX_WHOLE_TEXT = 1_000_000_000;

  private static final int HEAD = 512;
  private static final int BUFFER = 1 << 16;

  private TextFiles() {}

  /** Returns a file's name for messages. */
  public static String name(Path file) {
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  /** Opens a file, or standard input for {@code -}, which closing then leaves open. */
  public static InputStream open(Path file) throws IOException {
    if (isStandardInput(file)) {
      return new FilterInputStream(System.in) {
        @Override
        public void close() {
          // Standard input belongs to the process.
        }
      };
    }
    if (Files.isDirectory(file)) {
      throw new NdttException(file + ": this is a folder, where a file is needed");
    }
    return Files.newInputStream(file);
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** Returns a file's text, without its byte-order mark and with its line ends as they are. */
  public static String read(Path file, Consumer<String> warnings) {
    try (InputStream in = open(file)) {
      return read(in, name(file), warnings);
    } catch (IOException e) {
      throw IoFaults.reading(name(file), e);
    }
  }

  /** Returns a stream's text, and leaves the stream open. */
  public static String read(InputStream in, String name, Consumer<String> warnings)
      throws IOException {
    Reader reader = decode(in, name, warnings);
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[BUFFER];
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      if (text.length() > MAX_WHOLE_TEXT - count) {
        throw new NdttException(
            name + ": it has more than " + Words.count(MAX_WHOLE_TEXT, "character") + "; split it");
      }
      text.append(buffer, 0, count);
    }
    return text.toString();
  }

  /** Returns the stream, unpacked if it is gzipped, in a form that {@link #peek} takes. */
  public static InputStream unpack(InputStream in) throws IOException {
    InputStream buffered = new BufferedInputStream(new NeverDrained(in), BUFFER);
    return startsWith(peek(buffered, 2), 0x1f, 0x8b)
        ? new BufferedInputStream(new GZIPInputStream(new NeverDrained(buffered), BUFFER), BUFFER)
        : buffered;
  }

  /** Returns the next bytes without using them up. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] head = in.readNBytes(count);
    in.reset();
    return head;
  }

  /** Returns a reader of the stream's text, which starts after any byte-order mark. */
  public static Reader decode(InputStream raw, String name, Consumer<String> warnings)
      throws IOException {
    InputStream in = unpack(raw);
    byte[] head = peek(in, HEAD);
    Optional<String> advice = ForeignFormat.advice(head);
    if (advice.isPresent()) {
      throw new NdttException(name + ": " + advice.get());
    }
    if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
      return new InputStreamReader(in, Charset.forName("UTF-32").newDecoder());
    }
    if (startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff)) {
      return new InputStreamReader(in, StandardCharsets.UTF_16.newDecoder());
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    // In UTF-16 with no mark, every other byte of mostly Latin text is zero.
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      Charset wide = zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      return new InputStreamReader(in, wide.newDecoder());
    }
    if (zeros[0] + zeros[1] > 2) {
      throw new NdttException(name + ": this is not a text file");
    }
    if (startsWith(head, 0xef, 0xbb, 0xbf)) {
      in.skipNBytes(3);
    }
    return new Utf8OrLegacyReader(in, name, warnings);
  }

  private static boolean startsWith(byte[] head, int... start) {
    for (int i = 0; i < start.length; i++) {
      if (i == head.length || (head[i] & 0xff) != start[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Always claims to have more. {@link GZIPInputStream} silently drops the later members of a
   * joined file when a pipe has nothing ready, and a file channel cannot tell what a named pipe
   * holds.
   */
  private static final class NeverDrained extends FilterInputStream {
    NeverDrained(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
