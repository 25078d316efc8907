package dev.fd4.vm.register.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When functions move from the interpreter to JVM bytecode.
 *
 * @param threshold the calls and loop turns that a function is interpreted for, at the least
 * @param translators makes the translator of each unit; null if nothing is ever translated
 * @param frames the most translated frames on the Java stack, or 0 for as many as fit
 */
public record Tiering(int threshold, @Nullable Function<Unit, Translator> translators, int frames) {
  /** Interpret everything. */
  public static final Tiering NEVER = new Tiering(Integer.MAX_VALUE, null, 0);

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
