package dev.ndtt.compiler.fuzz;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.pickle.Logs;
import dev.ndtt.data.LogFormat;
import dev.ndtt.internal.store.Safetensors;
import java.io.ByteArrayInputStream;

/** Any bytes are weights or a pickle, or else are refused in words that name the file. */
public final class BinariesFuzzer {
  private BinariesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      if (bytes.length > 0 && "\u0080(]}".indexOf(bytes[0] & 0xff) >= 0) {
        Logs.read(new ByteArrayInputStream(bytes), "file", LogFormat.DEFAULT, warning -> {});
      } else {
        Safetensors.read(new ByteArrayInputStream(bytes), "file");
      }
    } catch (NdttException e) {
      Findings.checkNames("file", e);
    }
  }
}
