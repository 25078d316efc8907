package dev.fd4.vm.register.code;

import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The instructions of one function. The abstract methods link it to what exists only at run time,
 * so that the compiler need not know the machine.
 */
public abstract class Code {
  /** Register 1 holds the running closure. Register 0 holds the call to return to. */
  public static final int SELF = 1;

  /** The arguments follow, and after them the locals and the operands being worked on. */
  public static final int ARGUMENTS = 2;

  public final String name;
  public final int arity;

  /** Whether it is a whole program, which nothing calls and whose body runs once in each run. */
  public final boolean isProgram;

  public int captures;
  public int frameSize;
  public Instruction[] body = {};

  protected Code(String name, int arity, boolean isProgram) {
    this.name = name;
    this.arity = arity;
    this.isProgram = isProgram;
    frameSize = ARGUMENTS + arity;
  }

  /** Returns the first register that a call must fill. */
  public final int firstInput() {
    return captures > 0 ? SELF : ARGUMENTS;
  }

  /** Takes the finished instructions. */
  public abstract void finish(Instruction[] body);

  /** Returns a function without instructions yet, for one that is written inside this one. */
  public abstract Code nested(String name, int arity);

  /** Returns a closed function, to be compiled when first called. It may be that of a global. */
  public abstract Code deferred(Term.Lam function, @Nullable Symbol global);

  /**
   * Returns the code of this function's partial applications to {@code held} arguments. Their
   * closures capture the function and then those arguments.
   */
  public abstract Code curried(int held);

  /** Returns the closure that stands for a function that captures nothing, the same each time. */
  public abstract Object closure();

  /** Returns a closure of such a function that no earlier call of this method has returned. */
  public abstract Object distinctClosure();

  /** Returns the constant of an instruction that loads the global of that name. */
  public abstract Object link(Symbol global);

  /**
   * Counts a call, and returns where it starts. Only then is {@link #frameSize} sure to cover it.
   */
  public abstract Instruction countCall();
}
