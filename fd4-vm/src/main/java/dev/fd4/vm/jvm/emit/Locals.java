package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.jvm.plan.TailGroup;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.run.Depth;
import dev.fd4.vm.register.run.Routine;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * The JVM locals of a translated function: {@code body(stack, depth, [closure,] arguments...)}. A
 * register gets one local for when it holds a reference and another for an unboxed integer.
 */
final class Locals implements Opcodes {
  static final int STACK = 0;
  static final int DEPTH = 1;

  /** The index of the instruction under way, for errors and suspensions. */
  final int site;

  /** The most that the frame takes of the Java stack. */
  final int bytes;

  private final Emitter out;
  private final int[] references;
  private final int[] integers;
  private int size = DEPTH + 2;

  Locals(TailGroup group, Emitter out) {
    this.out = out;
    Plan plan = group.root();
    Routine code = plan.code;
    int registers = 0;
    for (Plan member : group.plans) {
      registers = Math.max(registers, member.code.frameSize);
    }
    references = new int[registers];
    integers = new int[registers];
    bytes = bytes(group);
    Arrays.fill(references, -1);
    Arrays.fill(integers, -1);
    for (int r = code.firstInput(); r < ARGUMENTS + code.arity; r++) {
      boolean integer = plan.integerParameters.get(r);
      (integer ? integers : references)[r] = allocate(integer ? 2 : 1);
    }
    site = allocate(1);
  }

  /**
   * A frame is largest while the JVM interprets it: a word for each word of its locals and of a
   * call's operands, and a dozen more.
   */
  private static int bytes(TailGroup group) {
    Set<Integer> locals = new HashSet<>();
    int words = 16;
    for (Plan plan : group.plans) {
      for (int r = SELF; r < ARGUMENTS + plan.code.arity; r++) {
        locals.add(plan.integerParameters.get(r) ? -r : r);
      }
      for (Instruction i : plan.code.body) {
        if (i.writes() && plan.isReachable(i)) {
          locals.add(plan.yieldsInteger(i) ? -i.a : i.a);
        }
      }
      // HotSpot's first compiler gives temporaries slots of their own, so long bodies take more.
      words += plan.code.body.length / 4;
    }
    for (int local : locals) {
      words += local < 0 ? 2 : 1;
    }
    return Math.max(Depth.MIN_FRAME_BYTES, 8 * words);
  }

  /** Returns the descriptor of the static method that holds a function's body. */
  static String descriptor(Plan plan) {
    StringBuilder descriptor = new StringBuilder("(" + Names.A_STACK + "J");
    if (plan.code.captures > 0) {
      descriptor.append(Names.AN_OBJECT);
    }
    for (int p = 0; p < plan.code.arity; p++) {
      descriptor.append(plan.integerParameters.get(ARGUMENTS + p) ? "J" : Names.AN_OBJECT);
    }
    return descriptor.append(plan.returnsInteger ? ")J" : ")" + Names.AN_OBJECT).toString();
  }

  int allocate(int words) {
    size += words;
    return size - words;
  }

  void load(int register, boolean integer) {
    out.local(integer ? LLOAD : ALOAD, local(register, integer));
  }

  void store(int register, boolean integer) {
    out.local(integer ? LSTORE : ASTORE, local(register, integer));
  }

  void pushStackAndDepth() {
    out.local(ALOAD, STACK);
    out.local(LLOAD, DEPTH);
  }

  /** {@code stack.put(depth, register, value);} */
  void save(int register, boolean integer) {
    pushStackAndDepth();
    out.push(register);
    load(register, integer);
    out.callVirtual(Names.STACK, "put", "(JI" + (integer ? "J" : Names.AN_OBJECT) + ")V");
  }

  private int local(int register, boolean integer) {
    int[] locals = integer ? integers : references;
    if (locals[register] < 0) {
      locals[register] = allocate(integer ? 2 : 1);
    }
    return locals[register];
  }
}
