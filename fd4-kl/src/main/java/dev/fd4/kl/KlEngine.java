package dev.fd4.kl;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.HostFunction;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.kl.library.Library;
import dev.fd4.kl.runtime.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A KLambda world: global functions, global values and open files, shared with no other engine. It
 * stays usable after any error or limit. Java objects are converted as {@link Value#call} says.
 *
 * <p>An engine is for one thread at a time, though not always the same one. A call made while
 * another thread is inside, or after {@link #close}, throws {@link IllegalStateException}. A host
 * function may call back into its engine.
 */
public final class KlEngine implements AutoCloseable {
  private final EngineRealm realm;
  private final PostOffice.Inbox inbox;
  private BiConsumer<Run, Primitive> onDefine = (run, primitive) -> {};

  KlEngine(EngineRealm realm) {
    this.realm = realm;
    this.inbox = realm.within(PostOffice.Inbox::of);
  }

  /** Has {@code listener} told of each later {@link #define}. */
  void onDefine(BiConsumer<Run, Primitive> listener) {
    onDefine = listener;
  }

  EngineRealm realm() {
    return realm;
  }

  /**
   * Runs the forms of {@code text} and returns the value of the last.
   *
   * @throws SyntaxException if any form is malformed, in which case none runs
   * @throws EvaluationException if one fails
   * @throws LimitExceededException if they pass a limit or the thread is interrupted
   */
  public Value eval(String text) {
    return eval(Source.of("<input>", text));
  }

  /** Runs a named source, as {@link #eval(String)} does. */
  public Value eval(Source source) {
    return realm.wrap(
        realm.within(
            run ->
                run.evaluate(
                    unused ->
                        run.backend().compile(realm.language().compile(source)).execute(run))));
  }

  /** Runs a closed term, such as KLambda text that was read once for many engines. */
  public Value eval(Term term) {
    return realm.wrap(
        realm.within(run -> run.evaluate(unused -> run.backend().compile(term).execute(run))));
  }

  /**
   * Runs a file, as {@link #eval(String)} does. It is the host that reads it, so it need not lie
   * under the root.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Value load(Path file) {
    return eval(read(file));
  }

  /**
   * Applies the global function of that name.
   *
   * @throws EvaluationException if there is none, or it fails
   * @throws LimitExceededException if it passes a limit or the thread is interrupted
   */
  public Value call(String function, @Nullable Object... arguments) {
    return realm.call(Symbol.of(function), arguments, false);
  }

  /**
   * Returns the global function of that name as it is defined now, if there is one. {@link
   * Value#as} makes any functional interface of it.
   */
  public Optional<Value> function(String name) {
    Symbol symbol = Symbol.of(name);
    return realm.within(
        run ->
            Optional.ofNullable(World.of(run).function(symbol))
                .map(found -> realm.wrap(Deferred.force(run, found))));
  }

  /**
   * Defines or redefines a global function in Java. It curries like any other.
   *
   * @throws IllegalArgumentException if the name is built in or the arity is negative
   */
  public void define(String name, int arity, HostFunction function) {
    Primitive primitive = EngineRealm.hostFunction(name, arity, function);
    realm.update(
        run -> {
          run.globals().define(Symbol.of(name), primitive);
          onDefine.accept(run, primitive);
        });
  }

  /** Returns what {@code (value name)} would, if it has been set. */
  public Optional<Value> get(String name) {
    return realm.within(
        run -> Optional.ofNullable(Environment.of(run).get(Symbol.of(name))).map(realm::wrap));
  }

  /** Does what {@code (set name value)} would. */
  public void set(String name, @Nullable Object value) {
    realm.update(
        run -> {
          Object raw = realm.toGuest(value);
          MemoryAccount.receive(run, raw);
          Environment.of(run).set(Symbol.of(name), raw);
        });
  }

  /** Takes away the global value of that name, if there is one. */
  public void unset(String name) {
    realm.update(run -> Environment.of(run).unset(Symbol.of(name)));
  }

  /** Returns the names that have a global value now, in order. */
  public Set<String> valueNames() {
    return realm.within(run -> names(Environment.of(run).names()));
  }

  /**
   * Returns the names of the global functions now, the primitives and the library included, in
   * order.
   */
  public Set<String> functionNames() {
    return realm.within(KlEngine::functionNames);
  }

  static Set<String> functionNames(Run run) {
    Set<String> names = new TreeSet<>(names(run.globals().names()));
    if (World.of(run).rules().library() instanceof Library) {
      names.addAll(Library.names());
    }
    return Collections.unmodifiableSet(names);
  }

  /** Grants or redirects {@code *stinput*}; see {@link KlBuilder#input}. */
  public void setInput(InputStream input) {
    realm.update(run -> Environment.of(run).input().connect(requireNonNull(input), true));
  }

  /** Grants or redirects {@code *stoutput*}; see {@link KlBuilder#output}. */
  public void setOutput(Appendable output) {
    realm.update(run -> Environment.of(run).output().connect(requireNonNull(output)));
  }

  /** Grants or redirects {@code *sterror*}; see {@link KlBuilder#errorOutput}. */
  public void setErrorOutput(Appendable output) {
    realm.update(run -> Environment.of(run).errorOutput().connect(requireNonNull(output)));
  }

  /** Returns the mailbox that {@code jvm.receive} reads. Any thread may ask, at any time. */
  public Mailbox inbox() {
    return inbox.get();
  }

  /**
   * Freezes the engine's functions, values and vectors as they are now, with its grants and limits.
   * The engine goes on, and nothing that it does afterwards shows in the script.
   *
   * @throws IllegalStateException if its back end cannot share code between engines
   */
  public KlScript snapshot() {
    return realm.within(run -> new KlScript(run, null));
  }

  /**
   * Closes the files that scripts left open, and lets go of all that they keep. The standard
   * streams are flushed and stay open. Closing again does nothing.
   *
   * @throws EvaluationException if a file cannot be written; the others are closed all the same
   */
  @Override
  public void close() {
    realm.close();
    inbox.discard();
  }

  static Source read(Path file) {
    try {
      return Source.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Set<String> names(Set<Symbol> symbols) {
    Set<String> names = new TreeSet<>();
    symbols.forEach(symbol -> names.add(symbol.name()));
    return Collections.unmodifiableSet(names);
  }
}
