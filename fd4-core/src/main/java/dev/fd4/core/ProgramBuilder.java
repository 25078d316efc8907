package dev.fd4.core;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.host.Contract;
import dev.fd4.core.host.HostScope;
import dev.fd4.core.host.Launcher;
import dev.fd4.core.host.SharedRealm;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.types.Type;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how programs are compiled and run. A later change does not affect what it has already
 * built. Reusable, but not thread-safe.
 *
 * <p>Host functions, host values and sessions are for FD4, simPL and λ-bool, whose compilers check
 * each use against the type given here. With any other language those methods throw {@link
 * UnsupportedOperationException}; KLambda has a builder of its own. They throw {@link
 * IllegalArgumentException} for a name or a type that the language does not have.
 */
public final class ProgramBuilder {
  /** What messages call a text that has no name. */
  static final String TEXT_NAME = "<input>";

  private final Language language;
  private final @Nullable HostScope host;
  private final List<Recipe.Hosted> hosted = new ArrayList<>();
  private @Nullable Backend backend;
  private Limits limits = Limits.defaults();
  private @Nullable Appendable output;

  ProgramBuilder(Language language) {
    this.language = language;
    this.host = language instanceof TypedLanguage typed ? new HostScope(typed) : null;
  }

  /**
   * Chooses the back end by name. The default is {@link Backend#standard}.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public ProgramBuilder backend(String name) {
    return backend(Backend.named(name));
  }

  /** Chooses the back end. */
  public ProgramBuilder backend(Backend backend) {
    this.backend = requireNonNull(backend);
    return this;
  }

  /**
   * Sets the limits of each run. Those on time and on allocation also hold for each compilation.
   */
  public ProgramBuilder limits(Limits limits) {
    this.limits = requireNonNull(limits);
    return this;
  }

  /**
   * Sends what programs print to {@code output}, as they go, rather than to {@link Result#output}.
   * It is neither flushed nor closed, and must be thread-safe if runs are to overlap.
   */
  public ProgramBuilder output(Appendable output) {
    this.output = requireNonNull(output);
    return this;
  }

  /** Gives programs a function from a number to a number. */
  public ProgramBuilder function(String name, LongUnaryOperator function) {
    HostFunction call = arguments -> function.applyAsLong(arguments.get(0).asLong());
    return define(name, host().numeric(1), call, function);
  }

  /** Gives programs a function from two numbers to a number. */
  public ProgramBuilder function(String name, LongBinaryOperator function) {
    HostFunction call =
        arguments -> function.applyAsLong(arguments.get(0).asLong(), arguments.get(1).asLong());
    return define(name, host().numeric(2), call, function);
  }

  /**
   * Gives programs a function of any type, such as {@code (Nat -> Nat) -> Nat -> Nat}. It is called
   * once it has an argument for each outer arrow. A result of another type is a run-time error.
   */
  public ProgramBuilder function(String name, String type, HostFunction function) {
    Type parsed = host().parseType(type);
    if (!parsed.isFunction()) {
      throw new IllegalArgumentException("'" + type + "' is not a function type");
    }
    return define(name, parsed, function);
  }

  /** Gives programs a number. */
  public ProgramBuilder value(String name, long value) {
    return define(name, host().numeric(0), value);
  }

  /** Gives programs a truth value. */
  public ProgramBuilder value(String name, boolean value) {
    return define(name, host().truth(), value);
  }

  /**
   * Gives programs a value of any type, converted as the arguments of {@link Value#call} are. It
   * may be a function of another program, in any language.
   */
  public ProgramBuilder value(String name, String type, Object value) {
    return define(name, host().parseType(type), value);
  }

  private ProgramBuilder define(String name, Type type, Object value) {
    return define(name, type, value, value);
  }

  private ProgramBuilder define(String name, Type type, Object value, Object asGiven) {
    host().define(name, type, requireNonNull(value));
    hosted.add(new Recipe.Hosted(name, type.toString(), asGiven));
    return this;
  }

  /**
   * Compiles a program's text.
   *
   * @throws Fd4Exception if it is ill-formed, ill-typed or too large
   */
  public Program compile(String text) {
    return compile(Source.of(TEXT_NAME, text));
  }

  /**
   * Compiles a file.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Program compile(Path file) {
    try {
      return compile(Source.read(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles a named source. */
  public Program compile(Source source) {
    Recipe recipe = new Recipe(language, source, hosted);
    return Meter.within(
        limits,
        () ->
            host == null
                ? compile(language.compile(source), Contract.ANY, recipe)
                : compile(host.compile(source), host.contract(source), recipe));
  }

  /** Compiles a closed term. Nothing is known of the type of its value. */
  public Program compile(Term term) {
    return Meter.within(limits, () -> compile(term, Contract.ANY, null));
  }

  private Program compile(Term term, Contract contract, @Nullable Recipe recipe) {
    return new Program(
        term, Launcher.compile(language, chosenBackend(), term), contract, limits, output, recipe);
  }

  /**
   * Returns the program in a bytecode file. It runs on the file's own machine, whatever back end
   * was chosen.
   */
  public Program load(BytecodeFormat.Loaded file) {
    return new Program(
        null, new Launcher(language, file.machine(), file), Contract.ANY, limits, output, null);
  }

  /** Starts a session in which nothing is defined but the host's functions and values. */
  public Session session() {
    SharedRealm realm = new SharedRealm(language, chosenBackend(), limits, output);
    return new Session(host().topLevel(realm), limits, output);
  }

  private Backend chosenBackend() {
    return backend == null ? Backend.standard() : backend;
  }

  private HostScope host() {
    if (host == null) {
      throw new UnsupportedOperationException(language.name() + " is not a typed language");
    }
    return host;
  }
}
