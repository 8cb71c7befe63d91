package dev.ndtt.spark.internal.job;

import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.IoFaults;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Small files that the driver reads and writes. A name with a scheme, such as {@code hdfs://}, is
 * on that file system; any other is on the driver's own.
 */
public record Storage(Configuration hadoop) {
  public boolean exists(String name) {
    try {
      return isLocal(name) ? Files.exists(local(name)) : system(name).exists(new Path(name));
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
  }

  public byte[] read(String name) {
    try (InputStream in =
        isLocal(name) ? Files.newInputStream(local(name)) : system(name).open(new Path(name))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
  }

  /** Lets a reader of local files read one that may be elsewhere. */
  <T> T read(String name, Function<java.nio.file.Path, T> reader) {
    return isLocal(name) ? reader.apply(local(name)) : throughFile(read(name), reader);
  }

  /** Writes under another name first, so that a failure never leaves half a file. */
  public void write(String name, byte[] bytes) {
    if (isLocal(name)) {
      AtomicFile.write(local(name), bytes);
      return;
    }
    try {
      FileSystem system = system(name);
      Path file = new Path(name);
      Path draft = file.suffix("." + UUID.randomUUID() + ".tmp");
      try (OutputStream out = system.create(draft)) {
        out.write(bytes);
      }
      if (system.exists(file) && system.getFileStatus(file).isDirectory()) {
        system.delete(draft, false);
        throw new IOException("it is a folder");
      }
      // Most of Hadoop's file systems do not rename over a file.
      if (!system.rename(draft, file)
          && !(system.delete(file, false) && system.rename(draft, file))) {
        throw new IOException("its content is left in " + draft);
      }
    } catch (IOException e) {
      throw IoFaults.writing(name, e);
    }
  }

  /** Lets a writer of local files write one that may be elsewhere. */
  void write(String name, Consumer<java.nio.file.Path> writer) {
    if (isLocal(name)) {
      writer.accept(local(name));
    } else {
      write(name, written(writer));
    }
  }

  /** Fails now if writing would fail after hours of work. */
  public void checkWritable(String name) {
    if (isLocal(name)) {
      AtomicFile.checkWritable(local(name));
    } else {
      String probe = name + "." + UUID.randomUUID();
      write(probe, new byte[0]);
      delete(probe);
    }
  }

  public void delete(String name) {
    try {
      if (isLocal(name)) {
        Files.deleteIfExists(local(name));
      } else {
        system(name).delete(new Path(name), false);
      }
    } catch (IOException e) {
      throw IoFaults.writing(name, e);
    }
  }

  /** Returns what a writer of local files writes. */
  static byte[] written(Consumer<java.nio.file.Path> writer) {
    return throughFile(
        new byte[0],
        file -> {
          writer.accept(file);
          try {
            return Files.readAllBytes(file);
          } catch (IOException e) {
            throw IoFaults.reading(file.toString(), e);
          }
        });
  }

  /** Hands bytes to a reader of local files. */
  static <T> T throughFile(byte[] bytes, Function<java.nio.file.Path, T> reader) {
    try {
      java.nio.file.Path file = Files.createTempFile("ndtt-", "");
      try {
        return reader.apply(Files.write(file, bytes));
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw IoFaults.writing(System.getProperty("java.io.tmpdir"), e);
    }
  }

  public static boolean isLocal(String name) {
    // One letter before the colon is a drive.
    return !name.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  private static java.nio.file.Path local(String name) {
    return Arguments.toPath(name);
  }

  private FileSystem system(String name) throws IOException {
    FileSystem system = new Path(name).getFileSystem(hadoop);
    // Checksum files beside the weights would go stale when ndtt itself replaces them.
    return system instanceof LocalFileSystem own ? own.getRaw() : system;
  }
}
