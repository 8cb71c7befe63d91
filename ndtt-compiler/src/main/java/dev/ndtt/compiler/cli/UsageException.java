package dev.ndtt.compiler.cli;

/** A mistake in the arguments of a command, which then exits with status 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a mistake in the given words. */
  public UsageException(String message) {
    super(message);
  }
}
