package dev.fd4.vm.register.run;

import dev.fd4.core.Span;
import dev.fd4.core.optimizer.InlinedFrames;
import dev.fd4.core.optimizer.KnownGlobal;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.compile.RegisterCompiler;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A function as it runs: its instructions, the count of its calls and, once it is hot, its
 * translation to JVM bytecode.
 *
 * <p>Threads may share it. Compiling, installing a translation and discarding one all hold the
 * {@linkplain Unit#lock unit's lock}. A thread that reads a stale {@link #entry} or count only runs
 * slower for a moment.
 */
public final class Routine extends Code implements Reach.Selective {
  /** How many translations a function may discard before the next one guesses nothing. */
  private static final int MAX_GUESSES = 6;

  public final Unit unit;

  /** How to call it from translated code. */
  public EntryPoints entry;

  /** Whether an argument that was taken for an integer turned out not to be one. */
  public boolean genericParameters;

  /** Where the interpreter starts. */
  volatile Instruction start;

  /** The body's first instruction, once there is one. Calls that are only counted go there. */
  private volatile @Nullable Instruction first;

  /** Its term, if it is a global that its callers may inline. */
  Term.@Nullable Lam small;

  private final Interpreted interpreted;
  private final Closure bare = new Closure(this, null, null);
  private final AtomicBoolean bareIsTaken = new AtomicBoolean();
  private volatile Term.@Nullable Lam deferred;
  private @Nullable Symbol global;
  private int threshold;
  private int callsUntilTranslation;
  private boolean untranslatable;
  private int discarded;
  private int savedRecursions;
  private volatile @Nullable AtomicReferenceArray<@Nullable Routine> curried;

  Routine(Unit unit, String name, int arity, boolean isProgram) {
    super(name.isEmpty() ? InlinedFrames.ANONYMOUS : name, arity, isProgram);
    this.unit = unit;
    interpreted = new Interpreted(this);
    entry = interpreted;
    threshold = unit.tiering.leastThreshold();
    callsUntilTranslation = threshold;
    Instruction enter = new Instruction(Op.ENTER, Span.NONE);
    enter.code = this;
    enter.callee = this;
    start = enter;
  }

  @Override
  public void reach(Reach reach) {
    if (unit.belongsTo(reach.world())) {
      reach.add(unit);
      reach.add(name);
      reach.add(body);
      reach.add(deferred);
      reach.add(small);
    }
  }

  /** Returns the function that an instruction names. */
  public static Routine calledBy(Instruction i) {
    return (Routine) i.callee();
  }

  @Override
  public Code nested(String name, int arity) {
    return new Routine(unit, name, arity, false);
  }

  @Override
  public Code deferred(Term.Lam function, @Nullable Symbol global) {
    return unit.sibling().defer(function, global, false);
  }

  @Override
  public Closure closure() {
    return bare;
  }

  @Override
  public Closure distinctClosure() {
    return bareIsTaken.get() || bareIsTaken.getAndSet(true) ? new Closure(this, null, null) : bare;
  }

  @Override
  public Object link(Symbol global) {
    return unit.cell(global);
  }

  void defer(Term.Lam function, @Nullable Symbol global) {
    this.global = global;
    this.small = global != null && KnownGlobal.suits(global, function) ? function : null;
    this.deferred = function;
  }

  /** Compiles the function now, if that was put off. */
  public void compile() {
    Term.Lam function = deferred;
    if (function != null) {
      compile(Terms.survey(function).height());
    }
  }

  /** Does the same, given the height of the function's term. */
  public void compile(int height) {
    synchronized (unit.lock()) {
      Term.Lam function = deferred;
      if (function != null) {
        RegisterCompiler.compile(this, function, height, global, unit, unit.inlined);
        deferred = null;
      }
    }
  }

  @Override
  public void finish(Instruction[] body) {
    this.body = body;
    unit.add(this);
    first = body[0];
    if (unit.tiering.translators() == null) {
      callsUntilTranslation = 0;
      start = body[0];
    }
  }

  @Override
  public Instruction countCall() {
    if (callsUntilTranslation > 0 && entry instanceof Interpreted) {
      Instruction body = first;
      if (body != null) {
        callsUntilTranslation--;
        return body;
      }
    }
    return start;
  }

  /** Counts a call whose frame is at {@code fp}, and returns the translation if there is one. */
  @Nullable EntryPoints translation(HeapStack stack, int fp) {
    if (entry instanceof Interpreted) {
      if (deferred != null) {
        OutOfLine.accept(Routine::compile, this);
      }
      if (callsUntilTranslation-- <= 0) {
        OutOfLine.accept(code -> code.translate(stack, fp), this);
      }
    }
    EntryPoints current = entry;
    return current instanceof Interpreted ? null : current;
  }

  private void translate(HeapStack stack, int fp) {
    callsUntilTranslation = Integer.MAX_VALUE;
    if (unit.tiering.translators() == null) {
      return;
    }
    int due = unit.threshold();
    if (due > threshold) { // What is due may fall, so it asks again in good time.
      callsUntilTranslation =
          Math.min(due - threshold, Math.max(unit.tiering.leastThreshold(), threshold / 4));
      threshold += callsUntilTranslation;
      return;
    }
    boolean[] integers = new boolean[arity];
    for (int i = 0; i < arity; i++) {
      integers[i] = Slots.isInteger(stack.refs[fp + ARGUMENTS + i]);
    }
    Meter meter = Meter.of(stack.run);
    meter.beforeWait();
    synchronized (unit.lock()) {
      meter.afterWait();
      if (entry instanceof Interpreted && !untranslatable) {
        callsUntilTranslation = threshold; // If a limit stops this, a later call tries again.
        meter.poll();
        EntryPoints translation = unit.translate(this, integers, World.of(stack.run).strict);
        callsUntilTranslation = Integer.MAX_VALUE;
        untranslatable = translation == null;
        entry = translation == null ? interpreted : translation;
      }
    }
  }

  /** Returns whether a translation may guess which values are integers. */
  public boolean mayGuess() {
    return discarded < MAX_GUESSES;
  }

  /** Returns whether its calls of itself keep outgrowing the Java stack. */
  public boolean recursesDeeply() {
    return savedRecursions > unit.tiering.deepRecursion();
  }

  /** Counts a frame that was saved while it waited for a call of this same function. */
  void countSavedRecursion() {
    if (!recursesDeeply()) {
      savedRecursions++;
      if (recursesDeeply()) {
        discardTranslation(discarded);
      }
    }
  }

  /** Returns how many of its translations have been discarded. */
  public int edition() {
    return discarded;
  }

  /**
   * Drops a translation that proved unfit, unless it is gone already: frames that still run it
   * carry on safely, and may each find the same fault in it.
   */
  void discardTranslation(int edition) {
    synchronized (unit.lock()) {
      if (edition == discarded) {
        discarded++;
        entry = interpreted;
        untranslatable = false;
        callsUntilTranslation = unit.tiering.threshold();
      }
    }
  }

  /** Handles a call, spilled to the stack, whose arguments the translation cannot take. */
  public boolean enterGeneric(HeapStack stack, long depth) {
    if (!genericParameters) {
      synchronized (unit.lock()) {
        genericParameters = true;
        discardTranslation(discarded);
      }
    }
    return RegisterInterpreter.nested(stack, body[0], this, depth);
  }

  @Override
  public Routine curried(int held) {
    AtomicReferenceArray<@Nullable Routine> known = curried;
    Routine code = known == null ? null : known.get(held);
    return code != null ? code : curry(held);
  }

  /** It cannot take the unit's lock, since the compiler may call it from a thread of its own. */
  private synchronized Routine curry(int held) {
    AtomicReferenceArray<@Nullable Routine> known = curried;
    if (known == null) {
      known = new AtomicReferenceArray<>(arity);
      curried = known;
    }
    Routine code = known.get(held);
    if (code == null) {
      code = (Routine) RegisterCompiler.curried(this, held);
      known.set(held, code);
    }
    return code;
  }

  /** The entry points of a function that has no translation. */
  private static final class Interpreted extends EntryPoints {
    private final Routine code;

    Interpreted(Routine code) {
      super(code.arity);
      this.code = code;
    }

    @Override
    public boolean enter(HeapStack stack, long depth) {
      return RegisterInterpreter.nested(stack, code.start, code, depth);
    }
  }
}
