package dev.fd4.cli.io;

/** The command cannot be carried out as given. Its message says why, in the user's terms. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message, null, false, false);
  }
}
