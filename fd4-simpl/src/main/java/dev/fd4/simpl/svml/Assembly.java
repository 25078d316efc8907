package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.runtime.Meter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Code with symbolic labels, all of them after their uses. Its methods chain. */
final class Assembly {
  private List<Instruction> instructions = new ArrayList<>();
  private final Meter meter = Meter.current();
  private int labels;
  private int locals;

  int size() {
    return instructions.size();
  }

  int freshLabel() {
    return labels++;
  }

  Assembly label(int label) {
    return add(Opcode.LABEL, label, Span.NONE);
  }

  Assembly add(Opcode opcode, Span span) {
    return add(opcode, 0, span);
  }

  Assembly add(Opcode opcode, int operand, Span span) {
    meter.tick();
    instructions.add(Instruction.of(opcode, operand, span));
    return this;
  }

  Assembly with(Opcode opcode, Object datum, Span span) {
    meter.tick();
    instructions.add(Instruction.with(opcode, datum, span));
    return this;
  }

  /** Gives the LDF or LDFR at {@code position} its operands. */
  void complete(int position, int entry, Layout layout) {
    Instruction load = instructions.get(position);
    instructions.set(position, new Instruction(load.opcode(), entry, layout, load.span()));
  }

  /** Sets the number of slots that the main code needs. */
  void setLocals(int locals) {
    this.locals = locals;
  }

  /**
   * Rewrites CALL n; RTN to TAILCALL n, also where labels and GOTOs lie between the two. The RTN
   * stays if a label marks it. The pass runs backward, so it knows where each GOTO leads.
   */
  Assembly withTailCalls() {
    List<Instruction> reversed = new ArrayList<>();
    boolean[] labelReturns = new boolean[labels];
    boolean returns = false;
    for (int i = instructions.size() - 1; i >= 0; i--) {
      Instruction instruction = instructions.get(i);
      if (instruction.opcode() == Opcode.CALL && returns) {
        if (instructions.get(i + 1).opcode() != Opcode.LABEL) {
          reversed.remove(reversed.size() - 1);
        }
        instruction = Instruction.of(Opcode.TAILCALL, instruction.operand(), instruction.span());
      }
      reversed.add(instruction);
      switch (instruction.opcode()) {
        case LABEL -> labelReturns[instruction.operand()] = returns;
        case GOTO -> returns = labelReturns[instruction.operand()];
        default -> returns = instruction.opcode() == Opcode.RTN;
      }
    }
    Collections.reverse(reversed);
    instructions = reversed;
    return this;
  }

  /** Replaces each label by its address, and removes the LABELs. */
  Code link() {
    int[] addresses = new int[labels];
    List<Instruction> linked = new ArrayList<>();
    for (Instruction instruction : instructions) {
      if (instruction.opcode() == Opcode.LABEL) {
        addresses[instruction.operand()] = linked.size();
      } else {
        linked.add(instruction);
      }
    }
    for (int i = 0; i < linked.size(); i++) {
      Instruction use = linked.get(i);
      if (use.opcode().hasAddress()) {
        int address = addresses[use.operand()];
        linked.set(i, new Instruction(use.opcode(), address, use.datum(), use.span()));
      }
    }
    return new Code(linked, locals, null);
  }
}
