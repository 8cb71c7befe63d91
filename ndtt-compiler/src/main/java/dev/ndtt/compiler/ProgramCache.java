package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.cuda.Nvcc;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.spi.CompiledProgram;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps compiled programs for one user, by their text, their overrides and the compiler's build.
 *
 * <p>An entry is one file with a checksum, and appears all at once, so processes share the folder
 * without locks. A hit loads neither the parser nor the emitter nor javac. A cache that cannot be
 * used costs time and a note, but never fails a run.
 */
public final class ProgramCache {
  static final int MOST_ENTRIES = 256;

  private final Path folder;

  /** Keeps the entries in the subfolder {@code programs} of the given folder. */
  public ProgramCache(Path root) {
    this.folder = root.resolve("programs");
  }

  /** Returns the cache in {@code NDTT_CACHE}, or else in the user's folder for caches. */
  public static ProgramCache forUser() {
    return new ProgramCache(root(System.getenv()));
  }

  static Path root(Map<String, String> environment) {
    String chosen = environment.getOrDefault("NDTT_CACHE", "");
    if (!chosen.isEmpty()) {
      return Path.of(chosen);
    }
    for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA")) {
      Path caches = Path.of(environment.getOrDefault(variable, ""));
      if (caches.isAbsolute()) {
        return caches.resolve("ndtt");
      }
    }
    Path home = Path.of(environment.getOrDefault("HOME", ""));
    return (home.isAbsolute() ? home : Path.of(System.getProperty("user.home")))
        .resolve(".cache")
        .resolve("ndtt");
  }

  /**
   * Loads a program, compiling it only if it is not here yet.
   *
   * @param warnings takes each of the program's warnings, on a hit as on a miss
   * @throws NdttException if the program has errors; its message shows all the diagnostics
   */
  public CompiledProgram load(SourceFile source, Overrides overrides, Consumer<String> warnings) {
    // The file's name counts too, as the schema and the warnings hold it.
    CacheEntry entry =
        entry(
            List.of(overrides.toString(), source.name(), source.text()),
            () -> {
              Compilation compilation = Compiler.compile(source, overrides);
              return new CacheEntry(compilation.image(), compilation.messages());
            },
            warnings);
    entry.warnings().forEach(warnings);
    return new KernelsOnDemand(entry.image().load(source.name()), this::ptx);
  }

  /** Any note that the cache cannot be used was given when the program was loaded. */
  private byte[] ptx(String cuda) {
    Nvcc nvcc = Nvcc.find(System.getenv());
    Supplier<CacheEntry> compile =
        () -> {
          byte[] ptx = nvcc.compile(cuda).getBytes(UTF_8);
          return new CacheEntry(new ProgramImage("", Map.of(CompiledProgram.PTX, ptx)), List.of());
        };
    CacheEntry entry = entry(List.of(nvcc.version(), cuda), compile, note -> {});
    return Objects.requireNonNull(entry.image().files().get(CompiledProgram.PTX));
  }

  private CacheEntry entry(
      List<String> inputs, Supplier<CacheEntry> compile, Consumer<String> warnings) {
    String key = null;
    try {
      PrivateFolder.prepare(folder);
      key = key(inputs);
    } catch (IOException e) {
      warnings.accept(note(IoFaults.writing(folder.toString(), e)));
    }
    CacheEntry entry = key == null ? null : read(key);
    if (entry == null) {
      entry = compile.get();
      if (key != null) {
        write(key, entry, warnings);
      }
    }
    return entry;
  }

  private @Nullable CacheEntry read(String key) {
    Path file = folder.resolve(key);
    try {
      CacheEntry entry = CacheEntry.decode(key, Files.readAllBytes(file));
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      return entry;
    } catch (IOException absent) {
      return null;
    }
  }

  private void write(String key, CacheEntry entry, Consumer<String> warnings) {
    try {
      AtomicFile.write(folder.resolve(key), entry.encode(key));
      evictLeastUsed();
    } catch (NdttException e) {
      warnings.accept(note(e));
    }
  }

  /** Another process may be evicting too, so a file that is already gone is no fault. */
  private void evictLeastUsed() {
    File[] files = folder.toFile().listFiles((parent, name) -> name.matches("[0-9a-f]{64}"));
    if (files != null && files.length > MOST_ENTRIES) {
      Map<File, Long> used = new HashMap<>();
      for (File file : files) {
        used.put(file, file.lastModified());
      }
      used.entrySet().stream()
          .sorted(Map.Entry.comparingByValue())
          .limit(files.length - (long) MOST_ENTRIES)
          .forEach(oldest -> oldest.getKey().delete());
    }
  }

  private static String note(NdttException failure) {
    return "note: compiled programs are not cached: "
        + failure.getMessage()
        + "; NDTT_CACHE names another folder";
  }

  private static String key(List<String> inputs) throws IOException {
    try {
      String all = Build.stamp() + "\0" + String.join("\0", inputs);
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(all.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
