package dev.fd4.core.backend;

import dev.fd4.core.Language;
import dev.fd4.core.runtime.Providers;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A kind of bytecode file: {@code macchina} for {@code .bc} and {@code svml} for {@code .svm}.
 * Thread-safe.
 *
 * <pre>{@code
 * BytecodeFormat format = BytecodeFormat.named("macchina");
 * byte[] file = format.write(Fd4.compile("40 + 2").term(), Language.named("fd4"));
 * Fd4.builder().load(format.read("sum.bc", file)).run().value().asLong() // 42
 * }</pre>
 */
public interface BytecodeFormat {
  /** Returns the name that {@code --target} takes. */
  String name();

  /** Returns the endings of its files, without the dot; the first is the one written. */
  List<String> extensions();

  /**
   * Compiles a closed term and, if the format has room for it, records its language.
   *
   * @throws dev.fd4.core.SyntaxException if the format cannot hold the term
   */
  byte[] write(Term term, Language language);

  /**
   * Verifies a file.
   *
   * @param fileName what messages call it
   * @throws dev.fd4.core.SyntaxException if it is ill-formed, with the offset of the fault
   */
  Loaded read(String fileName, byte[] bytes);

  /**
   * A verified file. It runs in a {@link Run} whose back end is {@link #machine}. The position of a
   * run-time error is a line of the {@link #listing}. Immutable and thread-safe.
   */
  interface Loaded extends Executable {
    /** Returns the one back end that runs it. */
    Machine machine();

    /** Starts it, to be watched one transition at a time. */
    Stepper start(Run run);

    /** Returns its instructions as text. */
    String listing();

    /** Returns the name of the language that it was compiled from, if the file records that. */
    default Optional<String> language() {
      return Optional.empty();
    }
  }

  /** Returns the formats on the class or module path. */
  static List<BytecodeFormat> all() {
    return Providers.of(BytecodeFormat.class, "vm.macchina.BcFormat", "simpl.svml.SvmFormat");
  }

  /**
   * Returns the format of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  static BytecodeFormat named(String name) {
    List<String> names = new ArrayList<>();
    for (BytecodeFormat format : all()) {
      if (format.name().equals(name)) {
        return format;
      }
      names.add(format.name());
    }
    throw new IllegalArgumentException(
        "'" + name + "' has no file format; choose one of " + String.join(", ", names));
  }
}
