package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.kl.lang.Autoload;
import dev.fd4.kl.lang.Builtins;
import dev.fd4.kl.lang.Form;
import dev.fd4.kl.lang.Lowering;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shen's kernel in one engine. Booting only finds the definitions; each is read and compiled at its
 * first call. That is also when a native override takes its place, if the fingerprint is one that
 * the override was tested against. Not thread-safe.
 */
public final class Kernel {
  private static final List<String> ENTRY_POINTS =
      List.of(
          "compile",
          "shen.<s-exprs>",
          "shen.process-sexprs",
          "shen.shen->kl",
          "shen.app",
          "declare",
          "load",
          "pr");

  private static final Symbol INTRODUCE = Symbol.of("update-lambda-table");

  private final Path folder;
  private final Layout layout;
  private final Globals globals;
  private final Port port;
  private final Map<String, Long> tested;
  private final Map<Symbol, Definition> definitions = new HashMap<>();
  private final Fingerprints fingerprints = new Fingerprints(this::original);

  /** The stand-in of each kernel function that no program has redefined. */
  private final Map<Symbol, Object> standIns = new HashMap<>();

  private final Set<Symbol> redefined = new HashSet<>();

  /** For each override in use, the functions whose meaning it has taken for granted. */
  private final Map<Symbol, Set<Symbol>> assumptions = new HashMap<>();

  /**
   * Prepares to boot the kernel in {@code folder} into {@code globals}.
   *
   * @throws IllegalArgumentException if the folder is missing or incomplete
   */
  public Kernel(Path folder, Globals globals, boolean nativeOverrides, boolean interactive) {
    this.folder = folder;
    this.layout = Layout.of(folder);
    this.globals = globals;
    this.port = new Port(interactive);
    this.tested = nativeOverrides ? TestedKernels.fingerprints(layout) : Map.of();
  }

  /** Defines the kernel's functions and runs its initialisation. */
  public void boot(Run run) {
    List<Object> forms = new ArrayList<>();
    for (String file : layout.files()) {
      Definition.Contents contents = read(file);
      if (contents.definitions().isEmpty()) {
        throw Layout.incomplete(folder, file + " defines nothing");
      }
      contents.definitions().forEach(found -> definitions.put(found.name(), found));
      forms.addAll(contents.forms());
    }
    for (String name : ENTRY_POINTS) {
      if (!definitions.containsKey(Symbol.of(name))) {
        throw Layout.incomplete(folder, "it does not define " + name);
      }
    }
    Map<Symbol, Procedure> hosted = hostFunctions();
    port.adapt(definitions, globals);
    install(run, definitions.values());
    globals.observe(this::noticeDefinition);
    execute(run, forms);
    if (layout == Layout.COMMUNITY) {
      call(run, "shen.initialise");
    }
    hosted.forEach((name, function) -> introduce(run, name, function.arity()));
  }

  /** Tells Shen of a function that it did not compile, which it would otherwise not call. */
  public void introduce(Run run, Symbol function, int arity) {
    if (definitions.containsKey(INTRODUCE)) {
      run.apply(INTRODUCE, function, (long) arity);
    }
  }

  /** Returns what the engine had, before the kernel, besides KLambda's own functions. */
  private Map<Symbol, Procedure> hostFunctions() {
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

  /** Loads and initialises the standard library. */
  public void loadStandardLibrary(Run run) {
    if (!Files.isRegularFile(folder.resolve("stlib.kl"))) {
      throw new IllegalStateException("the Shen kernel in " + folder + " has no stlib.kl");
    }
    Definition.Contents contents = read("stlib.kl");
    install(run, contents.definitions());
    execute(run, contents.forms());
    call(run, "stlib.initialise");
  }

  private Definition.Contents read(String file) {
    try {
      return Definition.scan(Source.read(folder.resolve(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void install(Run run, Iterable<Definition> all) {
    List<Term> eager = new ArrayList<>();
    for (Definition definition : all) {
      if (Builtins.isReserved(definition.name())) {
        continue; // The built-in one stands.
      }
      if (definition.hasParameters()) {
        postpone(definition);
      } else {
        eager.add(Lowering.lower(definition.form(), Span.NONE));
      }
    }
    if (!eager.isEmpty()) {
      run.evaluate(run.backend().compile(new Term.Seq(eager, Span.NONE)));
    }
  }

  private void postpone(Definition definition) {
    Primitive standIn = Autoload.of(definition.name(), () -> function(definition));
    if (!redefined.contains(definition.name()) && isCurrent(definition)) {
      standIns.put(definition.name(), standIn);
    }
    globals.define(definition.name(), standIn);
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

  private static void call(Run run, String function) {
    run.apply(Symbol.of(function));
  }

  /** Returns the term for a function, native in whole or in part where that is safe. */
  private Term function(Definition definition) {
    Symbol name = definition.name();
    Long expected = tested.get(name.name());
    Native override = expected == null ? null : Overrides.of(layout, name.name());
    if (expected != null && override != null && isCurrent(definition)) {
      Fingerprints.Fingerprint found = fingerprints.of(name);
      if (found.hash() == expected && Collections.disjoint(redefined, found.functions())) {
        assumptions.put(name, found.functions());
        return override.applyTo(definition);
      }
    }
    Native guard = port.guard(name);
    return guard == null ? Native.lambda(definition.form()) : guard.applyTo(definition);
  }

  /** Gives the kernel's own definition back to each override that relied on {@code name}. */
  @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
  private void noticeDefinition(Symbol name, Object function) {
    Object standIn = standIns.get(name);
    if (!definitions.containsKey(name)
        || function == standIn
        || (standIn != null && Autoload.resolved(standIn, function))) {
      return;
    }
    redefined.add(name);
    standIns.remove(name);
    assumptions.remove(name);
    for (Symbol overridden : List.copyOf(assumptions.keySet())) {
      Definition own = definitions.get(overridden);
      if (own != null && assumptions.getOrDefault(overridden, Set.of()).contains(name)) {
        assumptions.remove(overridden);
        postpone(own);
      }
    }
  }

  private @Nullable Definition original(Symbol name) {
    return Port.defines(name) ? null : definitions.get(name);
  }

  long fingerprint(String name) {
    return fingerprints.of(Symbol.of(name)).hash();
  }

  /** Returns whether the function's native override has been put to use. */
  boolean isOverridden(String name) {
    return assumptions.containsKey(Symbol.of(name));
  }
}
