package dev.fd4.core.runtime;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.term.Symbol;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the code that a {@link World} compiles between two snapshots is linked to. Such code takes a
 * global for a constant for as long as every world that may run it agrees. At first that is the one
 * world, and a redefinition changes the constant. After a snapshot it is all the heirs, and once
 * any of them redefines a name, the code looks that name up in the world that is running.
 * Thread-safe.
 */
public final class Generation implements Reach.Selective {
  /** A back end's links from code to globals. */
  public interface Linker {
    /** Is called, with the generation's lock held, when {@link #constant} may have changed. */
    void relink(Symbol name);
  }

  /** Only names that the snapshot has are noted, so heirs cannot make this grow without bound. */
  private final Set<Symbol> diverged = new HashSet<>();

  private World world;
  private Globals globals;
  private @Nullable Linker linker;

  Generation(World world, Globals globals) {
    this.world = world;
    this.globals = globals;
  }

  synchronized void freeze(World frozen, Globals view) {
    world = frozen;
    globals = view;
  }

  /** Returns the globals in which to compile code that is to belong to this generation. */
  synchronized Globals globals() {
    return globals;
  }

  /**
   * Returns whether its code belongs to that world alone, rather than to a snapshot or to another.
   */
  public synchronized boolean belongsTo(World candidate) {
    return world.equals(candidate);
  }

  @Override
  public void reach(Reach reach) {
    if (belongsTo(reach.world())) {
      reach.add(linker);
    }
  }

  /** Returns the linker, which {@code initial} makes on first use. */
  public synchronized Linker linker(Function<Generation, Linker> initial) {
    if (linker == null) {
      linker = initial.apply(this);
    }
    return linker;
  }

  /**
   * Returns the {@linkplain World#origin origin} that the name has for all who run this code, if
   * any.
   */
  public synchronized @Nullable Object constant(Symbol name) {
    return diverged.contains(name) ? null : world.origin(name);
  }

  synchronized void relink(Symbol name) {
    if (linker != null) {
      linker.relink(name);
    }
  }

  /** Notes that an heir has defined a name. No heir goes on until the code has been told. */
  synchronized void diverge(Symbol name) {
    if (world.function(name) != null && diverged.add(name)) {
      relink(name);
    }
  }
}
