package dev.ndtt.internal.store;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.IoFaults;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces a file all at once: the bytes go to a temporary name beside it, are forced to the disk,
 * and are then moved into place. A failure at any point leaves the previous file as it was.
 */
public final class AtomicFile {
  private static final int BUFFER = 1 << 16;
  private static final String PREFIX = ".ndtt-";
  private static final String SUFFIX = ".tmp";
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  private AtomicFile() {}

  /** Writes a file's bytes. It may close the stream, but need not. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /** Writes the file, making its folder if need be. A link is followed, not replaced. */
  public static void write(Path file, Content content) {
    try {
      if (isDevice(file)) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER)) {
          content.writeTo(out);
        }
        return;
      }
      Path target = resolve(file);
      Path temporary = createBeside(target);
      try {
        fill(temporary, content);
        keepPermissions(target, temporary);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw IoFaults.writing(file.toString(), e);
    }
  }

  /**
   * Fails now if {@link #write} would later for want of a place or of permission. It also clears
   * that place of what killed processes left half written.
   */
  public static void checkWritable(Path file) {
    try {
      if (!isDevice(file)) {
        Path probe = createBeside(resolve(file));
        Instant now = Files.getLastModifiedTime(probe).toInstant();
        Files.delete(probe);
        deleteAbandoned(probe.resolveSibling("."), now);
      }
    } catch (IOException e) {
      throw IoFaults.writing(file.toString(), e);
    }
  }

  private static void deleteAbandoned(Path folder, Instant now) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
      for (Path file : files) {
        if (Files.getLastModifiedTime(file).toInstant().plus(ABANDONED_AFTER).isBefore(now)) {
          Files.delete(file);
        }
      }
    } catch (IOException | DirectoryIteratorException expected) {
      // They may be another user's, and stand in nobody's way.
    }
  }

  /** A device or a pipe is written in place: a move would put a plain file in its stead. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  private static Path resolve(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new NdttException(file + ": cannot be written: it is a folder; name a file in it");
    }
    Path real;
    try {
      real = file.toRealPath();
    } catch (NoSuchFileException e) {
      return file.toAbsolutePath();
    }
    if (!Files.isWritable(real)) {
      throw new NdttException(file + ": cannot be written: it is read-only");
    }
    return real;
  }

  private static Path createBeside(Path target) throws IOException {
    Path folder = target.getParent();
    if (folder != null && !Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return Files.createFile(target.resolveSibling(PREFIX + unique + SUFFIX));
  }

  private static void fill(Path temporary, Content content) throws IOException {
    try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
      OutputStream out =
          new FilterOutputStream(
              new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER)) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
              this.out.write(bytes, offset, length);
            }

            @Override
            public void close() throws IOException {
              flush();
            }
          };
      content.writeTo(out);
      out.flush();
      channel.force(true);
    }
  }

  private static void keepPermissions(Path previous, Path next) throws IOException {
    if (Files.exists(previous)
        && Files.getFileAttributeView(previous, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(next, Files.getPosixFilePermissions(previous));
    }
  }
}
