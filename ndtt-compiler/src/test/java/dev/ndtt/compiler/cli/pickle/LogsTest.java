package dev.ndtt.compiler.cli.pickle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pickles were written by Python 3.11 with NumPy 2.4; a name's digit is the protocol. */
class LogsTest {
  private static Path file(String name) {
    return Path.of("src/test/resources/pickles", name + ".pkl");
  }

  private static Sequence read(String name) {
    return Logs.read(file(name), LogFormat.DEFAULT, warning -> {}).sequences().get(0);
  }

  private static void assertRefused(String pickle, String words) {
    var in = new ByteArrayInputStream(pickle.getBytes(ISO_8859_1));
    String message =
        assertThrows(
                NdttException.class, () -> Logs.read(in, "p", LogFormat.DEFAULT, warning -> {}))
            .getMessage();
    assertTrue(message.startsWith("p: ") && message.contains(words), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numpy-scalars-0",
        "numpy-scalars-1",
        "numpy-scalars-2",
        "numpy-scalars-5",
        "single-precision",
        "numpy-arrays-3",
        "numpy-arrays-5"
      })
  void readsEasyTppsLayoutsWithNumpyValues(String name) {
    Sequence sequence = read(name);
    assertEquals(
        List.of("0.0 e(2)", "0.75 e(0)", "2.5 e(1)"),
        IntStream.range(0, sequence.size())
            .mapToObj(i -> sequence.time(i) + " " + sequence.event(i))
            .toList());
    assertEquals(0, sequence.historyUntil());
  }

  @Test
  void readsTheAuthorsLayout() {
    Sequence sequence = read("numpy-text");
    assertEquals("e(2)", sequence.event(0).toString());
    assertEquals(4, sequence.end());
    assertEquals(file("numpy-text") + ", sequence 0, time 1", sequence.where(0));
  }

  @Test
  void takesTheAuthorsMaskFromBesideTheFile(@TempDir Path folder) throws IOException {
    Path log = Files.copy(file("numpy-text"), folder.resolve("dev.pkl"));
    Path mask = Files.writeString(folder.resolve("dev_mask.pkl"), "(lp0\nF1.0\na.");
    List<String> notes = new ArrayList<>();
    Sequence masked = Logs.read(log, LogFormat.DEFAULT, notes::add).sequences().get(0);
    assertEquals(Math.nextDown(1.0), masked.historyUntil(), "an event at the time is scored");
    assertEquals(
        List.of("note: " + mask + ": what comes before these times is history only"), notes);

    Files.writeString(mask, "(lp0\nF1.0\naF2.0\na.");
    String message =
        assertThrows(NdttException.class, () -> Logs.read(log, LogFormat.DEFAULT, notes::add))
            .getMessage();
    assertTrue(message.startsWith(mask + ": ") && message.contains("list of 1 time"), message);
  }

  @Test
  void refusesAllThatIsNotPlainData() throws IOException {
    assertRefused(Files.readString(file("object"), ISO_8859_1), "'datetime.date'");
    assertRefused("\200\2cbuiltins\nprint\n)R.", "'builtins.print'");
    assertRefused("\200\2(ishop\nOrder\n.", "an object");
    assertRefused("\200\2}]q\0h\0aK\1s.", "a key");
    assertRefused("\200\2]q\0h\0a.", "holds itself");
    assertRefused("\200\2]" + "2\206".repeat(60) + ".", "repeats its parts");
    assertRefused("\200\2X\377\377\377\177.", "cut off");
  }

  @Test
  void refusesEveryTruncation() throws IOException {
    String whole = Files.readString(file("numpy-scalars-2"), ISO_8859_1);
    for (int length = 2; length < whole.length(); length++) {
      assertRefused(whole.substring(0, length), "cut off");
    }
  }
}
