package dev.fd4.kl.shen;

import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.runtime.Heritable;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.lang.Builtins;
import dev.fd4.kl.lang.Form;
import dev.fd4.kl.lang.Lowering;
import dev.fd4.kl.runtime.Environment;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shen's kernel in one engine and in the heirs of its snapshots. Booting only finds the
 * definitions; each is read and compiled at its first call. That is also when a native override
 * takes its place, if the fingerprint is one that the override was tested against. Thread-safe once
 * booted.
 */
public final class Kernel implements Heritable, Reach.Selective {

  /** The characters of the longest definition that may be worth inlining. */
  private static final int SMALL = 260;

  /** The characters of the longest function without parameters that is read at once. */
  private static final int LONG = 1000;

  private static final Symbol WAITING = Symbol.of("fd4.*waiting*");
  private static final Symbol INTRODUCE = Symbol.of("update-lambda-table");

  private final KernelFiles files;
  private final Layout layout;

  private final Port port;
  private final Map<String, Long> tested;
  private final Map<Symbol, Definition> definitions = new HashMap<>();
  private final Fingerprints fingerprints = new Fingerprints(this::original);

  /** The stand-in that each kernel function had at first. */
  private final Map<Symbol, @Nullable Object> standIns = new HashMap<>();

  private final Set<Symbol> overridden = ConcurrentHashMap.newKeySet();

  /**
   * Prepares to boot the kernel that {@link KernelFiles#at} finds.
   *
   * @throws IllegalArgumentException if it is missing, incomplete or too old
   */
  public Kernel(Path place, boolean nativeOverrides, boolean interactive) {
    this(KernelFiles.at(place), new Port(interactive), nativeOverrides);
  }

  private Kernel(KernelFiles files, Port port, boolean nativeOverrides) {
    this.files = files;
    this.layout = Layout.of(files);
    this.port = port;
    this.tested = nativeOverrides ? TestedKernels.fingerprints(layout) : Map.of();
  }

  /** Returns the kernel that was booted in these globals, or in the image that they come from. */
  public static Kernel of(Run run) {
    return run.globals()
        .attachment(
            Kernel.class,
            () -> {
              throw new IllegalArgumentException("the script is not a snapshot of Shen");
            });
  }

  @Override
  public Supplier<Kernel> freeze() {
    return () -> this;
  }

  /** The kernel's text is the host's. */
  @Override
  public void reach(Reach reach) {}

  /**
   * Defines the kernel's functions, and runs its initialisation or restores the outcome of that.
   *
   * @param cache the folder of a {@link BootCache}, if there is one. What it keeps was computed
   *     with the native overrides, so it is not used without them.
   */
  public void boot(Run run, @Nullable Path cache) {
    List<Source> sources = KernelText.sources(files, layout);
    Booted kept =
        cache == null || tested.isEmpty()
            ? null
            : BootCache.find(cache, sources, () -> new Kernel(files, port, true).record(sources));
    KernelText text =
        kept == null
            ? KernelText.scan(files, layout, sources)
            : new KernelText(kept.definitions, List.of());
    definitions.putAll(text.definitions());
    Map<Symbol, Procedure> hosted = hostFunctions(run.globals());
    defineFunctions(run);
    if (kept == null) {
      initialise(run, text.forms());
    } else {
      fingerprints.learn(kept.fingerprints);
      kept.restore(run);
    }
    hosted.forEach((name, function) -> introduce(run, name, function.arity()));
  }

  /** Boots in a sandbox, and returns what the cache is to keep. */
  private byte[] record(List<Source> sources) {
    KernelText text = KernelText.scan(files, layout, sources);
    definitions.putAll(text.definitions());
    return Rehearsal.record(
        this::defineFunctions,
        run -> initialise(run, text.forms()),
        values -> {
          Map<Symbol, Fingerprints.Fingerprint> found = new HashMap<>();
          tested.keySet().stream()
              .map(Symbol::of)
              .forEach(name -> found.put(name, fingerprints.of(name)));
          return Booted.encode(sources, text.definitions().values(), found, values);
        });
  }

