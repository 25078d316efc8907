package dev.fd4.core;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Providers;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import java.util.List;
import java.util.ServiceLoader;

/**
 * A front end: it turns source text into a closed {@link Term}. Languages are found through {@link
 * ServiceLoader}. Implementations must be thread-safe.
 */
public interface Language {
  /** Returns the name that {@code --lang} takes. */
  String name();

  /** Returns the endings of this language's files, without the dot. */
  List<String> extensions();

  /**
   * Parses and checks a program.
   *
   * @throws Fd4Exception if it is ill-formed, ill-typed or too large
   */
  Term compile(Source source);

  /** Checks a program and returns the lines that {@code fd4 check} prints for it. */
  List<String> check(Source source);

  /** Defines, in the fresh globals of {@code run}, what every program may take for granted. */
  default void prepare(Run run) {}

  /** Lets go of what a program held, such as open files, however its run ended. */
  default void finish(Run run) {}

  /** Writes a run-time value as this language does. */
  default String show(Object value) {
    return Notation.show(value);
  }

  /**
   * Writes a closed term as source text where this language can, and otherwise as an S-expression.
   */
  default String print(Term term) {
    return term.toString();
  }

  /** Returns whether running a file prints its value, as for a language that cannot print. */
  default boolean printsValue() {
    return false;
  }

  /** Returns the languages on the class or module path. */
  static List<Language> all() {
    return Providers.of(
        Language.class,
        "core.fd4.Fd4Language",
        "kl.lang.KlLanguage",
        "simpl.lang.SimplLanguage",
        "secd.lam.LambdaBoolLanguage");
  }

  /**
   * Returns the language of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  static Language named(String name) {
    List<Language> all = all();
    for (Language language : all) {
      if (language.name().equals(name)) {
        return language;
      }
    }
    List<String> names = all.stream().map(Language::name).sorted().toList();
    throw new IllegalArgumentException(
        "unknown language '" + name + "'; choose one of " + String.join(", ", names));
  }
}
