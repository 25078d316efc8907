package dev.fd4.vm.register.run;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.term.Symbol;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The link from code to one global function, kept up to date as it is redefined. */
public final class GlobalCell {
  private final Globals globals;
  private final Symbol name;
  public @Nullable Object function;
  private @Nullable MutableCallSite site;

  private GlobalCell(Globals globals, Symbol name) {
    this.globals = globals;
    this.name = name;
    this.function = globals.isDefined(name) ? globals.get(name) : null;
  }

  /** Returns the function, or fails because there is none. */
  public Object get() {
    return function != null ? function : globals.get(name);
  }

  /**
   * Returns the site of every {@code invokedynamic} that loads this global. Its target is a
   * constant, so the load costs nothing until a redefinition makes HotSpot recompile its users.
   */
  public CallSite site() {
    if (site == null) {
      site = new MutableCallSite(MethodHandles.constant(Object.class, function));
    }
    return site;
  }

  @Override
  public String toString() {
    return name.name();
  }

  /** The cells of one {@link Globals}. */
  static final class Table implements BiConsumer<Symbol, Object> {
    final AtomicInteger translations = new AtomicInteger();
    private final Globals globals;
    private final Map<Symbol, GlobalCell> cells = new ConcurrentHashMap<>();

    private Table(Globals globals) {
      this.globals = globals;
      globals.observe(this);
    }

    static Table of(Globals globals) {
      return globals.attachment(Table.class, () -> new Table(globals));
    }

    GlobalCell cell(Symbol name) {
      GlobalCell cell = cells.get(name);
      if (cell == null) {
        cell = new GlobalCell(globals, name);
        cells.put(name, cell);
      }
      return cell;
    }

    @Override
    public void accept(Symbol name, Object function) {
      GlobalCell cell = cells.get(name);
      if (cell != null) {
        cell.function = function;
        if (cell.site != null) {
          cell.site.setTarget(MethodHandles.constant(Object.class, function));
        }
      }
    }
  }
}
