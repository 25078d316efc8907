package dev.fd4.vm.jvm;

import static dev.fd4.vm.jvm.Names.AN_ENTRY;
import static dev.fd4.vm.jvm.Names.AN_OBJECT;
import static dev.fd4.vm.macchina.Code.ARGUMENTS;
import static dev.fd4.vm.macchina.Code.SELF;

import dev.fd4.vm.macchina.Code;
import dev.fd4.vm.macchina.Depth;
import dev.fd4.vm.macchina.Entry;
import dev.fd4.vm.macchina.Indirect;
import dev.fd4.vm.macchina.Instruction;
import dev.fd4.vm.macchina.Op;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Translates the calls, loops and returns of one function. */
final class Calls implements Opcodes {
  /** A loop counts its turns in a local, and reports them in batches of this many. */
  private static final int TURNS = 256;

  private final Plan plan;
  private final Code code;
  private final Emitter out;
  private final Frame frame;
  private final Exits exits;
  private final int frameBytes;
  private final Label start;
  private int turns = -1;

  /** Writes the function's prologue. */
  Calls(Plan plan, Emitter out, Frame frame, Exits exits) {
    this.plan = plan;
    this.code = plan.code;
    this.out = out;
    this.frame = frame;
    this.exits = exits;
    this.frameBytes = frameBytes(plan);
    for (Instruction i : code.body) {
      if (turns < 0 && plan.isReachable(i) && isLoop(i) && !plan.isCounted(i)) {
        turns = frame.allocate(1);
        out.push(0);
        out.local(ISTORE, turns);
      }
    }
    start = out.here();
  }

  /**
   * Returns the most that a frame takes of the Java stack, which is while the JVM interprets it: a
   * word for each word of its locals and of a call's operands, and a dozen more.
   */
  private static int frameBytes(Plan plan) {
    Set<Integer> locals = new HashSet<>();
    for (int r = SELF; r < ARGUMENTS + plan.code.arity; r++) {
      locals.add(plan.integerParameters.get(r) ? -r : r);
    }
    for (Instruction i : plan.code.body) {
      if (i.writes() && plan.isReachable(i)) {
        locals.add(plan.yieldsInteger(i) ? -i.a : i.a);
      }
    }
    // HotSpot's first compiler gives temporaries slots of their own, so long bodies take more.
    int words = 16 + plan.code.body.length / 4;
    for (int local : locals) {
      words += local < 0 ? 2 : 1;
    }
    return Math.max(Depth.MIN_FRAME_BYTES, 8 * words);
  }

  /** Returns what the methods of {@link Entry} between two bodies take: five frames at most. */
  private static int entryBytes(int arguments) {
    return 5 * 8 * (16 + 3 * arguments);
  }

  private boolean isLoop(Instruction i) {
    return i.op == Op.LOOP || (i.isTailCall() && plan.isSelfCall(i));
  }

  /**
   * Translates a call of any kind.
   *
   * @param suspended where to go if the callee suspends
   */
  void call(Instruction i, Operands operands, Label suspended) {
    operands.mark();
    boolean self = plan.isSelfCall(i);
    if (plan.deepens(i) && !plan.isCounted(i)) {
      // if (depth < 0) suspend; stack.step();
      out.local(LLOAD, Frame.DEPTH);
      out.op(LCONST_0);
      out.op(LCMP);
      out.jump(IFLT, exits.before(i));
      out.local(ALOAD, Frame.STACK);
      out.callVirtual(Names.STACK, "step", "()V");
    }
    if (self && i.recursive) {
      // if (f != OWN_CLOSURE) suspend: the global has been redefined.
      operands.push(i.a + SELF, false);
      out.constant(code.closure(), Names.OBJECT);
      out.jump(IF_ACMPNE, exits.before(i));
    }
    if (self && i.isTailCall()) {
      loop(i, operands, i.a);
      return;
    }
    if (self) {
      direct(i, operands);
    } else {
      throughEntry(i, operands);
    }
    finish(i, operands, suspended);
  }

  /** {@code body(stack, depth + cost, arguments...)} */
  private void direct(Instruction i, Operands operands) {
    requireParameters(operands, i.a);
    pushStackAndDepth(i, frameBytes);
    if (code.captures > 0) {
      operands.push(i.a + SELF, false);
    }
    for (int r = ARGUMENTS; r < ARGUMENTS + i.c; r++) {
      operands.push(i.a + r, plan.integerParameters.get(r));
    }
    out.callStatic(out.constants.owner, "body", Frame.descriptor(plan));
  }

