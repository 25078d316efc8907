package dev.fd4.vm.register.compile;

import dev.fd4.core.Span;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions of one function as they are laid down. All jumps go forward. */
final class Assembly {
  /**
   * The work that a step may stand for. A call counts a step, but that says nothing of how long the
   * function is. So each instruction has a weight, and any path that gathers this much counts
   * another.
   */
  private static final int STEP_WEIGHT = 64;

  /** More jumps than this make the next test, so that no jump is passed on for ever. */
  private static final int MAX_BYPASSING = 16;

  final Code code;
  final Meter meter = Meter.current();

  /**
   * The most weight that any path to the next instruction has gathered since it last counted a
   * step.
   */
  private int weight;

  /** The handler of the instructions being added. */
  @Nullable Instruction handler;

  private final List<Instruction> instructions = new ArrayList<>();

  /** The jumps to the next instruction, and those to the last one. */
  private List<Instruction> landing = new ArrayList<>();

  private List<Instruction> landed = new ArrayList<>();

  /** What is known on coming from the last instruction; null if that does not go on to the next. */
  private @Nullable Facts fallingThrough = Facts.NONE;

  /** What is known on taking each jump. */
  private final IdentityHashMap<Instruction, Facts> jumping = new IdentityHashMap<>(4);

  Assembly(Code code) {
    this.code = code;
  }

  Instruction add(int op, int a, int b, Span span) {
    Instruction instruction = new Instruction(op, span);
    instruction.a = a;
    instruction.b = b;
    return add(instruction);
  }

  Instruction add(Instruction instruction) {
    return OutOfLine.apply(Assembly::weighAndAppend, this, instruction);
  }

  private Instruction weighAndAppend(Instruction instruction) {
    meter.tick();
    if (weight >= STEP_WEIGHT && instruction.op != Op.CATCH) {
      Instruction step = new Instruction(Op.STEP, instruction.span);
      step.k = weight / STEP_WEIGHT;
      weight = 0;
      append(step);
    }
    weight += weight(instruction);
    if (instruction.isBranch() || instruction.op == Op.JUMP) {
      instruction.weight = weight;
    }
    weight = instruction.fallsThrough() ? weight : 0;
    return append(instruction);
  }

  private static int weight(Instruction instruction) {
    return switch (instruction.op) {
      case Op.CATCH -> STEP_WEIGHT; // Making the error may have taken microseconds.
      case Op.CALL, Op.CALL_KNOWN -> 8;
      case Op.CONS, Op.CLOSURE, Op.PRIMITIVE, Op.PART -> 4;
      default -> 1;
    };
  }

  /** Gives the last instruction operands, each of which is work too. */
  void setOperands(Instruction instruction, int[] operands) {
    instruction.operands = operands;
    weight += operands.length;
  }

  private Instruction append(Instruction instruction) {
    instruction.code = code;
    instruction.index = instructions.size();
    instruction.handler = handler;
    instructions.add(instruction);
    Facts known = instruction.op == Op.CATCH ? Facts.NONE : facts();
    fallingThrough = instruction.fallsThrough() ? known : null;
    if (instruction.isBranch() || instruction.op == Op.JUMP) {
      jumping.put(instruction, known);
    }
    for (int i = 0; i < landing.size(); i++) {
      landing.get(i).target = instruction;
    }
    List<Instruction> spare = landed;
    landed = landing;
    landing = spare;
    landing.clear();
    reserve(instruction.a + 1);
    return instruction;
  }

  /** Returns what is known on every way into the next instruction. */
  Facts facts() {
    Facts known = fallingThrough;
    for (int i = 0; i < landing.size(); i++) {
      Facts other = factsOf(landing.get(i));
      known = known == null ? other : known.meet(other);
    }
    return known == null ? Facts.NONE : known;
  }

  private Facts factsOf(Instruction jump) {
    return jumping.getOrDefault(jump, Facts.NONE);
  }

  /**
   * Takes the jumps that know the outcome of the next test straight to where it would send them.
   * Returns whether the test is still needed.
   */
  boolean bypass(Facts.Match match, List<Instruction> yes, List<Instruction> no, Span span) {
    for (int i = landing.size() > MAX_BYPASSING ? -1 : landing.size() - 1; i >= 0; i--) {
      Instruction jump = landing.get(i);
      Boolean holds = jump.a == Instruction.NONE ? factsOf(jump).outcome(match) : null;
      if (holds != null) {
        (holds ? yes : no).add(landing.remove(i));
      }
    }
    Boolean holds = fallingThrough == null ? null : fallingThrough.outcome(match);
    if (!landing.isEmpty() || (fallingThrough != null && holds == null)) {
      return true;
    }
    if (holds != null && !holds) {
      no.add(add(Op.JUMP, Instruction.NONE, Instruction.NONE, span));
    }
    return false;
  }

  /** Notes what the last instruction, a test, shows on each way out of it. */
  void learn(Instruction test, Facts.Match match) {
    Facts before = factsOf(test);
    fallingThrough = before.and(match, true);
    jumping.put(test, before.and(match, false));
  }

  /** Takes back the last instruction, whose value turned out not to be needed. */
  void retract() {
    instructions.remove(instructions.size() - 1);
    landing.addAll(landed);
  }

  void move(int to, int from, Span span) {
    if (to != from) {
      add(Op.MOVE, to, from, span);
    }
  }

  /** Makes the frame at least so many registers long. */
  void reserve(int registers) {
    code.frameSize = Math.max(code.frameSize, registers);
  }

  /** Points the jumps at the next instruction to be added. */
  void land(List<Instruction> jumps) {
    landing.addAll(jumps);
    for (Instruction jump : jumps) {
      weight = Math.max(weight, jump.weight);
    }
  }

  /** Links each instruction to its successors, past any jumps, which then never run. */
  void finish() {
    Instruction[] body = instructions.toArray(new Instruction[0]);
    for (int i = body.length - 2; i >= 0; i--) {
      Instruction following = body[i + 1];
      body[i].next = following.op == Op.JUMP ? following.target : following;
    }
    for (Instruction call : body) {
      if (call.op == Op.CALL || call.op == Op.TAIL_CALL) {
        call.target = Instruction.apply(call.c, call.span);
        call.target.code = call.op == Op.TAIL_CALL ? call.code : null;
      }
    }
    code.finish(body);
  }
}
