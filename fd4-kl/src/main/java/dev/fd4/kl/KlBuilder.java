package dev.fd4.kl;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import dev.fd4.kl.lang.Checks;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.runtime.FileAccess;
import dev.fd4.vm.AutoBackend;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Chooses how an engine runs and what its scripts may reach. Reusable, but not thread-safe. A later
 * change does not affect what it has already built.
 */
public final class KlBuilder {
  private final Grants grants = new Grants();
  private boolean allowUndefined;
  private Backend backend = AutoBackend.DEFAULT;
  private Limits limits = Limits.defaults();

  KlBuilder() {}

  /**
   * Chooses the back end by name. The default is {@code auto}.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public KlBuilder backend(String name) {
    return backend(Backend.named(name));
  }

  /** Chooses the back end. */
  public KlBuilder backend(Backend backend) {
    this.backend = requireNonNull(backend);
    return this;
  }

  /** Sets the limits, which apply afresh to each call from Java. */
  public KlBuilder limits(Limits limits) {
    this.limits = requireNonNull(limits);
    return this;
  }

  /** Grants {@code *stinput*}. The engine reads no further than a script asks. */
  public KlBuilder input(InputStream input) {
    grants.input = requireNonNull(input);
    return this;
  }

  /**
   * Grants {@code *stoutput*}. A target that is also an {@link java.io.OutputStream} gets the bytes
   * as they are, and any other gets them decoded as UTF-8. The engine flushes it at the end of each
   * call from Java, and never closes it.
   */
  public KlBuilder output(Appendable output) {
    grants.output = requireNonNull(output);
    return this;
  }

  /** Grants {@code *sterror*}, as {@link #output} does {@code *stoutput*}. */
  public KlBuilder errorOutput(Appendable errorOutput) {
    grants.errorOutput = requireNonNull(errorOutput);
    return this;
  }

  /**
   * Lets {@code open} read and write the regular files under a folder, against which it resolves
   * relative paths. Neither {@code ..}, an absolute path nor a symbolic link leads outside.
   *
   * @throws IllegalArgumentException if there is no such folder
   */
  public KlBuilder root(Path folder) {
    try {
      grants.files = FileAccess.under(folder);
      return this;
    } catch (IOException e) {
      throw new IllegalArgumentException("the root " + folder + " is not a folder", e);
    }
  }

  /** Lets {@code open} reach every file that this process can. It is for trusted scripts. */
  public KlBuilder allFiles() {
    grants.files = FileAccess.ALL;
    return this;
  }

  /**
   * Gives scripts the library: functions on numbers, lists, strings and dictionaries, and printing.
   * A script's own definition of one of its names takes precedence. It costs nothing until used.
   */
  public KlBuilder library() {
    grants.library = true;
    return this;
  }

  /**
   * Lets scripts read what the host passes in. {@code jvm.get} reads a record, a {@code Map}, or a
   * property or a public field of an allowed class. Enums arrive as symbols, collections and arrays
   * as lists, an {@code Optional} as its value or the empty list, a {@code BigDecimal} as a number,
   * and dates and UUIDs as values that can be compared. It grants no other method.
   */
  public KlBuilder allowData() {
    grants.data = true;
    return this;
  }

  /**
   * Allows every public class of a package but the reflective ones, as {@link #allowClass} does
   * one. The packages below it are not included. The thread's context class loader finds the
   * classes.
   *
   * @throws IllegalArgumentException if that is not the name of a package, or it is reflective
   */
  public KlBuilder allowPackage(String name) {
    grants.classes =
        grants.classes.withPackage(name, Thread.currentThread().getContextClassLoader());
    return this;
  }

  /**
   * Lets {@link #compile} and {@link #check} accept a call of a function that nothing defines yet,
   * such as one that {@code eval-kl} or a later engine will.
   */
  public KlBuilder allowUndefined() {
    allowUndefined = true;
    return this;
  }

  /**
   * Lets scripts call the public constructors and methods of a class or an interface, through
   * {@code jvm.apply}, {@code jvm.new} and {@code jvm.invoke}. Members that take or give a
   * reflective object, such as {@code getClass}, stay out of reach.
   *
   * @throws IllegalArgumentException if the class is itself reflective
   */
  public KlBuilder allowClass(Class<?> type) {
    grants.classes = grants.classes.with(type);
    return this;
  }

  /**
   * Allows the class of that binary name, as the thread's context class loader finds it.
   *
   * @throws IllegalArgumentException if there is none, or it is reflective
   */
  public KlBuilder allowClass(String name) {
    try {
      return allowClass(Class.forName(name, false, Thread.currentThread().getContextClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      throw new IllegalArgumentException("there is no Java class named " + name, e);
    }
  }

  /**
   * Defines a host function in each engine, as {@link KlEngine#define} does.
   *
   * @throws IllegalArgumentException if the name is built in or the arity is negative
   */
  public KlBuilder function(String name, int arity, HostFunction function) {
    grants.functions.add(
        new Grants.Hosted(function, EngineRealm.hostFunction(name, arity, function)));
    return this;
  }

  /** Lets scripts send to a mailbox by name, as in {@code (jvm.send name Message)}. */
  public KlBuilder mailbox(String name, Mailbox mailbox) {
    grants.addresses.put(requireNonNull(name), requireNonNull(mailbox));
    return this;
  }

  /** Chooses the mailbox that {@code jvm.receive} reads. By default each engine has a new one. */
  public KlBuilder inbox(Mailbox mailbox) {
    grants.inbox = requireNonNull(mailbox);
    return this;
  }

  /** Returns a new engine, which the caller must close. */
  public KlEngine build() {

    EngineRealm realm = new EngineRealm(backend, new Globals(), limits);
    realm.update(new KlLanguage(grants.copy()::install)::prepare);
    return new KlEngine(realm);
  }

  /**
   * Runs a text once, under the limits, and freezes the result as a script.
   *
   * @throws dev.fd4.core.SyntaxException if any form is malformed
   * @throws dev.fd4.core.TypeException if it calls a function that nothing defines; nothing has run
   * @throws dev.fd4.core.EvaluationException if a form fails
   * @throws dev.fd4.core.LimitExceededException if it passes a limit or the thread is interrupted
   */
  public KlScript compile(String text) {
    return compile(Source.of("<input>", text));
  }

  /** Compiles a named source, as {@link #compile(String)} does. */
  public KlScript compile(Source source) {
    try (KlEngine engine = build()) {
      Meter.within(limits, () -> engine.eval(checked(engine, source)));
      return engine
          .realm()
          .within(run -> new KlScript(run, new KlScript.Origin(source, grants.copy())));
    }
  }

  /**
   * Makes the checks that {@link #compile} does, but runs nothing. It returns a warning for each
   * capitalised symbol that is one slip from a variable in scope.
   */
  public List<String> check(Source source) {
    try (KlEngine engine = build()) {
      return Meter.within(
          limits,
          () -> {
            checked(engine, source);
            return List.copyOf(KlLanguage.warnings(source));
          });
    }
  }

  private Term checked(KlEngine engine, Source source) {
    Term program = EngineRealm.KLAMBDA.compile(source);
    if (!allowUndefined) {
      Checks.calls(program, engine.functionNames(), grants::advice);
    }
    return program;
  }

  /**
   * Returns KLambda with these grants, for {@link dev.fd4.core.Program#builder}: compile once, and
   * each run starts from fresh globals. The program's builder then chooses the back end, the limits
   * and where {@code *stoutput*} goes.
   */
  public Language language() {
    return grants.copy().language();
  }
}