  private void defineFunctions(Run run) {
    port.adapt(definitions, run.globals());
    install(run, definitions.values());
    World world = World.of(run);
    definitions.keySet().forEach(name -> standIns.put(name, world.definition(name)));
    world.setRules(
        new World.Rules(
            world.rules().library(), this::noticeDefinition, world.rules().readsData()));
    run.globals().attachment(Kernel.class, () -> this);
  }

  private void initialise(Run run, List<Object> forms) {
    Environment environment = Environment.of(run);
    environment.set(Signatures.DECLARED, Nil.NIL);
    environment.set(WAITING, Nil.NIL);
    execute(run, forms);
    if (layout == Layout.COMMUNITY) {
      run.apply(Symbol.of("shen.initialise"));
    }
    environment.set(Signatures.DECLARED, Nil.NIL);
    startExtension(run, "features", new Pair(Symbol.of("shen/fd4"), Nil.NIL));
    startExtension(run, "programmable-pattern-matching");
  }

  private void startExtension(Run run, String extension, Object... arguments) {
    Symbol start = Symbol.of("shen.x." + extension + ".initialise");
    if (definitions.containsKey(start)) {
      run.apply(start, arguments);
    }
  }

  /**
   * The kernel is the host's own code, so setting it up does not count against a script's limits.
   */
  public static Run unlimited(Run run) {
    return new Run(run.backend(), run.globals(), Limits.defaults(), Writer.nullWriter());
  }

  /** Gives a function a type when types are first checked, since declaring one is slow at first. */
  public static void declareLater(Run run, Symbol function, Object type) {
    Environment environment = Environment.of(run);
    environment.set(
        WAITING,
        new Pair(
            new Pair(function, type),
            Objects.requireNonNullElse(environment.get(WAITING), Nil.NIL)));
  }

  /** Returns whether the name is that of a primitive or of a function of the kernel's. */
  boolean defines(Symbol name) {
    return definitions.containsKey(name) || Builtins.isReserved(name);
  }

  /** Tells Shen of a function that it did not compile, which it would otherwise not call. */
  public void introduce(Run run, Symbol function, int arity) {
    if (definitions.containsKey(INTRODUCE)) {
      run.apply(INTRODUCE, function, (long) arity);
    }
  }

  /** Returns what the engine had, before the kernel, besides KLambda's own functions. */
  private Map<Symbol, Procedure> hostFunctions(Globals globals) {
    Map<Symbol, Procedure> hosted = new HashMap<>();
    for (Symbol name : globals.names()) {
      if (!Builtins.isPredefined(name) && globals.get(name) instanceof Procedure function) {
        if (definitions.containsKey(name)) {
          throw new IllegalArgumentException(
              "the host function " + name + " has the name of a function of Shen's kernel");
        }
        hosted.put(name, function);
      }
    }
    return hosted;
  }

  /** Loads the standard library now. */
  public void loadStandardLibrary(Run run) {
    StandardLibrary library =
        Environment.of(run).get(StandardLibrary.WAITING) instanceof StandardLibrary waiting
            ? waiting
            : new StandardLibrary(run, this, files);
    if (!library.isPresent()) {
      throw new IllegalStateException(
          "the Shen kernel in " + files + " has no stlib.kl, and no Lib folder beside it");
    }
    library.load(run);
  }

  /** Loads the standard library, if there is one, once some code mentions it. */
  public void deferStandardLibrary(Run run) {
    StandardLibrary library = new StandardLibrary(run, this, files);
    if (library.isPresent()) {
      library.defer(run);
    }
  }

  /** Runs a further file of KLambda. */
  void add(Run run, Source source) {
    Definition.Contents contents = Definition.scan(source);
    install(run, contents.definitions());
    execute(run, contents.forms());
  }

