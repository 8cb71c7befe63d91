package dev.ndtt.compiler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;

/** Makes a folder into which no other user can put code. */
final class PrivateFolder {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");

  private PrivateFolder() {}

  /**
   * Makes the folder if need be. Where there are no POSIX permissions, it inherits those of the
   * user's profile.
   *
   * @throws IOException if it cannot be made, or others may have written to it
   */
  static void prepare(Path folder) throws IOException {
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(folder);
      return;
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
    }
    PosixFileAttributes attributes =
        Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (attributes.isSymbolicLink()) {
      throw new IOException("it is a link");
    }
    if (attributes.permissions().contains(PosixFilePermission.GROUP_WRITE)
        || attributes.permissions().contains(PosixFilePermission.OTHERS_WRITE)) {
      throw new IOException("other users can write to it");
    }
    if (!isThisUser(attributes.owner(), folder)) {
      throw new IOException("it belongs to another user");
    }
    if (!OWNER_ONLY.containsAll(attributes.permissions())) {
      Files.setPosixFilePermissions(folder, OWNER_ONLY);
    }
  }

  /** A user in a container may have no name; the owner of a new file then tells who it is. */
  private static boolean isThisUser(UserPrincipal owner, Path folder) throws IOException {
    if (owner.getName().equals(System.getProperty("user.name"))) {
      return true;
    }
    Path probe = Files.createTempFile(folder, "owner", ".tmp");
    try {
      return Files.getOwner(probe).equals(owner);
    } finally {
      Files.delete(probe);
    }
  }
}
