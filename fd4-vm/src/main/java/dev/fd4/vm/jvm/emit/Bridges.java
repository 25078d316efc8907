package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.jvm.emit.Names.AN_OBJECT;
import static dev.fd4.vm.jvm.emit.Names.A_SLOT;
import static dev.fd4.vm.jvm.emit.Names.A_STACK;
import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.run.EntryPoints;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the methods of {@link EntryPoints} that lead to a function's body. Each checks that the
 * arguments taken for integers are so, and otherwise hands the call to the interpreter.
 */
final class Bridges implements Opcodes {
  /** The locals of {@code callN(f, stack, depth, ...)} and its kin. */
  private static final int FUNCTION = 1;

  private static final int STACK = 2;
  private static final int DEPTH = 3;
  private static final int FIRST_ARGUMENT = 5;

  private final Plan plan;
  private final int arity;
  private final ClassVisitor type;
  private final Constants constants;

  Bridges(Plan plan, ClassVisitor type, Constants constants) {
    this.plan = plan;
    this.arity = plan.code.arity;
    this.type = type;
    this.constants = constants;
  }

  void write() {
    enter();
    if (arity <= EntryPoints.MAX_REFERENCES) {
      call("call", false, false);
    }
    boolean hasIntegers = plan.returnsInteger || !plan.integerParameters.isEmpty();
    if (arity > 0 && arity <= EntryPoints.MAX_SLOTS && hasIntegers) {
      call("slots", true, false);
      if (plan.returnsInteger) {
        call("integer", true, true);
      }
    }
  }

  private boolean takesInteger(int parameter) {
    return plan.integerParameters.get(ARGUMENTS + parameter);
  }

  /** {@code return stack.finish(depth, body(stack, depth, stack.value(depth, 2), ...));} */
  private void enter() {
    Emitter out = new Emitter(type, ACC_PUBLIC, "enter", "(" + A_STACK + "J)Z", constants);
    Label wrong = new Label();
    for (int p = 0; p < arity; p++) {
      if (takesInteger(p)) {
        register(out, ARGUMENTS + p, "isInteger", "Z");
        out.jump(IFEQ, wrong);
      }
    }
    for (int copy = 0; copy < 2; copy++) {
      out.local(ALOAD, 1);
      out.local(LLOAD, 2);
    }
    if (plan.code.captures > 0) {
      register(out, SELF, "value", AN_OBJECT);
    }
    for (int p = 0; p < arity; p++) {
      boolean integer = takesInteger(p);
      register(out, ARGUMENTS + p, integer ? "integer" : "value", integer ? "J" : AN_OBJECT);
    }
    out.callStatic(constants.owner, "body", Locals.descriptor(plan));
    out.callVirtual(Names.STACK, "finish", "(J" + (plan.returnsInteger ? "J" : AN_OBJECT) + ")Z");
    out.op(IRETURN);
    if (!plan.integerParameters.isEmpty()) {
      out.label(wrong);
      out.constant(plan.code, Names.CODE);
      out.local(ALOAD, 1);
      out.local(LLOAD, 2);
      out.callVirtual(Names.CODE, "enterGeneric", "(" + A_STACK + "J)Z");
      out.op(IRETURN);
    }
    out.end();
  }

  private static void register(Emitter out, int register, String method, String result) {
    out.local(ALOAD, 1);
    out.local(LLOAD, 2);
    out.push(register);
    out.callVirtual(Names.STACK, method, "(JI)" + result);
  }

  /** {@code if (isInteger(a)) return body(stack, depth, unbox(a), b); else return super...;} */
  private void call(String kind, boolean slots, boolean integerResult) {
    int width = slots ? EntryPoints.slots(arity) : arity;
    String arguments = (slots ? A_SLOT : AN_OBJECT).repeat(width);
    String descriptor = Names.CALL + arguments + ")" + (integerResult ? "J" : AN_OBJECT);
    Emitter out = new Emitter(type, ACC_PUBLIC, kind + width, descriptor, constants);
    int stride = slots ? 3 : 1;
    Label wrong = new Label();
    for (int p = 0; p < arity; p++) {
      if (takesInteger(p)) {
        out.local(ALOAD, FIRST_ARGUMENT + stride * p);
        out.callStatic(Names.SLOTS, "isInteger", "(" + AN_OBJECT + ")Z");
        out.jump(IFEQ, wrong);
      }
    }
    out.local(ALOAD, STACK);
    out.local(LLOAD, DEPTH);
    if (plan.code.captures > 0) {
      out.local(ALOAD, FUNCTION);
    }
    for (int p = 0; p < arity; p++) {
      argument(out, FIRST_ARGUMENT + stride * p, slots, takesInteger(p));
    }
    out.callStatic(constants.owner, "body", Locals.descriptor(plan));
    if (plan.returnsInteger && !integerResult) {
      out.local(ALOAD, STACK);
      out.callStatic(Names.SUPPORT, "boxResult", "(J" + A_STACK + ")" + AN_OBJECT);
    }
    out.op(integerResult ? LRETURN : ARETURN);
    if (!plan.integerParameters.isEmpty()) {
      out.label(wrong);
      out.local(ALOAD, 0);
      out.local(ALOAD, FUNCTION);
      out.local(ALOAD, STACK);
      out.local(LLOAD, DEPTH);
      for (int p = 0; p < width; p++) {
        out.local(ALOAD, FIRST_ARGUMENT + stride * p);
        if (slots) {
          out.local(LLOAD, FIRST_ARGUMENT + stride * p + 1);
        }
      }
      out.call(INVOKESPECIAL, Names.ENTRY, kind + width, descriptor);
      out.op(integerResult ? LRETURN : ARETURN);
    }
    out.end();
  }

  private static void argument(Emitter out, int local, boolean slot, boolean integer) {
    out.local(ALOAD, local);
    if (slot) {
      out.local(LLOAD, local + 1);
      out.callStatic(
          Names.SLOTS, integer ? "unbox" : "box", "(" + A_SLOT + ")" + (integer ? "J" : AN_OBJECT));
    } else if (integer) {
      out.unbox();
    }
  }
}