  private void install(Run run, Iterable<Definition> all) {
    List<Term> eager = new ArrayList<>();
    for (Definition definition : all) {
      if (Builtins.isReserved(definition.name())) {
        continue; // The built-in one stands.
      }
      if (definition.hasParameters()) {
        postpone(World.of(run), definition, isCurrent(definition));
      } else {
        eager.add(withoutParameters(World.of(run), definition));
      }
    }
    if (!eager.isEmpty()) {
      run.evaluate(run.backend().compile(new Term.Seq(eager, Span.NONE)));
    }
  }

  /**
   * A stand-in cannot take the place of such a function, since a call without arguments would only
   * return it. So a long one, such as those that set the kernel up, is defined as a call of one.
   */
  private static Term withoutParameters(World world, Definition definition) {
    if (definition.end() - definition.start() <= LONG) {
      return Lowering.lower(definition.form(), Span.NONE);
    }
    Symbol name = definition.name();
    Term standIn =
        new Term.Const(
            Deferred.of(name, world, false, () -> Native.lambda(definition.form())), Span.NONE);
    Term call = new Term.App(new Term.App(standIn, List.of(), Span.NONE), List.of(), Span.NONE);
    return new Term.Define(name, new Term.Lam(name.name(), List.of(), call, Span.NONE), Span.NONE);
  }

  private void postpone(World world, Definition definition, boolean mayOverride) {
    boolean small =
        definition.end() - definition.start() <= SMALL
            || (mayOverride && tested.containsKey(definition.name().name()));
    world.define(
        definition.name(),
        Deferred.of(definition.name(), world, small, () -> function(definition, mayOverride)));
  }

  @SuppressWarnings("ReferenceEquality") // Two definitions may well have the same text.
  private boolean isCurrent(Definition definition) {
    return definitions.get(definition.name()) == definition;
  }

  private static void execute(Run run, List<Object> forms) {
    for (Object form : forms) {
      if (form instanceof Form) {
        run.evaluate(run.backend().compile(Lowering.lower(form, Span.NONE)));
      }
    }
  }

  /** Returns the term for a function, native in whole or in part where that is safe. */
  private Term function(Definition definition, boolean mayOverride) {
    Symbol name = definition.name();
    Native override =
        mayOverride && !assumptions(name).isEmpty() ? Overrides.of(layout, name.name()) : null;
    if (override != null) {
      overridden.add(name);
      return override.applyTo(definition);
    }
    Native guard = port.guard(name);
    return guard == null ? Native.lambda(definition.form()) : guard.applyTo(definition);
  }

  /**
   * Returns the functions whose meaning an override takes for granted; none if it is not to be
   * used.
   */
  private Set<Symbol> assumptions(Symbol name) {
    Long expected = tested.get(name.name());
    Fingerprints.Fingerprint found = expected == null ? null : fingerprints.of(name);
    return found != null && expected != null && found.hash() == expected
        ? found.functions()
        : Set.of();
  }

  /** Gives the kernel's own definition back to each override that relied on {@code name}. */
  private void noticeDefinition(World world, Symbol name) {
    if (!definitions.containsKey(name)) {
      return;
    }
    for (String candidate : tested.keySet()) {
      Definition own = definitions.get(Symbol.of(candidate));
      if (own != null && isUntouched(world, own.name()) && assumptions(own.name()).contains(name)) {
        postpone(world, own, false);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
  private boolean isUntouched(World world, Symbol name) {
    return world.definition(name) == standIns.get(name);
  }

  private @Nullable Definition original(Symbol name) {
    return Port.defines(name) ? null : definitions.get(name);
  }

  long fingerprint(String name) {
    return fingerprints.of(Symbol.of(name)).hash();
  }

  /** Returns whether the function's native override has been put to use. */
  boolean isOverridden(Run run, String name) {
    return overridden.contains(Symbol.of(name)) && isUntouched(World.of(run), Symbol.of(name));
  }
}
