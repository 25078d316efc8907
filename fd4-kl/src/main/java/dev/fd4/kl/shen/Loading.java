package dev.fd4.kl.shen;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.GuestFrame;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.Heritable;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.runtime.Environment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The sources that one Shen is in the middle of: which form it has reached, for errors to say, and
 * how to undo a typed source that fails. The kernel's own functions do the loading, and {@link
 * Port} has them report here.
 */
public final class Loading implements Heritable, Reach.Selective {
  static final List<Primitive> PRIMITIVES =
      List.of(
          Primitive.unary(
              "fd4.begin", Effect.ANY, (run, typed) -> of(run).begin(run, typed.equals(true))),
          Primitive.binary(
              "fd4.end", Effect.ANY, (run, mark, value) -> of(run).end(run, mark, value)),
          Primitive.binary(
              "fd4.abandon", Effect.ANY, (run, mark, error) -> of(run).abandon(run, mark, error)),
          Primitive.unary("fd4.locate", Effect.ANY, (run, forms) -> of(run).locate(run, forms)),
          Primitive.unary("fd4.enter", Effect.ANY, (run, form) -> of(run).enter(run, form)));

  private static final int MAX_NESTING = 200;
  private static final Symbol PROPERTIES = Symbol.of("*property-vector*");
  private static final Set<Symbol> HISTORY =
      Set.of(Symbol.of("shen.*history*"), Symbol.of("shen.*it*"));

  private static final class Level {
    final IdentityHashMap<Object, Span> sites = new IdentityHashMap<>();
    final Span outerSite;
    final List<Runnable> undo;
    @Nullable Source source;

    Level(Span outerSite, List<Runnable> undo) {
      this.outerSite = outerSite;
      this.undo = undo;
    }
  }

  private final List<Level> levels = new ArrayList<>();

  /** Sources that {@code load} takes from here, by name, before it looks for a file. */
  Map<String, byte[]> shelf = Map.of();

  public static Loading of(Run run) {
    return run.globals().attachment(Loading.class, Loading::new);
  }

  /** Returns the term that puts sources on the shelf. */
  public static Term shelve(Map<String, byte[]> sources) {
    return new Term.Prim(
        new Primitive(
            "shelve",
            0,
            Effect.ANY,
            (run, none) -> {
              of(run).shelf = Map.copyOf(sources);
              return true;
            }),
        List.of(),
        Span.NONE);
  }

  @Override
  public Supplier<Loading> freeze() {
    return Loading::new;
  }

  @Override
  public void reach(Reach reach) {
    reach.addAll(levels);
  }

  /** Starts a source, and returns the mark by which it is ended. */
  Object begin(Run run, boolean undoable) {
    if (levels.size() >= MAX_NESTING && levels.stream().allMatch(level -> level.undo.isEmpty())) {
      levels.remove(0); // An untyped load whose error was caught is never ended.
    } else if (levels.size() >= MAX_NESTING) {
      throw new GuestError("files load one another more than " + MAX_NESTING + " deep");
    }
    Level level = new Level(Environment.of(run).site, undoable ? checkpoint(run) : List.of());
    levels.add(level);
    return level;
  }

  /**
   * Definitions are functions, global values, and properties, whose buckets are never changed in
   * place.
   */
  private static List<Runnable> checkpoint(Run run) {
    Environment environment = Environment.of(run);
    AbsVector table =
        AbsVector.cast(Objects.requireNonNullElse(environment.get(PROPERTIES), PROPERTIES));
    run.allocate(8L * table.length() + (256 << 10));
    Object[] slots = new Object[table.length()];
    Arrays.setAll(slots, table::get);
    return List.of(
        World.of(run).checkpoint(),
        environment.checkpoint(HISTORY),
        () -> restore(run, table, slots));
  }

