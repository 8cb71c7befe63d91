package dev.ndtt.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.cli.pickle.Masks;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A digest of all that a training run depends on. */
final class InputDigest {
  private InputDigest() {}

  /** Covers the arguments, each file or folder that one of them names, and the code that runs. */
  static String of(List<String> words, Path baseFolder, List<Path> classPath) throws IOException {
    MessageDigest digest = sha256();
    for (String word : words) {
      digest.update((word + "\0").getBytes(UTF_8));
      var value = new File(word.replaceFirst("^--[\\w-]+=", ""));
      File file = value.isAbsolute() ? value : new File(baseFolder.toFile(), value.getPath());
      if (!value.getPath().isEmpty() && file.exists()) {
        add(file.toPath(), digest);
        Path mask = Masks.beside(file.toPath()).orElse(null);
        if (mask != null) {
          add(mask, digest);
        }
      }
    }
    for (Path entry : classPath) {
      add(entry, digest);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void add(Path root, MessageDigest digest) throws IOException {
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        digest.update((root.relativize(file) + "\0" + Files.size(file) + "\0").getBytes(UTF_8));
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
