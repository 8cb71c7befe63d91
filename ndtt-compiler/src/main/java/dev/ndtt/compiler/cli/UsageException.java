package dev.ndtt.compiler.cli;

/** A mistake in the arguments of a command, which then exits with status 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a mistake in the given words. */
  public UsageException(String message) {
    super(message);
  }

  /** Reports that a flag's value was refused, for the reason that the refusal gives. */
  public UsageException(Flag flag, RuntimeException refusal) {
    super(named(flag, String.valueOf(refusal.getMessage())), refusal);
  }

  private static String named(Flag flag, String message) {
    return message.startsWith(flag.toString()) ? message : flag + ": " + message;
  }
}
