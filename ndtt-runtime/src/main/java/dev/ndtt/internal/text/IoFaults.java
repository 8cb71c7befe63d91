package dev.ndtt.internal.text;

import dev.ndtt.NdttException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.zip.ZipException;

/** Words the failures of files for a user. */
public final class IoFaults {
  private IoFaults() {}

  public static NdttException reading(String file, IOException failure) {
    return new NdttException(file + ": cannot be read: " + cause(failure, "file"), failure);
  }

  public static NdttException writing(String file, IOException failure) {
    return new NdttException(file + ": cannot be written: " + cause(failure, "folder"), failure);
  }

  private static String cause(IOException failure, String missing) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such " + missing;
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof EOFException) {
      return "it is cut off; copy or download it again";
    }
    if (failure instanceof ZipException) {
      return "its compressed data is damaged; copy or download it again";
    }
    if (failure instanceof CharacterCodingException) {
      return "it starts as UTF-16 or UTF-32 but is cut off or damaged; save it as UTF-8";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, failure.getClass().getSimpleName());
  }
}
