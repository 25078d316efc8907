package dev.fd4.vm.register.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When functions move from the interpreter to JVM bytecode.
 *
 * @param threshold the calls and loop turns that the first function is interpreted for
 * @param translators makes the translator of each unit; null if nothing is ever translated
 * @param frames the most translated frames on the Java stack, or 0 for as many as fit
 */
public record Tiering(int threshold, @Nullable Function<Unit, Translator> translators, int frames) {
  /** Interpret everything. */
  public static final Tiering NEVER = new Tiering(Integer.MAX_VALUE, null, 0);

  /** How much less the functions after the first need, and how much more they may come to need. */
  private static final int LEAST_SHARE = 6;

  private static final int MAX_FACTOR = 64;

  /** The instructions that HotSpot compiles without falling behind. */
  private static final double BACKLOG = 500;

  /**
   * Returns the calls that a function needs once so many instructions have been translated. The
   * first function shows that the program is long-running, so those around it follow soon, which
   * spares them the crossings between the two kinds of code. But HotSpot has to compile each, and
   * until then a translation is slower than the interpreter, so in a large program they need ever
   * more.
   */
  int threshold(long translated) {
    double load = translated / BACKLOG;
    return translated == 0
        ? threshold
        : (int) Math.min((double) MAX_FACTOR * threshold, leastThreshold() * (1 + load * load));
  }

  int leastThreshold() {
    return threshold - threshold / LEAST_SHARE * (LEAST_SHARE - 1);
  }

  /** Returns how many frames of a recursion are saved before it is taken to be deep. */
  int deepRecursion() {
    return frames == 0 ? 2000 : frames;
  }

  /** Translates the functions of one unit. Calls to it hold the unit's lock. */
  public interface Translator {
    /**
     * Returns the translation, or null if the function is too large for one.
     *
     * @param integers which arguments of the call that prompted it are integers
     */
    @Nullable EntryPoints translate(Routine code, boolean[] integers);
  }
}
