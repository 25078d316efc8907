package dev.fd4.vm.macchina;

import dev.fd4.core.Span;
import dev.fd4.core.optimizer.InlinedFrames;
import dev.fd4.core.support.Terms;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A function: its instructions and, once it is hot, their translation to JVM bytecode.
 *
 * <p>Threads may share it. The instructions are complete before it is shared, and a thread that
 * reads a stale {@link #entry} or count only runs slower for a moment.
 */
public final class Code {
  /** A frame's register 0 holds the call to return to, and at last the result. */
  static final int LINK = 0;

  /** Register 1 holds the running closure, if that captures anything. */
  public static final int SELF = 1;

  /** The arguments follow, and after them the locals and the operands being worked on. */
  public static final int ARGUMENTS = 2;

  /** The name of the code of a whole program. */
  public static final String TOP_LEVEL = "<top level>";

  /** How many translations a function may discard before the next one guesses nothing. */
  private static final int MAX_GUESSES = 6;

  public final Unit unit;
  public final String name;
  public final int arity;
  public int captures;
  public int frameSize;
  public Instruction[] body = {};

  /** How to call it from translated code. */
  public Entry entry;

  /** Whether an argument that was taken for an integer turned out not to be one. */
  public boolean genericParameters;

  /** Where the interpreter starts. */
  Instruction start;

  /** The body's first instruction, which calls that are only counted go straight to. */
  private Instruction first;

  private final Interpreted interpreted;
  private final Closure bare = new Closure(this, null, 0, null, 0);
  private Term.@Nullable Lam deferred;
  private @Nullable Symbol global;
  private int threshold;
  private int callsUntilTranslation;
  private int discarded;
  private int savedRecursions;
  private @Nullable Code[] curried = {};

  Code(Unit unit, String name, int arity) {
    this.unit = unit;
    this.name = name.isEmpty() ? InlinedFrames.ANONYMOUS : name;
    this.arity = arity;
    frameSize = ARGUMENTS + arity;
    interpreted = new Interpreted(this);
    entry = interpreted;
    threshold = unit.tiering.threshold();
    callsUntilTranslation = threshold;
    start = new Instruction(Op.ENTER, Span.NONE);
    start.code = this;
    start.callee = this;
    first = start;
  }

  /** Returns the first register that a call must fill. */
  public int firstInput() {
    return captures > 0 ? SELF : ARGUMENTS;
  }

  /** Returns a closure of this function, which must capture nothing. */
  public Closure closure() {
    return bare;
  }

  void defer(Term.Lam function, @Nullable Symbol global) {
    this.deferred = function;
    this.global = global;
  }

  /** Compiles the function now, if that was put off. */
  public void compile() {
    if (deferred != null) {
      compile(Terms.survey(deferred).height());
    }
  }

  /** Does the same, given the height of the function's term. */
  public void compile(int height) {
    if (deferred != null) {
      Compiler.compile(this, deferred, height, global);
      deferred = null;
    }
  }

  void finish(Instruction[] body) {
    this.body = body;
    first = body[0];
    if (unit.tiering.translators() == null) {
      start = first;
      callsUntilTranslation = 0;
    }
    unit.codes.add(this);
  }

  /** Returns where a call starts: at the body, counting the call, if that is all that it needs. */
  Instruction countCall() {
    if (callsUntilTranslation > 0 && deferred == null && entry instanceof Interpreted) {
      callsUntilTranslation--;
      return first;
    }
    return start;
  }

  /** Counts a call whose frame is at {@code fp}, and returns the translation if there is one. */
  @Nullable Entry translation(HeapStack stack, int fp) {
    if (entry instanceof Interpreted) {
      compile();
      if (callsUntilTranslation-- <= 0) {
        translate(stack, fp);
      }
    }
    Entry current = entry;
    return current instanceof Interpreted ? null : current;
  }

  private void translate(HeapStack stack, int fp) {
    callsUntilTranslation = Integer.MAX_VALUE;
    if (unit.tiering.translators() == null) {
      return;
    }
    int due = unit.threshold();
    if (due > threshold) {
      callsUntilTranslation = due - threshold;
      threshold = due;
      return;
    }
    unit.translations().incrementAndGet();
    boolean[] integers = new boolean[arity];
    for (int i = 0; i < arity; i++) {
      integers[i] = Slots.isInteger(stack.refs[fp + ARGUMENTS + i]);
    }
    synchronized (unit) {
      Entry translation = unit.translator().translate(this, integers);
      entry = translation == null ? interpreted : translation;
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
        discardTranslation();
      }
    }
  }

  /** Returns how many of its translations have been discarded. */
  public int edition() {
    return discarded;
  }

  /** Drops a translation that proved unfit. Frames that are running it carry on safely. */
  void discardTranslation() {
    discarded++;
    entry = interpreted;
    callsUntilTranslation = unit.tiering.threshold();
  }

  /** Handles a call, spilled to the stack, whose arguments the translation cannot take. */
  public boolean enterGeneric(HeapStack stack, long depth) {
    if (!genericParameters) {
      genericParameters = true;
      discardTranslation();
    }
    return Interpreter.nested(stack, body[0], this, depth);
  }

  /**
   * Returns the code of this function's partial applications to {@code held} arguments. Their
   * closures capture the function and then those arguments.
   */
  Code curried(int held) {
    @Nullable Code[] known = curried;
    Code code = held < known.length ? known[held] : null;
    return code != null ? code : curry(held);
  }

  private Code curry(int held) {
    synchronized (unit) {
      @Nullable Code[] known = curried.length == 0 ? new Code[arity] : curried;
      Code code = known[held] == null ? Compiler.curried(this, held) : known[held];
      // Another thread may read the array without the lock, and must see the code complete.
      VarHandle.releaseFence();
      known[held] = code;
      curried = known;
      return code;
    }
  }

  /** The entry of a function that has no translation. */
  private static final class Interpreted extends Entry {
    private final Code code;

    Interpreted(Code code) {
      super(code.arity);
      this.code = code;
    }

    @Override
    public boolean enter(HeapStack stack, long depth) {
      return Interpreter.nested(stack, code.start, code, depth);
    }
  }
}
