package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.jvm.emit.Names.AN_OBJECT;
import static java.util.Objects.requireNonNull;

import dev.fd4.core.term.Primitive;
import dev.fd4.vm.jvm.plan.Hints;
import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.code.PairPath;
import dev.fd4.vm.register.run.GlobalCell;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Translates one instruction that computes a value or makes a test. */
final class Operations implements Opcodes {
  private static final String BINARY = Names.PRIMITIVE + "$Binary";

  /** For each relation, the jump that is taken when a comparison shows that it does not hold. */
  private static final int[] UNLESS = {NOP, IFGE, IFNE, IFGT, IFLE, IFEQ, IFLT};

  private final Plan plan;
  private final Emitter out;

  private final Operands operands;
  private final Instruction i;

  Operations(Plan plan, Emitter out, Operands operands, Instruction i) {
    this.plan = plan;
    this.out = out;

    this.operands = operands;
    this.i = i;
  }

  /** Pushes the value that the instruction writes. */
  void value() {
    switch (i.op) {
      case Op.MOVE -> operands.push(i.b, operands.isInteger(i.b));
      case Op.INTEGER -> out.pushLong(i.k);
      case Op.CONSTANT -> out.constant(i.constant, Names.OBJECT);
      case Op.CAPTURED -> new Closures(plan, out, operands, i).captured();
      case Op.CLOSURE -> new Closures(plan, out, operands, i).make();
      case Op.GLOBAL -> global((GlobalCell) i.constant);
      case Op.CONS -> {
        // new Pair(b, c)
        out.type(NEW, Names.PAIR);
        out.op(DUP);
        operands.push(i.b, false);
        operands.push(i.c, false);
        out.call(INVOKESPECIAL, Names.PAIR, "<init>", "(" + AN_OBJECT + AN_OBJECT + ")V");
      }
      case Op.HEAD, Op.TAIL -> {
        // Support.head(b, stack)
        operands.mark();
        operands.push(i.b, false);
        out.local(ALOAD, Locals.STACK);
        String name = i.op == Op.HEAD ? "head" : "tail";
        out.callStatic(Names.SUPPORT, name, "(" + AN_OBJECT + Names.A_STACK + ")" + AN_OBJECT);
      }
      case Op.PART -> part();
      case Op.PRIMITIVE -> primitive();
      default -> arithmetic();
    }
  }

  /** {@code CELL.get(stack)} */
  private void global(GlobalCell cell) {
    operands.mark();
    out.constant(cell, Names.GLOBAL_CELL);
    out.local(ALOAD, Locals.STACK);
    out.callVirtual(Names.GLOBAL_CELL, "get", "(" + Names.A_STACK + ")" + AN_OBJECT);
  }

  /** {@code ((Pair) ((Pair) b).tail).head}, or its like. */
  private void part() {
    operands.push(i.b, false);
    for (long path = i.k; path != PairPath.EMPTY; path = PairPath.rest(path)) {
      out.type(CHECKCAST, Names.PAIR);
      out.field(GETFIELD, Names.PAIR, PairPath.startsWithTail(path) ? "tail" : "head", AN_OBJECT);
    }
  }

  /** {@code IMPLEMENTATION.call(stack.run, a, b)} */
  private void primitive() {
    Primitive.Implementation implementation = i.primitive().implementation();
    int count = i.operands.length;
    String direct = directInterface(implementation, count);
    String type = Names.PRIMITIVE + "$" + (direct.isEmpty() ? "Implementation" : direct);
    operands.mark();
    out.constant(implementation, type);
    operands.pushRun();
    if (direct.isEmpty()) {
      operands.pushArray(i.operands);
      out.call(INVOKEINTERFACE, type, "apply", "(" + Names.A_RUN + Names.OBJECTS + ")" + AN_OBJECT);
      return;
    }
    for (int register : i.operands) {
      operands.push(register, false);
    }
    out.call(INVOKEINTERFACE, type, "call", descriptor(count));
  }

  private static String directInterface(Primitive.Implementation implementation, int count) {
    if (count == 1 && implementation instanceof Primitive.Unary) {
      return "Unary";
    }
    if (count == 2 && implementation instanceof Primitive.Binary) {
      return "Binary";
    }
    return count == 3 && implementation instanceof Primitive.Ternary ? "Ternary" : "";
  }

  private static String descriptor(int count) {
    return "(" + Names.A_RUN + AN_OBJECT.repeat(count) + ")" + AN_OBJECT;
  }

