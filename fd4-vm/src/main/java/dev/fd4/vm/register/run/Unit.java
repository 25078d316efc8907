package dev.fd4.vm.register.run;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.optimizer.InlinedFrames;
import dev.fd4.core.optimizer.KnownGlobal;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The functions compiled from one closed function: itself and those nested in it. */
public final class Unit implements Reach.Selective, KnownGlobal.Finder {
  /** What a translation costs besides its instructions, counted in instructions. */
  private static final int CLASS_COST = 20;

  /** What stack traces call a whole program. */
  private static final String TOP_LEVEL = "<top level>";

  private static final AtomicBoolean FAILURE_REPORTED = new AtomicBoolean();

  final Tiering tiering;
  final InlinedFrames inlined = new InlinedFrames();
  private final GlobalCell.Table links;

  /** The functions, each after the known functions that it calls but for those around it. */
  private final List<Routine> routines = new ArrayList<>();

  private Tiering.@Nullable Translator translator;

  /**
   * Starts a unit.
   *
   * @param globals what its globals are linked to; null if it mentions none
   */
  public Unit(Tiering tiering, @Nullable Globals globals) {
    this(tiering, GlobalCell.Table.of(globals == null ? new Globals() : globals));
  }

  private Unit(Tiering tiering, GlobalCell.Table links) {
    this.tiering = tiering;
    this.links = links;
  }

  /** Returns a new unit that is linked as this one is. */
  Unit sibling() {
    return new Unit(tiering, links);
  }

  /** Makes this the unit of a closed term, and returns the function that evaluates it. */
  public Routine program(Term term) {
    return defer(new Term.Lam(TOP_LEVEL, List.of(), term, term.span()), null, true);
  }

  /**
   * Makes this the unit of a closed function, which is taken to be the global of its name, if it
   * has one.
   */
  public Routine function(Term.Lam function) {
    return defer(
        function,
        function.arity() == 0 || function.name().isEmpty() ? null : Symbol.of(function.name()),
        false);
  }

  Routine defer(Term.Lam function, @Nullable Symbol global, boolean isProgram) {
    Routine code = new Routine(this, function.name(), function.arity(), isProgram);
    code.defer(function, global);
    return code;
  }

  /** Returns whether its code counts against that world, rather than being shared or the host's. */
  boolean belongsTo(World world) {
    return links.belongsTo(world);
  }

  @Override
  public synchronized void reach(Reach reach) {
    reach.addAll(routines);
    reach.add(inlined);
  }

  synchronized void add(Routine routine) {
    routines.add(routine);
  }

  /** Returns the functions that have been compiled, but for the first so many. */
  public synchronized List<Routine> routines(int skipped) {
    return List.copyOf(routines.subList(skipped, routines.size()));
  }

  /** One translation may take in the functions of all the units that are linked alike. */
  Object lock() {
    return links;
  }

  /** Returns whether both are linked to the same globals, and so have the same lock. */
  public boolean sharesGlobalsWith(Unit other) {
    return links.equals(other.links);
  }

  @Override
  public @Nullable KnownGlobal find(Symbol name) {
    return cell(name).definition();
  }

  GlobalCell cell(Symbol name) {
    return links.cell(name);
  }

  /** Returns the calls that a function must have had to be translated now. */
  int threshold() {
    return tiering.threshold(links.translated.get());
  }

  /** Returns null if the function is to stay interpreted, which is always correct. */
  @Nullable EntryPoints translate(Routine routine, boolean[] integers, boolean strict) {
    links.translated.addAndGet(CLASS_COST + routine.body.length);
    try {
      if (translator == null) {
        translator = Objects.requireNonNull(tiering.translators()).apply(this);
      }
      return translator.translate(routine, integers);
    } catch (LimitExceededException e) {
      translator = null; // It may have been stopped in the middle of anything.
      throw e;
    } catch (RuntimeException | LinkageError e) {
      if (strict) {
        throw e;
      }
      if (!FAILURE_REPORTED.getAndSet(true)) {
        System.getLogger(Unit.class.getName())
            .log(
                System.Logger.Level.WARNING,
                "fd4 could not translate a function to JVM bytecode, and interprets it instead,"
                    + " which is slower. Later failures are not reported.",
                e);
      }
      return null;
    }
  }
}
