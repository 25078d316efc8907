package dev.fd4.kl;

import dev.fd4.kl.lang.Reader;

/**
 * The entry point to KLambda. Thread-safe.
 *
 * <pre>{@code
 * try (KlEngine kl = Kl.engine()) {
 *   kl.eval("(defun twice (F X) (F (F X)))");
 *   kl.eval("(twice (+ 3) 1)").asLong(); // 7
 * }
 * }</pre>
 */
public final class Kl {
  private Kl() {}

  /** Returns a new engine whose scripts reach no file, no standard stream and no Java class. */
  public static KlEngine engine() {
    return builder().build();
  }

  /** Returns a builder of engines, which starts with nothing granted. */
  public static KlBuilder builder() {
    return new KlBuilder();
  }

  /**
   * Returns whether {@code text} leaves no parenthesis, string or comment open, which is when a
   * REPL should stop asking for more lines.
   */
  public static boolean isComplete(String text) {
    return Reader.isComplete(text);
  }
}