  /** {@code Entry.of(f, 2, INDIRECT).call2(f, stack, depth + cost, a, b)}, or its like. */
  private void throughEntry(Instruction i, Operands operands) {
    if (i.callee == null) {
      operands.push(i.a + SELF, false);
      out.push(i.c);
      out.constant(new Indirect(i), Names.ENTRY);
      out.callStatic(Names.ENTRY, "of", "(" + AN_OBJECT + "I" + AN_ENTRY + ")" + AN_ENTRY);
    } else {
      out.constant(i.callee, Names.CODE);
      out.field(GETFIELD, Names.CODE, "entry", AN_ENTRY);
    }
    if (i.passesClosure()) {
      operands.push(i.a + SELF, false);
    } else {
      out.constant(i.callee().closure(), Names.OBJECT);
    }
    int bytes = frameBytes + entryBytes(i.c);
    pushStackAndDepth(i, bytes);
    boolean integer = plan.yieldsInteger(i);
    if (plan.passesSlots(i)) {
      for (int j = 0; j < i.c; j++) {
        operands.pushSlot(i.a + ARGUMENTS + j);
      }
      String descriptor = Names.CALL + Names.A_SLOT.repeat(i.c) + ")" + (integer ? "J" : AN_OBJECT);
      out.callVirtual(Names.ENTRY, (integer ? "integer" : "slots") + i.c, descriptor);
      return;
    }
    passReferences(i, operands);
    if (integer) {
      pushStackAndDepth(i, bytes);
      out.callStatic(Names.ENTRY, "integer", Names.CALL + ")J");
    }
  }

  private void passReferences(Instruction i, Operands operands) {
    int[] arguments = new int[i.c];
    for (int j = 0; j < i.c; j++) {
      arguments[j] = i.a + ARGUMENTS + j;
    }
    if (i.c > Entry.MAX_REFERENCES) {
      operands.pushArray(arguments);
      out.callVirtual(Names.ENTRY, "call", Names.CALL + Names.OBJECTS + ")" + AN_OBJECT);
      return;
    }
    for (int argument : arguments) {
      operands.push(argument, false);
    }
    out.callVirtual(
        Names.ENTRY, "call" + i.c, Names.CALL + AN_OBJECT.repeat(i.c) + ")" + AN_OBJECT);
  }

  /** A tail call takes Java stack like any other, but its frame takes the place of this one. */
  private void pushStackAndDepth(Instruction i, int bytes) {
    out.local(ALOAD, Frame.STACK);
    out.local(LLOAD, Frame.DEPTH);
    out.pushLong(Depth.call(bytes, i.isTailCall() ? 0 : i.a));
    out.op(LADD);
  }

  /** Returns whether the caller looks at the outcome of a call rather than just pass it on. */
  boolean checksOutcome(Instruction call) {
    return plan.deepens(call) && (!call.isTailCall() || plan.returnsInteger);
  }

  /** {@code a = result; if (stack.suspended) suspend;} A null reference says the same. */
  private void finish(Instruction i, Operands operands, Label suspended) {
    if (!checksOutcome(i)) {
      out.op(ARETURN);
      return;
    }
    operands.store();
    if (plan.yieldsInteger(i)) {
      out.local(ALOAD, Frame.STACK);
      out.field(GETFIELD, Names.STACK, "suspended", "Z");
      out.jump(IFNE, suspended);
    } else {
      frame.load(i.a, false);
      out.jump(IFNULL, suspended);
    }
    if (i.isTailCall()) {
      frame.load(i.a, true);
      out.op(LRETURN);
    }
  }

  /** Starts the function again, on the arguments of the frame at {@code base}. */
  void loop(Instruction i, Operands operands, int base) {
    requireParameters(operands, base);
    for (int r = ARGUMENTS; r < ARGUMENTS + code.arity; r++) {
      boolean integer = plan.integerParameters.get(r);
      if (base != 0 || operands.isInteger(r) != integer) {
        operands.push(base + r, integer);
        frame.store(r, integer);
      }
    }
    if (!plan.isCounted(i)) {
      // if (++turns % TURNS == 0) stack.steps(TURNS);
      out.method.visitIincInsn(turns, 1);
      out.local(ILOAD, turns);
      out.push(TURNS - 1);
      out.op(IAND);
      out.jump(IFNE, start);
      out.push(i.index);
      out.local(ISTORE, frame.site);
      out.local(ALOAD, Frame.STACK);
      out.push(TURNS);
      out.callVirtual(Names.STACK, "steps", "(I)V");
    }
    out.jump(GOTO, start);
  }

  private void requireParameters(Operands operands, int base) {
    for (int r = ARGUMENTS; r < ARGUMENTS + code.arity; r++) {
      if (plan.integerParameters.get(r)) {
        operands.requireInteger(base + r);
      }
    }
  }

  void doReturn(Instruction i, Operands operands) {
    if (plan.returnsInteger) {
      operands.requireInteger(i.b);
    }
    if (turns >= 0) {
      // stack.steps(turns % TURNS);
      operands.mark();
      out.local(ALOAD, Frame.STACK);
      out.local(ILOAD, turns);
      out.push(TURNS - 1);
      out.op(IAND);
      out.callVirtual(Names.STACK, "steps", "(I)V");
    }
    operands.push(i.b, plan.returnsInteger);
    out.op(plan.returnsInteger ? LRETURN : ARETURN);
  }
}
