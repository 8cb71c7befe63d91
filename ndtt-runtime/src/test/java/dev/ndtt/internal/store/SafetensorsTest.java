package dev.ndtt.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.store.Safetensors.Entry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafetensorsTest {
  private static final String ONE = "'a':{'dtype':'F32','shape':[1],'data_offsets':[0,4]}";

  private static byte[] file(String header, float... values) {
    byte[] json = header.replace('\'', '"').getBytes(UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(8 + json.length + 4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(json.length).put(json).asFloatBuffer().put(values);
    return bytes.array();
  }

  private static void assertRefused(byte[] bytes, String words) {
    String message =
        assertThrows(
                NdttException.class, () -> Safetensors.read(new ByteArrayInputStream(bytes), "w"))
            .getMessage();
    assertTrue(message.startsWith("w: ") && message.contains(words), message);
  }

  @Test
  void writesTheFormatsBytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Safetensors.write(
        out,
        new Contents(
            Map.of(
                "b",
                new Entry(List.of(1, 2), new float[] {2, 3}),
                "a",
                new Entry(List.of(1), new float[] {1})),
            Map.of("k", "v")));
    String header =
        "{'__metadata__':{'k':'v'},"
            + ONE
            + ",'b':{'dtype':'F32','shape':[1,2],'data_offsets':[4,12]}}";
    assertArrayEquals(file(header + " ".repeat(-header.length() & 7), 1, 2, 3), out.toByteArray());
  }

  @Test
  void readsBackLargeAndEmptyTensors(@TempDir Path folder) {
    float[] values = new float[70_001];
    for (int i = 0; i < values.length; i++) {
      values[i] = i;
    }
    String key = "tag(\"Zoë 😀\")";
    Map<String, Entry> tensors =
        Map.of(
            key,
            new Entry(List.of(values.length), values),
            "none",
            new Entry(List.of(0, 3), new float[0]));
    Safetensors.write(folder.resolve("w"), new Contents(tensors, Map.of("unit", "2")));
    Contents read = Safetensors.read(folder.resolve("w"));
    assertArrayEquals(values, read.tensors().get(key).values());
    assertEquals(List.of(0, 3), read.tensors().get("none").shape());
    assertEquals(Map.of("unit", "2"), read.metadata());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "{" + ONE + "} {}",
        "{" + ONE + "," + ONE + "}",
        "{}",
        "{'a':7}",
        "{'__metadata__':{'k':1}," + ONE + "}",
        "{'a':{'dtype':'F32','shape':[2],'data_offsets':[0,4]}}",
        "{'a':{'dtype':'F32','shape':[-1],'data_offsets':[0,4]}}",
        "{'a':{'dtype':'F32','shape':[1],'data_offsets':[4,8]}}",
        "{'a':{'dtype':'F32','shape':[4294967297,4294967297],'data_offsets':[0,4]}}",
        "{" + ONE + ",'b':{'dtype':'F32','shape':[1],'data_offsets':[0,4]}}",
      })
  void refusesAnUnsoundHeader(String header) {
    assertRefused(file(header, 1), "not a sound safetensors file");
  }

  @Test
  void refusesEveryTruncation() {
    byte[] whole = file("{" + ONE + "}", 1);
    for (int length = 0; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), "cut off");
    }
    assertRefused(
        file("{'a':{'dtype':'F32','shape':[1999999999],'data_offsets':[0,7999999996]}}", 1),
        "cut off");
    assertRefused("time,event\n".getBytes(UTF_8), "at most 100 MB");
  }

  @Test
  void refusesOtherTypesAndValuesThatAreNotFinite(@TempDir Path folder) {
    assertRefused(file("{" + ONE.replace("F32", "I32") + "}", 1), "'a' is 'I32'");
    assertRefused(file("{" + ONE + "}", Float.NaN), "'a' holds NaN");
    Contents contents =
        new Contents(Map.of("a", new Entry(List.of(), new float[] {1 / 0f})), Map.of());
    assertThrows(NdttException.class, () -> Safetensors.write(folder.resolve("w"), contents));
    assertFalse(Files.exists(folder.resolve("w")));
  }
}
