package dev.fd4.core.host;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Image;
import dev.fd4.core.runtime.Linking;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.TypedLanguage;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiled code, with the globals that each of its runs starts from. Thread-safe. */
public final class Launcher {
  private final Language language;
  private final Backend backend;
  private final Executable code;

  /** The prepared globals; null if each run prepares its own. */
  private final @Nullable Image image;

  public Launcher(Language language, Backend backend, Executable code) {
    this(language, backend, code, null);
  }

  private Launcher(Language language, Backend backend, Executable code, @Nullable Image image) {
    this.language = language;
    this.backend = backend;
    this.code = code;
    this.image = image;
  }

  /** Compiles a closed term. Where linking is costly, its first definitions are made now, once. */
  public static Launcher compile(Language language, Backend backend, Term term) {
    if (!(language instanceof Staged staged && backend instanceof Linking linking)) {
      return new Launcher(language, backend, backend.compile(term));
    }
    List<Term> terms = term instanceof Term.Seq sequence ? sequence.terms() : List.of(term);
    int first = Math.min(staged.definitions(terms), terms.size() - 1);
    Run run = new Run(backend, new Globals(), Limits.defaults(), Writer.nullWriter());
    language.prepare(run);
    if (first > 0) {
      // They are no steps of any run, so their account stays shut, and compiling draws on the
      // caller's.
      backend.compile(new Term.Seq(terms.subList(0, first), term.span())).execute(run);
    }
    Image image = World.of(run).snapshot();
    Term rest = new Term.Seq(terms.subList(first, terms.size()), term.span());
    return new Launcher(language, backend, linking.link(rest, image), image);
  }

  public Backend backend() {
    return backend;
  }

  /**
   * Runs the code in globals of its own.
   *
   * @param output where the run prints
   * @param later where a typed function prints when Java calls it afterwards
   */
  public Value run(
      Contract contract, Limits limits, Appendable output, @Nullable Appendable later) {
    if (language instanceof TypedLanguage) {
      SharedRealm realm = new SharedRealm(language, backend, limits, later);
      return realm.wrap(evaluate(realm.newRun(output)), contract);
    }
    ExclusiveRealm realm =
        new ExclusiveRealm(
            language,
            new Run(backend, image == null ? new Globals() : image.newHeir(), limits, output));
    Run run = realm.acquire();
    try {
      return realm.wrap(evaluate(run), contract);
    } finally {
      realm.release(run);
    }
  }

  private Object evaluate(Run run) {
    Object value;
    try {
      if (image == null) {
        language.prepare(run);
      }
      value = run.evaluate(code);
    } catch (RuntimeException | Error failure) {
      try {
        language.finish(run);
      } catch (RuntimeException later) {
        failure.addSuppressed(later);
      }
      throw failure;
    }
    language.finish(run);
    return value;
  }
}
