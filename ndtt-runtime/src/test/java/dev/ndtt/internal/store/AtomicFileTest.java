package dev.ndtt.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  private List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void aFailedWriteLeavesThePreviousFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("weights"), "previous");
    AtomicFile.Content fillsTheDisk =
        out -> {
          out.write(new byte[200_000]);
          throw new IOException("No space left on device");
        };
    NdttException fault =
        assertThrows(NdttException.class, () -> AtomicFile.write(file, fillsTheDisk));
    assertEquals(file + ": cannot be written: No space left on device", fault.getMessage());
    assertEquals("previous", Files.readString(file));
    assertEquals(List.of(file), listing());
  }

  @Test
  void makesTheFolderAndLetsTheContentCloseTheStream() throws IOException {
    Path file = folder.resolve("new/weights");
    AtomicFile.write(
        file,
        out -> {
          try (out) {
            out.write(7);
          }
        });
    assertArrayEquals(new byte[] {7}, Files.readAllBytes(file));
  }

  @Test
  void findsAnUnwritablePlaceAheadOfTime() throws IOException {
    AtomicFile.checkWritable(folder.resolve("weights"));
    assertEquals(List.of(), listing());
    Path plain = Files.createFile(folder.resolve("plain"));
    assertThrows(NdttException.class, () -> AtomicFile.checkWritable(folder));
    assertThrows(NdttException.class, () -> AtomicFile.checkWritable(plain.resolve("weights")));
    assertThrows(
        NdttException.class, () -> AtomicFile.checkWritable(folder.resolve("w".repeat(300))));
  }

  @Test
  void clearsAwayOnlyItsOwnAbandonedFiles() throws IOException {
    FileTime yesterday = FileTime.from(Instant.now().minus(Duration.ofDays(1)));
    Files.setLastModifiedTime(Files.createFile(folder.resolve(".ndtt-1a.tmp")), yesterday);
    Path other = Files.setLastModifiedTime(Files.createFile(folder.resolve("a.tmp")), yesterday);
    Path inUse = Files.createFile(folder.resolve(".ndtt-2b.tmp"));
    AtomicFile.checkWritable(folder.resolve("weights"));
    assertEquals(Set.of(other, inUse), Set.copyOf(listing()));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX permissions and links")
  void keepsLinksAndPermissions() throws IOException {
    Path file = Files.createFile(folder.resolve("weights"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file);
    AtomicFile.write(link, new byte[] {1});
    assertTrue(Files.isSymbolicLink(link));
    assertEquals(1, Files.size(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }
}
