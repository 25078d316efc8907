package dev.fd4.vm.register.run;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.optimizer.KnownGlobal;
import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.runtime.Generation;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The link from code to one global function, kept up to date as its {@link Generation} says. */
public final class GlobalCell implements Reach.Selective {

  private final Generation generation;
  private final Symbol name;

  /** The function, while it is the same for all who run the code; otherwise null. */
  public @Nullable Object function;

  /** The last such function, which is still the best guess. */
  public @Nullable Object likely;

  /** What the name was defined as, on the same terms as {@link #function}. */
  public @Nullable Object origin;

  private GlobalCell(Generation generation, Symbol name) {
    this.generation = generation;
    this.name = name;
    update();
  }

  /** Returns the function as the running world has it, or fails because there is none. */
  public Object get(HeapStack stack) {
    Object constant = function;
    return constant != null ? constant : stack.run.globals().get(name);
  }

  /** Returns the function as a term, if it is a primitive or is small enough to inline. */
  @Nullable KnownGlobal definition() {
    Object defined = origin;
    if (defined instanceof Closure closure) {
      Term.Lam small = closure.code.small;
      return small == null ? null : new KnownGlobal(name, defined, small);
    }
    if (!(defined instanceof Primitive primitive)) {
      return null;
    }
    Term term =
        primitive.implementation() instanceof Deferred later
            ? later.smallTerm()
            : new Term.Const(primitive, Span.NONE);
    return term == null || (term instanceof Term.Lam lam && !KnownGlobal.suits(name, lam))
        ? null
        : new KnownGlobal(name, defined, term);
  }

  private void update() {
    origin = generation.constant(name);
    function = Deferred.resolved(origin);
    likely = function != null ? function : likely;
  }

  @Override
  public void reach(Reach reach) {
    reach.add(name);
  }

  @Override
  public String toString() {
    return name.name();
  }

  /** The cells of one generation. */
  static final class Table implements Generation.Linker {
    /** The instructions of all its translations so far. */
    final AtomicLong translated = new AtomicLong();

    private final Generation generation;
    private final Map<Symbol, GlobalCell> cells = new HashMap<>();

    private Table(Generation generation) {
      this.generation = generation;
    }

    boolean belongsTo(World world) {
      return generation.belongsTo(world);
    }

    static Table of(Globals globals) {
      return (Table) World.of(globals).generation().linker(Table::new);
    }

    GlobalCell cell(Symbol name) {
      synchronized (generation) {
        GlobalCell cell = cells.get(name);
        if (cell == null) {
          cell = new GlobalCell(generation, name);
          cells.put(name, cell);
        }
        return cell;
      }
    }

    @Override
    public void relink(Symbol name) {
      GlobalCell cell = cells.get(name);
      if (cell != null) {
        cell.update();
      }
    }
  }
}