  /**
   * {@code Math.addExact(b, c)}, suspending on overflow; or the primitive, if that has happened.
   */
  private void arithmetic() {
    if (!plan.guesses(i)) {
      Label done = new Label();
      if (i.real) {
        new Reals(out, operands, i).arithmetic(done);
      }
      boxedBinary();
      out.label(done);
      return;
    }
    pushIntegers();
    if (!plan.mayOverflow(i)) {
      out.callStatic(Names.SUPPORT, i.op == Op.MONUS ? "monus" : "countDown", "(JJ)J");
      return;
    }
    operands.mark();
    String name =
        switch (i.op) {
          case Op.ADD, Op.ADD_K -> "addExact";
          case Op.MULTIPLY -> "multiplyExact";
          default -> "subtractExact";
        };

    out.callStatic("java/lang/Math", name, "(JJ)J");
  }

  private void pushIntegers() {
    operands.requireInteger(i.b);
    if (i.readsC()) {
      operands.requireInteger(i.c);
    }
    operands.push(i.b, true);
    operands.pushSecond(true);
  }

  private void boxedBinary() {
    operands.mark();
    out.constant(i.primitive().implementation(), BINARY);
    operands.pushRun();
    operands.push(i.b, false);
    operands.pushSecond(false);
    if (i.swapped) {
      out.op(SWAP);
    }
    out.call(INVOKEINTERFACE, BINARY, "call", descriptor(2));
  }

  /** Goes to {@code otherwise} unless the instruction's test holds. */
  void test(Label otherwise) {
    switch (i.op) {
      case Op.IF_TRUE -> {
        operands.mark();
        operands.push(i.b, false);
        testBy("isTrue", otherwise);
      }
      case Op.IF_SAME -> {
        out.constant(i.constant, Names.OBJECT);
        operands.push(i.b, false);
        if (i.constant instanceof Boolean) {
          out.callVirtual(Names.OBJECT, "equals", "(" + AN_OBJECT + ")Z");
        }
        out.jump(i.constant instanceof Boolean ? IFEQ : IF_ACMPNE, otherwise);
      }
      case Op.IF_UNCHANGED -> {
        // CELL.origin == ORIGIN && CELL.function == b
        cellField("origin");
        out.constant(requireNonNull(i.origin), Names.OBJECT);
        out.jump(IF_ACMPNE, otherwise);
        if (i.b != Instruction.NONE) {
          cellField("function");
          operands.push(i.b, false);
          out.jump(IF_ACMPNE, otherwise);
        }
      }
      case Op.IF_PAIR -> {
        operands.push(i.b, false);
        out.type(INSTANCEOF, Names.PAIR);
        out.jump(IFEQ, otherwise);
      }
      case Op.IF_TAKES -> {
        operands.push(i.b, false);
        out.pushLong(i.k);
        out.callStatic(Names.CLOSURE, "takes", "(" + AN_OBJECT + "J)Z");
        out.jump(IFEQ, otherwise);
      }
      default -> comparison(otherwise);
    }
  }

  private void cellField(String name) {
    out.constant(i.constant, Names.GLOBAL_CELL);
    out.field(GETFIELD, Names.GLOBAL_CELL, name, AN_OBJECT);
  }

  private void comparison(Label otherwise) {
    boolean first = operands.isInteger(i.b);
    boolean second = !i.readsC() || operands.isInteger(i.c);
    if ((first && second) || (Hints.isOrdering(i) && plan.guesses(i))) {
      pushIntegers();
      out.op(LCMP);
      out.jump(UNLESS[i.relation], otherwise);
    } else if (!Hints.isOrdering(i) && (first || second)) {
      // Support.isEqual(reference, integer, stack)
      operands.mark();
      if (second) {
        operands.push(i.b, false);
        operands.pushSecond(true);
      } else {
        operands.push(i.c, false);
        operands.push(i.b, true);
      }
      out.local(ALOAD, Locals.STACK);
      out.callStatic(Names.SUPPORT, "isEqual", "(" + Names.A_SLOT + Names.A_STACK + ")Z");
      out.jump(IFEQ, otherwise);
    } else if (i.primitive == null) {
      operands.mark();
      operands.push(i.b, false);
      testBy("isZero", otherwise);
    } else {
      Label holds = new Label();
      if (i.real) {
        new Reals(out, operands, i).comparison(UNLESS[i.relation], holds, otherwise);
      }
      boxedBinary();
      testBy("holds", otherwise);
      out.label(holds);
    }
  }

  private void testBy(String predicate, Label otherwise) {
    out.callStatic(Names.SUPPORT, predicate, "(" + AN_OBJECT + ")Z");
    out.jump(IFEQ, otherwise);
  }
}
