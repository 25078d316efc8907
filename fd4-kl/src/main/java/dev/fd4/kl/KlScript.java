package dev.fd4.kl;

import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Interfaces;
import dev.fd4.core.host.Storage;
import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.runtime.Image;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.lang.Builtins;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The frozen state of an engine, with its grants and its limits. Immutable and thread-safe: compile
 * once, and call from any number of threads.
 *
 * <pre>{@code
 * KlScript rules = Kl.builder().library().compile("(defun fee (Total) (max 5 (div Total 10)))");
 * rules.call("fee", 120).asLong(); // 12
 * }</pre>
 *
 * <p>Each call starts from that state. What it sets, defines or writes into a vector is its own,
 * and no other call sees it. Compiled code is shared by all the calls and all the engines that come
 * from one script. So are the host's functions, streams and objects, which must be thread-safe if
 * calls are to overlap.
 *
 * <p>A script that {@link KlBuilder#compile} made can be serialized, as its source and its
 * settings, and is compiled once in each JVM that reads it.
 */
public final class KlScript implements Serializable {
  private static final long serialVersionUID = 1;

  /** What a script was compiled from. */
  record Origin(Source source, Grants grants) {}

  private final transient Image image;
  private final transient Backend backend;
  private final transient Limits limits;
  private final transient @Nullable Origin origin;
  private transient @Nullable UUID identity;

  KlScript(Run run, @Nullable Origin origin) {
    this.image = World.of(run).snapshot();
    this.backend = run.backend();
    this.limits = run.limits();
    this.origin = origin;
  }

  /**
   * Applies the global function of that name, on this thread and with the limits afresh. The
   * arguments are converted as {@link Value#call} says. A function or a vector in the result keeps
   * the state of this call, and is for one thread at a time.
   *
   * @throws dev.fd4.core.EvaluationException if there is no such function, or it fails
   * @throws dev.fd4.core.LimitExceededException if it passes a limit or the thread is interrupted
   */
  public Value call(String function, @Nullable Object... arguments) {
    return newRealm().callOnce(Symbol.of(function), arguments);
  }

  /**
   * Implements an interface, each of whose abstract methods makes a {@link #call}. The method
   * {@code isOnSale} calls the function of that name, or else {@code is-on-sale} or {@code
   * on-sale?}. Its result is converted as {@link Value#as} says.
   *
   * @throws IllegalArgumentException if the type is not an interface, or a method has no function
   *     with as many parameters
   */
  public <T> T as(Class<T> type) {
    if (!type.isInterface()) {
      throw new IllegalArgumentException(type.getName() + " is not an interface");
    }
    Map<Method, Symbol> functions = new HashMap<>();
    newRealm()
        .update(
            run -> {
              for (Method method : Interfaces.abstractMethods(type)) {
                functions.put(method, functionFor(run, method));
              }
            });
    return Interfaces.proxy(
        type,
        (method, arguments) ->
            newRealm().callOnce(Objects.requireNonNull(functions.get(method)), arguments));
  }

  private static Symbol functionFor(Run run, Method method) {
    List<String> names = Interfaces.guestNames(method.getName());
    String fault = null;
    for (String name : names) {
      Symbol symbol = Symbol.of(name);
      if (run.globals().isDefined(symbol)
          && !Builtins.isPredefined(symbol)
          && Deferred.force(run, run.globals().get(symbol)) instanceof Procedure function) {
        if (function.arity() == method.getParameterCount()) {
          return symbol;
        }
        fault = name + " takes " + function.arity();
      }
    }
    List<String> defined = run.globals().names().stream().map(Symbol::name).toList();
    throw new IllegalArgumentException(
        method.getDeclaringClass().getSimpleName()
            + "."
            + method.getName()
            + " needs a function of "
            + method.getParameterCount()
            + (method.getParameterCount() == 1 ? " parameter, but " : " parameters, but ")
            + (fault != null
                ? fault
                : "the script does not define "
                    + String.join(" or ", names)
                    + Spelling.suggestion(Interfaces.kebabCase(method.getName()), defined)));
  }

  /**
   * Returns an engine that starts from this state and keeps its own changes. That takes the same
   * time whatever the size of the script. The caller must close it.
   */
  public KlEngine newEngine() {
    return new KlEngine(newRealm());
  }

  private EngineRealm newRealm() {
    return new EngineRealm(backend, image.newHeir(), limits);
  }

  private synchronized Object writeReplace() throws ObjectStreamException {
    if (origin == null) {
      throw Storage.refusal(
          "a snapshot", "only a script that compile has made has a source to travel as");
    }
    if (identity == null) {
      identity = UUID.randomUUID();
    }
    return new Stored(
        Storage.VERSION,
        identity,
        origin.source(),
        origin.grants().stored(),
        Storage.backend(backend),
        limits);
  }

  /** The serial form of a script. The name of this class and of its components are part of it. */
  private record Stored(
      int version, UUID identity, Source source, StoredGrants grants, Object backend, Limits limits)
      implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      Storage.checkVersion(version);
      return Storage.compileOnce(
          identity,
          source,
          () ->
              grants
                  .builder()
                  .allowUndefined()
                  .backend(Storage.backendOf(backend))
                  .limits(limits)
                  .compile(source));
    }
  }
}