  @SuppressWarnings("ReferenceEquality") // A bucket that has changed is a new list.
  private static void restore(Run run, AbsVector table, Object[] slots) {
    for (int i = 0; i < slots.length; i++) {
      if (table.get(i) != slots[i]) {
        table.set(run, i, slots[i]);
      }
    }
  }

  Object end(Run run, Object mark, Object value) {
    int index = levels.lastIndexOf(mark);
    if (index >= 0) {
      Environment.of(run).site = levels.get(index).outerSite;
      levels.subList(index, levels.size()).clear();
    }
    return value;
  }

  private Object abandon(Run run, Object mark, Object error) {
    undoFrom(run, levels.contains(mark) ? levels.lastIndexOf(mark) : levels.size());
    throw error instanceof GuestError own ? own : DataPrimitives.expected("an error", error);
  }

  private void undoFrom(Run run, int index) {
    while (levels.size() > index) {
      List<Runnable> undo = levels.remove(levels.size() - 1).undo;
      CurrentRun.inspect(
          World.of(run),
          () -> {
            undo.forEach(Runnable::run);
            return true;
          });
    }
  }

  /** Is called when the host's call has ended, however it did. */
  public void finish(Run run) {
    undoFrom(run, 0);
    Environment.of(run).site = Span.NONE;
  }

  /**
   * Notes a source that is being read. The first since {@link #begin} is the one that is loaded.
   */
  void read(Run run, Source source) {
    Level level = levels.isEmpty() ? null : levels.get(levels.size() - 1);
    if (level != null && level.source == null) {
      level.source = source;
      Environment.of(run).site = new Span(source, 0, 0);
    }
  }

  /** Returns the source that is being loaded, until its forms have been read. */
  @Nullable Source unread() {
    Level level = levels.isEmpty() ? null : levels.get(levels.size() - 1);
    return level == null || !level.sites.isEmpty() ? null : level.source;
  }

  /**
   * Pairs forms with the source's outline. Where a macro has changed their number, it goes by name.
   */
  private Object locate(Run run, Object forms) {
    Source source = unread();
    if (source == null) {
      return forms;
    }
    List<Outline.Item> items = Outline.of(source);
    boolean inStep = Lists.length(run, forms).equals((long) items.size());
    int next = 0;
    for (Object rest = forms; rest instanceof Pair pair && !items.isEmpty(); rest = pair.tail) {
      run.step();
      int index = inStep ? next++ : byName(run, items, pair.head, next);
      next = inStep ? next : index;
      levels.get(levels.size() - 1).sites.put(pair.head, items.get(index).span());
    }
    return forms;
  }

  private static int byName(Run run, List<Outline.Item> items, Object form, int from) {
    if (form instanceof Pair head
        && head.head.equals(Symbol.of("define"))
        && head.tail instanceof Pair rest
        && rest.head instanceof Symbol name) {
      for (int i = from; i < items.size(); i++) {
        run.step();
        if (items.get(i).defines(name.name())) {
          return i;
        }
      }
    }
    return from;
  }

  private Object enter(Run run, Object form) {
    for (int i = levels.size() - 1; i >= 0; i--) {
      Span site = levels.get(i).sites.get(form);
      if (site != null) {
        Environment.of(run).site = site;
        break;
      }
    }
    return form;
  }

  /** Adds to an error the form that was being checked or evaluated. */
  public static EvaluationException explain(Run run, EvaluationException error) {
    Span site = Environment.of(run).site;
    List<GuestFrame> stack = new ArrayList<>(error.guestStack());
    Span span =
        error.getCause() instanceof SyntaxException unreadable
            ? unreadable.span()
            : error.span().isKnown()
                ? error.span()
                : stack.stream()
                    .map(GuestFrame::span)
                    .filter(Span::isKnown)
                    .findFirst()
                    .orElse(site);
    if (site.isKnown() && !span.equals(site) && !(error.getCause() instanceof SyntaxException)) {
      stack.add(new GuestFrame("<top level>", site));
    }
    return new EvaluationException(error.reason(), span, stack, error.getCause());
  }
}
