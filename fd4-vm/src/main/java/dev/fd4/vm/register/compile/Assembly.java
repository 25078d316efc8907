package dev.fd4.vm.register.compile;

import dev.fd4.core.Span;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions of one function as they are laid down. All jumps go forward. */
final class Assembly {
  final Code code;

  /** The handler of the instructions being added. */
  @Nullable Instruction handler;

  private final List<Instruction> instructions = new ArrayList<>();

  /** The jumps to the next instruction, and those to the last one. */
  private List<Instruction> landing = new ArrayList<>();

  private List<Instruction> landed = new ArrayList<>();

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
    instruction.code = code;
    instruction.index = instructions.size();
    instruction.handler = handler;
    instructions.add(instruction);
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
