package dev.fd4.vm.jvm.emit;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.GlobalCell;
import dev.fd4.vm.register.run.Routine;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Moves the registers of one instruction to and from the JVM's operand stack. */
final class Operands implements Opcodes {
  private final Plan plan;
  private final Emitter out;
  private final Locals frame;
  private final Exits exits;
  private final Instruction i;
  private boolean marked;

  Operands(Plan plan, Emitter out, Locals frame, Exits exits, Instruction i) {
    this.plan = plan;
    this.out = out;
    this.frame = frame;
    this.exits = exits;
    this.i = i;
  }

  /** {@code site = index;} before anything that may fail or suspend. */
  void mark() {
    if (!marked) {
      marked = true;
      out.push(i.index);
      out.local(ISTORE, frame.site);
    }
  }

  boolean isInteger(int register) {
    return plan.integers(i).get(register);
  }

  /** Suspends unless the register holds an integer. The operand stack must be empty. */
  void requireInteger(int register) {
    if (!isInteger(register)) {
      mark();
      frame.load(register, false);
      out.type(INSTANCEOF, Names.LONG);
      out.jump(IFEQ, exits.before(i));
    }
  }

  /** Suspends unless the arguments in the frame at {@code base} suit the callee's plan. */
  void requireParameters(Plan callee, int base) {
    for (int r = Code.ARGUMENTS; r < Code.ARGUMENTS + callee.code.arity; r++) {
      if (callee.integerParameters.get(r)) {
        requireInteger(base + r);
      }
    }
  }

  /** Pushes a register as a reference, or as an integer once {@link #requireInteger} has passed. */
  void push(int register, boolean asInteger) {
    boolean integer = isInteger(register);
    frame.load(register, integer);
    if (integer && !asInteger) {
      out.box();
    } else if (asInteger && !integer) {
      out.unbox();
    }
  }

  /** Pushes the reference of a register's slot, which is null if it holds an unboxed integer. */
  void pushReference(int register) {
    if (isInteger(register)) {
      out.op(ACONST_NULL);
    } else {
      frame.load(register, false);
    }
  }

  /** Pushes the integer of a register's slot. */
  void pushUnboxed(int register) {
    if (isInteger(register)) {
      frame.load(register, true);
    } else {
      out.op(LCONST_0);
    }
  }

  /** Pushes the registers as slots, and then empty ones, to make so many. */
  void pushSlots(int[] registers, int count) {
    for (int j = 0; j < count; j++) {
      if (j < registers.length) {
        pushReference(registers[j]);
        pushUnboxed(registers[j]);
      } else {
        out.op(ACONST_NULL);
        out.op(LCONST_0);
      }
    }
  }

  /** Pushes a new array of the registers' values. */
  void pushArray(int[] registers) {
    out.push(registers.length);
    out.type(ANEWARRAY, Names.OBJECT);
    for (int j = 0; j < registers.length; j++) {
      out.op(DUP);
      out.push(j);
      push(registers[j], false);
      out.op(AASTORE);
    }
  }

  /** Pushes the second operand: the register {@code c}, or else {@code k}. */
  void pushSecond(boolean asInteger) {
    if (i.readsC()) {
      push(i.c, asInteger);
    } else if (asInteger) {
      out.pushLong(i.k);
    } else {
      out.constant(i.k, Names.OBJECT);
    }
  }

  /** Returns the exit that leaves the instruction for the interpreter to run. */
  Label exit() {
    return exits.before(i);
  }

  void pushRun() {
    out.local(ALOAD, Locals.STACK);
    out.field(GETFIELD, Names.STACK, "run", Names.A_RUN);
  }

  /** Pops the instruction's result into its register. */
  void store() {
    frame.store(i.a, plan.yieldsInteger(i));
  }

  /** Goes to {@code otherwise} unless the function that is called is a closure of {@code code}. */
  void requireCallee(Routine code, Label otherwise) {
    push(i.a + Code.SELF, false);
    if (i.constant instanceof GlobalCell cell
        && cell.function instanceof Closure global
        && global.code.equals(code)) {
      // if (f == GLOBAL)
      out.constant(global, Names.OBJECT);
      out.jump(IF_ACMPNE, otherwise);
    } else {
      // if (Support.runs(f, CODE))
      out.constant(code, Names.CODE);
      out.callStatic(Names.SUPPORT, "runs", "(" + Names.AN_OBJECT + Names.A_CODE + ")Z");
      out.jump(IFEQ, otherwise);
    }
  }
}
