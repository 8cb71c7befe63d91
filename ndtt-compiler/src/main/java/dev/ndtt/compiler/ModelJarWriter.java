package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Packs programs with their weights and facts. The same inputs give the same bytes. */
public final class ModelJarWriter {
  private static final LocalDateTime NO_DATE = LocalDateTime.of(1980, 2, 1, 0, 0);

  private final SortedMap<String, byte[]> files = new TreeMap<>();
  private final SortedSet<String> packages = new TreeSet<>();

  /** Starts an empty jar. */
  public ModelJarWriter() {}

  /**
   * Adds a program's classes, its typed facade among them. This needs a JDK.
   *
   * @param weights a model file to pack, if any
   * @throws NdttException if the program has errors, or the jar already has one of its name
   */
  public ModelJarWriter add(Compilation program, @Nullable Path weights, Facts facts) {
    ProgramName name = program.name();
    if (!packages.add(name.rulesPackage())) {
      throw new NdttException(
          "two programs are named " + name.facadeClass() + "; rename one of their files");
    }
    files.putAll(program.resources());
    files.putAll(Javac.compile(program.sources()));
    if (weights != null) {
      files.put(name.resourcePath(CompiledProgram.WEIGHTS), read(weights));
    }
    if (facts.size() > 0) {
      files.put(name.resourcePath(CompiledProgram.FACTS), spell(facts));
    }
    return this;
  }

  /** Writes the jar all at once, so that a failure leaves any previous one as it was. */
  public void write(Path jar) {
    AtomicFile.write(jar, this::writeTo);
  }

  private void writeTo(OutputStream out) throws IOException {
    StringBuilder services = new StringBuilder();
    packages.forEach(name -> services.append(name + "." + ProgramName.ENTRY + "\n"));
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      put(zip, JarFile.MANIFEST_NAME, manifest());
      put(zip, ModelJar.SERVICES, services.toString().getBytes(UTF_8));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        put(zip, file.getKey(), file.getValue());
      }
    }
  }

  private byte[] manifest() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    if (!packages.isEmpty()) {
      manifest.getMainAttributes().putValue("Automatic-Module-Name", packages.first());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }

  private static void put(ZipOutputStream zip, String path, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(NO_DATE);
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }

  private static byte[] read(Path weights) {
    try {
      return Files.readAllBytes(weights);
    } catch (IOException e) {
      throw IoFaults.reading(weights.toString(), e);
    }
  }

  private static byte[] spell(Facts facts) {
    StringWriter text = new StringWriter();
    try {
      facts.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
  }
}
