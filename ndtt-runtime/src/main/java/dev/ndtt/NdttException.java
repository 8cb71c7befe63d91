package dev.ndtt;

/**
 * A fault in a program, in data or in a stored file. The message names the place and the cause, and
 * is fit to show to a user without a stack trace.
 */
public class NdttException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault in the given words. */
  public NdttException(String message) {
    super(message);
  }

  /** Reports a fault in the given words, keeping the failure behind it. */
  public NdttException(String message, Throwable cause) {
    super(message, cause);
  }
}
