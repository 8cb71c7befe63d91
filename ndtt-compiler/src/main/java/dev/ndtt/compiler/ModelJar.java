package dev.ndtt.compiler;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.internal.ground.Database;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Opens the program in a jar, whether {@link ModelJarWriter}, the Maven plugin or a shading tool
 * packed it. Programs are found by their classes, as shading often drops service files.
 */
public final class ModelJar {
  /** The file in which a jar lists its programs' entry classes for a service loader. */
  public static final String SERVICES = "META-INF/services/" + CompiledProgram.class.getName();

  private static final String ENTRY_FILE = "/" + ProgramName.ENTRY + ".class";

  private ModelJar() {}

  /**
   * Loads the only program of a jar. This runs the jar's code.
   *
   * @throws NdttException if it has none or several, is damaged, or does not fit this runtime
   */
  public static CompiledProgram open(Path jar) {
    return open(jar, null);
  }

  /**
   * Loads one program of a jar. This runs the jar's code.
   *
   * @param program such as {@code com.example.Football} or {@code Football}; null for the only one
   * @throws NdttException if there is no such program, or it is damaged or does not fit
   */
  public static CompiledProgram open(Path jar, @Nullable String program) {
    if (Files.isDirectory(jar)) {
      throw new NdttException(jar + ": is a folder, not a jar");
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      String folder = choose(jar, programs(zip), program).replace('.', '/') + "/";
      return link(jar, folder, filesIn(zip, folder));
    } catch (ZipException e) {
      throw new NdttException(jar + ": is not a jar, or is damaged; copy or build it again", e);
    } catch (IOException e) {
      throw IoFaults.reading(jar.toString(), e);
    }
  }

  /** Returns the packages that hold a program. */
  private static List<String> programs(ZipFile zip) {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(path -> path.endsWith(ENTRY_FILE))
        .map(path -> path.substring(0, path.length() - ENTRY_FILE.length()).replace('/', '.'))
        .filter(ProgramName::isRulesPackage)
        .sorted()
        .toList();
  }

  private static String choose(Path jar, List<String> packages, @Nullable String program) {
    if (packages.isEmpty()) {
      throw new NdttException(
          jar + ": holds no compiled program; ndtt-compile --jar and the Maven plugin make one");
    }
    List<String> matches = packages;
    if (program != null) {
      String wanted = ProgramName.parse(program).rulesPackage();
      matches =
          packages.contains(wanted)
              ? List.of(wanted)
              : packages.stream().filter(name -> name.endsWith("." + wanted)).toList();
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    String problem = matches.isEmpty() ? "no program " + program : "several programs";
    List<String> names = packages.stream().map(ProgramName::ofRulesPackage).toList();
    throw new NdttException(
        "%s: holds %s; name one of %s, as in %s#%s"
            .formatted(jar, problem, String.join(", ", names), jar, names.get(0)));
  }

  private static Map<String, byte[]> filesIn(ZipFile zip, String folder) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (entry.getName().startsWith(folder) && entry.getName().indexOf('/', folder.length()) < 0) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] bytes = in.readAllBytes();
          CRC32 crc = new CRC32();
          crc.update(bytes);
          if (crc.getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
          }
          files.put(entry.getName(), bytes);
        }
      }
    }
    return files;
  }

  /** The schema's version is checked first, and all classes are linked now, not in mid-run. */
  private static CompiledProgram link(Path jar, String folder, Map<String, byte[]> files) {
    byte[] stored = files.get(folder + CompiledProgram.SCHEMA);
    if (stored == null) {
      throw new NdttException(
          jar
              + ": lacks "
              + folder
              + CompiledProgram.SCHEMA
              + "; pack the generated resources too");
    }
    Schema schema;
    try {
      schema = SchemaCodec.read(new ByteArrayInputStream(stored));
    } catch (NdttException e) {
      throw new NdttException(jar + ": " + e.getMessage(), e);
    }
    String entryClass = folder.replace('/', '.') + ProgramName.ENTRY;
    CompiledProgram program = new ProgramImage(entryClass, files).load(jar.toString());
    try {
      Database.link(program, schema);
    } catch (LinkageError | IndexOutOfBoundsException e) {
      throw ProgramImage.misfit(jar.toString(), e);
    }
    return program;
  }
}
