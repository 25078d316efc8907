package dev.fd4.core.script;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.host.Interfaces;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.script.Workspace.Settings;
import dev.fd4.core.term.Symbol;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/**
 * The JSR-223 engine of every language. Each set of engine-scope bindings has a {@link Workspace}
 * of its own, so a script that is run with other bindings leaves the engine's own untouched.
 */
final class Engine extends AbstractScriptEngine implements Compilable, Invocable {
  /** How the names of the attributes that configure the engine begin. */
  static final String SETTINGS = "fd4.";

  /** The attribute that, if it is true, lets KLambda read the host's data. */
  private static final String DATA = "fd4.data";

  /** The attribute that holds the {@link Limits} of each call. */
  private static final String LIMITS = "fd4.limits";

  /** The attribute that holds the name of the back end. */
  private static final String BACKEND = "fd4.backend";

  /** The attribute that holds the place of Shen's kernel. */
  private static final String KERNEL = "fd4.kernel";

  private record State(Settings settings, Mirror mirror) {}

  private final EngineFactory factory;

  private final States<State> states = new States<>();

  Engine(EngineFactory factory) {
    super(new States.OwnBindings());
    this.factory = factory;
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public Bindings createBindings() {
    return new States.OwnBindings();
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext context) throws ScriptException {
    requireNonNull(script);
    return toJava(within(context, workspace -> workspace.eval(source(script, context))));
  }

  @Override
  public @Nullable Object eval(Reader script, ScriptContext context) throws ScriptException {
    return eval(read(script), context);
  }

  @Override
  public CompiledScript compile(String text) throws ScriptException {
    requireNonNull(text);
    Settings settings = settings(context);
    Workspace.Script script;
    try {
      Workspace scratch = factory.newWorkspace(settings);
      script = Meter.within(settings.limits(), () -> scratch.compile(source(text, context)));
    } catch (Fd4Exception e) {
      throw failure(e.reason(), e);
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new ScriptException(e);
    }
    return new CompiledScript() {
      @Override
      public @Nullable Object eval(ScriptContext context) throws ScriptException {
        return toJava(within(context, script::run));
      }

      @Override
      public ScriptEngine getEngine() {
        return Engine.this;
      }
    };
  }

  @Override
  public CompiledScript compile(Reader script) throws ScriptException {
    return compile(read(script));
  }

  @Override
  public Object invokeFunction(String name, @Nullable Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(name, List.of(), arguments).toJava();
  }

  /** The languages have no methods: a guest value is the first argument of a function. */
  @Override
  public Object invokeMethod(Object self, String name, @Nullable Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(name, receiver(self), arguments).toJava();
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return implement(type, List.of());
  }

  @Override
  public <T> @Nullable T getInterface(Object self, Class<T> type) {
    // A host may offer whatever a script's last form gave, and then ask again without it.
    boolean data =
        self instanceof Symbol
            || self instanceof Number
            || self instanceof Boolean
            || self instanceof String
            || self instanceof List;
    return data ? null : implement(type, receiver(self));
  }

  private static List<Object> receiver(@Nullable Object self) {
    if (!(self instanceof Value)) {
      throw new IllegalArgumentException("the object is not a function or a vector of a script");
    }
    return List.of(self);
  }

  private Value invoke(String name, List<Object> first, @Nullable Object @Nullable [] rest)
      throws ScriptException, NoSuchMethodException {
    requireNonNull(name);
    List<@Nullable Object> all = new ArrayList<>(first);
    if (rest != null) {
      all.addAll(Arrays.asList(rest));
    }
    try {
      return within(context, workspace -> workspace.invoke(name, all.toArray()))
          .orElseThrow(() -> new NoSuchMethodException("there is no function named " + name));
    } catch (IllegalArgumentException e) {
      throw new NoSuchMethodException(name + ": " + e.getMessage());
    }
  }

  private <T> @Nullable T implement(@Nullable Class<T> type, List<Object> first) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException(type + " is not an interface");
    }
    Map<Method, String> functions = new HashMap<>();
    for (Method method : Interfaces.abstractMethods(type)) {
      Optional<String> name =
          Interfaces.guestNames(method.getName()).stream()
              .filter(candidate -> defines(candidate, first.size() + method.getParameterCount()))
              .findFirst();
      if (name.isEmpty()) {
        return null;
      }
      functions.put(method, name.get());
    }
    return Interfaces.proxy(
        type,
        (method, arguments) -> {
          try {
            return invoke(functions.getOrDefault(method, method.getName()), first, arguments);
          } catch (ScriptException e) {
            throw e.getCause() instanceof Fd4Exception cause ? cause : new IllegalStateException(e);
          } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
          }
        });
  }

  private boolean defines(String name, int parameters) {
    try {
      return within(context, workspace -> workspace.implementsMethod(name, parameters));
    } catch (ScriptException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** Does something in the workspace of a context, with the attributes mirrored there and back. */
  private <T> T within(ScriptContext context, Function<Workspace, T> action)
      throws ScriptException {
    State state = state(context);
    Mirror mirror = state.mirror();
    Limits limits = state.settings().limits();
    mirror.load(context);
    try {
      return Meter.within(limits, () -> action.apply(mirror.workspace()));
    } catch (TypeException e) {
      Span at = e.span();
      String name = at.source().text().substring(at.start(), at.end());
      String unusable = "the binding of " + name + " cannot be used: ";
      throw failure(mirror.refusal(name).map(unusable::concat).orElse(e.reason()), e);
    } catch (Fd4Exception e) {
      throw failure(e.reason(), e);
    } catch (UncheckedIOException e) {
      throw new ScriptException(e.getCause());
    } finally {
      store(mirror, context, limits);
    }
  }

  /**
   * Writes the variables back, also after a failure or an interrupt. Many of them may be views of
   * one large value, so their Java forms get an account of their own, which the heap bounds too.
   */
  private static void store(Mirror mirror, ScriptContext context, Limits limits)
      throws ScriptException {
    long bytes = Math.min(limits.maxMemory(), Runtime.getRuntime().maxMemory() / 8);
    boolean interrupted = Thread.interrupted();
    try {
      Meter.within(
          limits.withMaxMemory(bytes),
          () -> {
            mirror.store(context);
            return mirror;
          });
    } catch (LimitExceededException e) {
      throw failure("the variables cannot be written back: " + e.reason(), e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private State state(ScriptContext context) throws ScriptException {
    Settings settings = settings(context);
    State state;
    try {
      state =
          states.of(
              context.getBindings(ScriptContext.ENGINE_SCOPE),
              () -> new State(settings, new Mirror(factory.newWorkspace(settings))));
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new ScriptException(e);
    }
    if (!state.settings().isSameAs(settings)) {
      throw new ScriptException(
          String.join(", ", LIMITS, BACKEND, KERNEL)
              + " and "
              + DATA
              + " cannot change once a script has run with these bindings");
    }
    return state;
  }

  /** What is put on the engine holds for any bindings that do not say otherwise. */
  private @Nullable Object setting(ScriptContext given, String name) {
    Object own = given.getAttribute(name);
    return own != null ? own : context.getAttribute(name);
  }

  private Settings settings(ScriptContext context) throws ScriptException {
    Object backend = setting(context, BACKEND);
    if (!(Objects.requireNonNullElse(setting(context, DATA), false) instanceof Boolean readsData)) {
      throw new ScriptException(DATA + " must be a Boolean");
    }
    if (!(Objects.requireNonNullElse(setting(context, LIMITS), Limits.defaults())
        instanceof Limits limits)) {
      throw new ScriptException(LIMITS + " must be a " + Limits.class.getName());
    }
    try {
      return new Settings(
          backend == null ? Backend.standard() : Backend.named(backend.toString()),
          limits,
          readsData,
          setting(context, KERNEL));
    } catch (IllegalArgumentException e) {
      throw new ScriptException(e.getMessage());
    }
  }

  private static @Nullable Object toJava(Optional<Value> value) {
    return value.map(Value::toJava).orElse(null);
  }

  private static Source source(String text, ScriptContext context) {
    return Source.of(Objects.toString(context.getAttribute(FILENAME), "<script>"), text);
  }

  /** Reads no further than it takes to know that a source is too large. */
  private static String read(Reader reader) throws ScriptException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    try {
      for (int count; text.length() <= Source.MAX_SIZE && (count = reader.read(buffer)) >= 0; ) {
        text.append(buffer, 0, count);
      }
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return text.toString();
  }

  private static ScriptException failure(String reason, Fd4Exception cause) {
    Span at = cause.span();
    ScriptException failure =
        at.isKnown()
            ? new ScriptException(reason, at.source().name(), at.line(), at.column())
            : new ScriptException(reason);
    failure.initCause(cause);
    return failure;
  }
}
