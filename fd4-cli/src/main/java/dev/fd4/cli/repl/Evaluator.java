package dev.fd4.cli.repl;

import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One language as the REPL speaks it, with all that has been defined so far on one back end. */
public interface Evaluator extends AutoCloseable {
  /** Makes an evaluator in which nothing has been defined. */
  interface Factory {
    Evaluator open(Backend backend, Appendable output);
  }

  /** Returns the language's name. */
  String name();

  default String prompt() {
    return name() + "> ";
  }

  /** Returns whether {@code text} stops in the middle of something. */
  boolean isUnfinished(String text);

  /** Returns whether a name may hold {@code c}. */
  boolean isNamePart(char c);

  /** Returns the names that Tab completes. */
  Collection<String> names();

  /** Runs an entry and hands over a line for each result. What ran before a failure is kept. */
  void evaluate(Source entry, Style style, Consumer<String> results);

  /** Runs a file. */
  default void load(Source file) {
    evaluate(file, Style.PLAIN, result -> {});
  }

  /**
   * Makes the definitions of {@code earlier}, an evaluator of the same class, over again. They
   * cannot be copied, since a closure belongs to the back end that made it.
   */
  void redefine(Evaluator earlier);

  /** Returns a line for each of the user's definitions. */
  List<String> browse();

  String type(Source expression);

  /** Returns the term of an expression or, for a defined name, of its definition. */
  String print(Source expression);

  /** Evaluates an expression and writes its value as a term. */
  default String valueAsTerm(Source expression) {
    throw new UsageException(":term is for fd4, simpl and lam");
  }

  /** Returns the code, for {@code target}, of what {@link #print} shows. */
  String listing(Source expression, @Nullable String target);

  /** Returns the name of the machine that traces this language when the back end cannot. */
  String usualMachine();

  /** Steps through an expression. This evaluator's back end must be a machine. */
  Ending trace(Source expression, Observer observer);

  @Override
  default void close() {}
}
