package dev.fd4.vm.macchina;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.optimizer.InlinedFrames;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The functions compiled from one closed function: itself and those nested in it. */
public final class Unit {
  private static final int MAX_FACTOR = 64;

  final Tiering tiering;
  final @Nullable Globals globals;
  final InlinedFrames inlined = new InlinedFrames();

  /** The functions, each after the known functions that it calls but for those around it. */
  public final List<Code> codes = new ArrayList<>();

  private final AtomicInteger translations = new AtomicInteger();
  private Tiering.@Nullable Translator translator;

  private Unit(Tiering tiering, @Nullable Globals globals) {
    this.tiering = tiering;
    this.globals = globals;
  }

  /**
   * Returns a closed function, which is compiled when first called.
   *
   * @param globals what its globals are linked to; null if it mentions none
   * @param global the name that it is being defined as, if any
   */
  public static Code of(
      Term.Lam function, Tiering tiering, @Nullable Globals globals, @Nullable Symbol global) {
    Code code = new Code(new Unit(tiering, globals), function.name(), function.arity());
    code.defer(function, global);
    return code;
  }

  /**
   * Returns the calls that a function must have had to be translated now. It grows with the
   * functions translated so far, since HotSpot has to compile each, and in a large program it falls
   * behind: until then a translation is slower than the Macchina.
   */
  int threshold() {
    return tiering.threshold() * Math.min(MAX_FACTOR, 1 + translations().get());
  }

  /** Returns the count of translations, which all the units of an engine share. */
  AtomicInteger translations() {
    return globals == null ? translations : GlobalCell.Table.of(globals).translations;
  }

  /** Returns whether both are linked to the same globals, and so belong to one thread. */
  public boolean sharesGlobalsWith(Unit other) {
    return globals != null && globals.equals(other.globals);
  }

  GlobalCell cell(Symbol name) {
    return GlobalCell.Table.of(Objects.requireNonNull(globals)).cell(name);
  }

  Tiering.Translator translator() {
    if (translator == null) {
      translator = Objects.requireNonNull(tiering.translators()).apply(this);
    }
    return translator;
  }
}
