package dev.ndtt.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String TEXT = "time,event\r\n1,buy(Zoë,€,😀)\n".repeat(3000);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private String read(byte[] bytes) throws IOException {
    return TextFiles.read(Files.write(folder.resolve("file"), bytes), warnings::add);
  }

  private void assertRefused(byte[] bytes, String words) {
    String message = assertThrows(NdttException.class, () -> read(bytes)).getMessage();
    assertTrue(message.contains("file: ") && message.contains(words), message);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String charset) throws IOException {
    assertEquals(TEXT, read(("\ufeff" + TEXT).getBytes(charset)));
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void needsNoMark(String charset) throws IOException {
    assertEquals(TEXT, read(TEXT.getBytes(charset)));
  }

  @Test
  void warnsOnceOfALegacyCodePageHoweverLate() throws IOException {
    String text = "plain\n".repeat(10_000) + "Zoë €\né";
    assertEquals(text, read(text.getBytes("windows-1252")));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("file:10001: "), warnings.get(0));
  }

  @Test
  void readsAllMembersOfAGzipFileFromAPipe() throws IOException {
    InputStream original = System.in;
    System.setIn(
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("one ")), new ByteArrayInputStream(gzip("two"))));
    try {
      assertEquals("one two", TextFiles.read(Path.of("-"), warnings::add));
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void refusesDamagedFiles() throws IOException {
    byte[] packed = gzip(TEXT);
    assertRefused(Arrays.copyOf(packed, packed.length - 9), "cut off");
    packed[packed.length - 6] ^= 1;
    assertRefused(packed, "damaged");
    assertRefused(Arrays.copyOf(TEXT.getBytes(UTF_16), 21), "UTF-16");
    assertThrows(NdttException.class, () -> TextFiles.read(folder, warnings::add));
  }

  @Test
  void saysWhatToDoWithOtherFormats() {
    assertRefused("PK\3\4\24\0[Content_Types].xml".getBytes(ISO_8859_1), "save the sheet as CSV");
    assertRefused("\320\317\21\340\241".getBytes(ISO_8859_1), "spreadsheet");
    assertRefused("PAR1\25\4".getBytes(ISO_8859_1), "Parquet");
    assertRefused("\50\265\57\375".getBytes(ISO_8859_1), "unpack it");
    assertRefused("\177ELF\0\0\0\0".getBytes(ISO_8859_1), "not a text file");
  }

  @Test
  void suggestsOnlyNearNames() {
    List<String> names = List.of("watch", "buy", "release", "x");
    assertEquals(Optional.of("buy"), NearNames.closest("by", names));
    assertEquals(Optional.of("watch"), NearNames.closest("WTACH", names));
    assertEquals(Optional.empty(), NearNames.closest("buy", names));
    assertEquals(Optional.empty(), NearNames.closest("y", names));
    assertEquals(Optional.empty(), NearNames.closest("sell", names));
  }

  @Test
  void quotesTextSoThatATerminalShowsIt() {
    assertEquals("'a<U+001B>[2J<U+200B>'", Words.quote("a\033[2J\u200b"));
    assertEquals("'" + "x".repeat(80) + "...'", Words.quote("x".repeat(81)));
  }
}
