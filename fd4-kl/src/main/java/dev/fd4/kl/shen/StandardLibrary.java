package dev.fd4.kl.shen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.core.Source;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.Environment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's standard library: compiled, in {@code stlib.kl}, or else as Shen sources. Setting it
 * up takes several times as long as a boot, so it can wait until some code mentions one of its
 * names.
 */
final class StandardLibrary implements Reach.Selective {
  /** Holds the library while it waits. */
  static final Symbol WAITING = Symbol.of("fd4.*library*");

  /** Words that stand among the library's exported names, but need no library. */
  private static final Set<String> COMMON =
      Set.of(
          "list", "string", "symbol", "number", "boolean", "file", "stream", "in", "out", "shen");

  /** What setting it up changes that is the user's own to set. */
  private static final List<Symbol> SETTINGS =
      Stream.of(
              "*hush*",
              "*home-directory*",
              "shen.*tc*",
              "shen.*userdefs*",
              "shen.*datatypes*",
              "shen.*infs*",
              "shen.*factorise?*",
              "shen.*spy*")
          .map(Symbol::of)
          .toList();

  private static final Symbol MACROS = Symbol.of("*macros*");

  private final Kernel kernel;
  private final @Nullable Source compiled;
  private final Map<String, byte[]> sources;
  private final Object kernelMacros;
  private final Set<String> names = new HashSet<>();

  StandardLibrary(Run run, Kernel kernel, KernelFiles files) {
    this.kernel = kernel;
    compiled = files.source(KernelFiles.COMPILED_LIBRARY).orElse(null);
    sources = compiled == null ? files.librarySources() : Map.of();
    kernelMacros = Objects.requireNonNullElse(Environment.of(run).get(MACROS), Nil.NIL);
  }

  boolean isPresent() {
    return compiled != null || !sources.isEmpty();
  }

  /** Has the library loaded as soon as some code needs it. */
  void defer(Run run) {
    if (compiled != null) {
      noteNames(compiled.text());
    }
    for (byte[] bytes : sources.values()) {
      String text = new String(bytes, UTF_8);
      noteNames(text.contains("(package ") ? text : text.replace("(define ", "(defun "));
    }
    Environment.of(run).set(WAITING, this);
  }

  private void noteNames(String text) {
    for (String opening : List.of("(defun ", "(defmacro ")) {
      note(text, opening, " ");
    }
    note(text, "shen.external-symbols ", "(value");
    note(text, "(package ", "]");
  }

  private void note(String text, String opening, String closing) {
    for (int at = text.indexOf(opening); at >= 0; at = text.indexOf(opening, at + 1)) {
      int start = at + opening.length();
      for (StringTokenizer words =
              new StringTokenizer(
                  text.substring(start, Math.max(start, text.indexOf(closing, start))),
                  " \t\r\n()[]");
          words.hasMoreTokens(); ) {
        names.add(words.nextToken());
      }
    }
  }

  /** Loads the library if it is waiting and {@code code} mentions it. */
  static Object loadFor(Run run, Object code) {
    if (Environment.of(run).get(WAITING) instanceof StandardLibrary library
        && library.isMentioned(run, code)) {
      library.load(run);
    }
    return code;
  }

  private boolean isMentioned(Run run, Object code) {
    Deque<Object> pending = new ArrayDeque<>(List.of(code));
    for (Object next = pending.poll(); next != null; next = pending.poll()) {
      run.step();
      if (next instanceof Pair pair) {
        pending.push(pair.tail);
        pending.push(pair.head);
      } else if (next instanceof Symbol symbol
          && names.contains(symbol.name())
          && !kernel.defines(symbol)
          && !COMMON.contains(symbol.name())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The library is the host's own code, so this does not count against a script's steps or memory.
   */
  void load(Run caller) {
    Environment environment = Environment.of(caller);
    Loading loading = Loading.of(caller);
    Map<String, byte[]> shelf = loading.shelf;
    Map<Symbol, Object> settings = new HashMap<>();
    SETTINGS.forEach(name -> settings.compute(name, (unused, none) -> environment.get(name)));
    Object macros = Objects.requireNonNullElse(environment.get(MACROS), Nil.NIL);
    Run run = Kernel.unlimited(caller);
    Meter account = CurrentRun.swap(null);
    try {
      environment.unset(WAITING);
      environment.set(Symbol.of("*hush*"), true);
      environment.set(Symbol.of("shen.*tc*"), false);
      environment.set(Symbol.of("shen.*datatypes*"), Nil.NIL);
      environment.set(MACROS, kernelMacros);
      Object reserved = run.apply(Symbol.of("fd4.reserved"));
      if (compiled != null) {
        kernel.add(run, compiled);
        run.apply(Symbol.of("stlib.initialise"));
      } else {
        loading.shelf = sources;
        run.apply(Symbol.of("load"), Text.of(KernelFiles.INSTALLER));
      }
      run.apply(Symbol.of("fd4.keep-macros"), macros);
      // A program that was written without the library may define one of its names.
      run.apply(Symbol.of("fd4.lend-names"), reserved);
    } finally {
      CurrentRun.swap(account);
      loading.shelf = shelf;
      settings.forEach(environment::set);
    }
  }

  /** The library's text is the host's. */
  @Override
  public void reach(Reach reach) {}
}
