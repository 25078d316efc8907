package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.jvm.emit.Names.AN_ENTRY;
import static dev.fd4.vm.jvm.emit.Names.AN_OBJECT;
import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.run.Depth;
import dev.fd4.vm.register.run.EntryPoints;
import dev.fd4.vm.register.run.Indirect;
import dev.fd4.vm.register.run.Routine;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Translates the calls and returns of one function. */
final class Calls implements Opcodes {

  private final Plan plan;
  private final Routine code;
  private final Emitter out;
  private final Locals frame;
  private final Exits exits;
  private final Loops loops;
  private final @Nullable Recursion recursion;

  Calls(
      Plan plan,
      Emitter out,
      Locals frame,
      Exits exits,
      Loops loops,
      @Nullable Recursion recursion) {
    this.recursion = recursion;
    this.plan = plan;
    this.code = plan.code;
    this.out = out;
    this.frame = frame;
    this.exits = exits;
    this.loops = loops;
  }

  /**
   * Returns what the methods of {@link EntryPoints} between two bodies take: five frames at most.
   */
  private static int entryBytes(int arguments) {
    return 5 * 8 * (16 + 3 * arguments);
  }

  /**
   * Translates a call of any kind.
   *
   * @param suspended where to go if the callee suspends
   */
  void call(Instruction i, Operands operands, Label suspended) {
    operands.mark();
    if (i.isTailCall() && loops.tryJump(plan, i, operands)) {
      return;
    }
    boolean self = plan.isSelfCall(i);
    if (plan.deepens(i) && !plan.isCounted(i)) {
      // if (stack.stops(depth)) suspend;
      frame.pushStackAndDepth();
      out.callVirtual(Names.STACK, "stops", "(J)Z");
      out.jump(IFNE, exits.before(i));
    }
    if (self && i.recursive) {
      // The global may have been redefined.
      operands.requireCallee(code, exits.before(i));
    }
    if (self && i.isTailCall()) {
      loops.jump(plan, i, operands, plan);
      return;
    }
    if (i.isTailCall()) {
      loops.reportTurns();
    }
    Label after = new Label();
    if (recursion != null && Recursion.isRecursion(plan, i)) {
      recursion.descend(i, operands, after);
    }
    if (self) {
      direct(i, operands);
    } else {
      throughEntry(i, operands);
    }
    finish(i, operands, suspended);
    out.label(after);
  }

  /** {@code body(stack, depth + cost, arguments...)} */
  private void direct(Instruction i, Operands operands) {
    operands.requireParameters(plan, i.a);
    pushStackAndDepth(i, frame.bytes);
    if (code.captures > 0) {
      operands.push(i.a + SELF, false);
    }
    for (int r = ARGUMENTS; r < ARGUMENTS + i.c; r++) {
      operands.push(i.a + r, plan.integerParameters.get(r));
    }
    out.callStatic(out.constants.owner, "body", Locals.descriptor(plan));
  }

  /** {@code EntryPoints.of(f, 2, INDIRECT).call2(f, stack, depth + cost, a, b)}, or its like. */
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
    int slots = EntryPoints.slots(i.c);
    int bytes = frame.bytes + entryBytes(Math.max(slots, i.c));
    pushStackAndDepth(i, bytes);
    boolean integer = plan.yieldsInteger(i);
    if (plan.passesSlots(i)) {
      operands.pushSlots(arguments(i), slots);
      String descriptor =
          Names.CALL + Names.A_SLOT.repeat(slots) + ")" + (integer ? "J" : AN_OBJECT);
      out.callVirtual(Names.ENTRY, (integer ? "integer" : "slots") + slots, descriptor);
      return;
    }
    passReferences(i, operands);
    if (integer) {
      pushStackAndDepth(i, bytes);
      out.callStatic(Names.ENTRY, "integer", Names.CALL + ")J");
    }
  }

  private static int[] arguments(Instruction call) {
    int[] registers = new int[call.c];
    for (int j = 0; j < call.c; j++) {
      registers[j] = call.a + ARGUMENTS + j;
    }
    return registers;
  }

  private void passReferences(Instruction i, Operands operands) {
    int[] arguments = arguments(i);
    if (i.c > EntryPoints.MAX_REFERENCES) {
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
    frame.pushStackAndDepth();
    out.pushLong(Depth.call(bytes, i.a));
    out.op(LADD);
  }

  /** Returns whether the caller looks at the outcome of a call rather than just pass it on. */
  boolean checksOutcome(Instruction call) {
    return plan.deepens(call) && (!call.isTailCall() || plan.returnsInteger || recursion != null);
  }

  /** {@code a = result; if (stack.suspended) suspend;} A null reference says the same. */
  private void finish(Instruction i, Operands operands, Label suspended) {
    if (!checksOutcome(i)) {
      out.op(ARETURN);
      return;
    }
    operands.store();
    if (plan.yieldsInteger(i)) {
      out.local(ALOAD, Locals.STACK);
      out.field(GETFIELD, Names.STACK, "suspended", "Z");
      out.jump(IFNE, suspended);
    } else {
      frame.load(i.a, false);
      out.jump(IFNULL, suspended);
    }
    if (i.isTailCall()) {
      frame.load(i.a, plan.returnsInteger);
      leave();
    }
  }

  void doReturn(Instruction i, Operands operands) {
    if (plan.returnsInteger) {
      operands.requireInteger(i.b);
    }
    loops.reportTurns();
    operands.push(i.b, plan.returnsInteger);
    leave();
  }

  private void leave() {
    if (recursion != null) {
      recursion.doReturn();
    } else {
      out.op(plan.returnsInteger ? LRETURN : ARETURN);
    }
  }
}
