package dev.fd4.vm.macchina;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.machines.display.CodeReader;
import java.util.EnumSet;
import java.util.Set;

/**
 * Reads Macchina code from text. A body is in brackets after FUNCTION, or else is as many words as
 * it says.
 */
final class Assembler {
  private static final Set<Opcode> KNOWN = EnumSet.range(Opcode.RETURN, Opcode.TAILCALL);

  private final CodeReader in;
  private final Code.Builder code = new Code.Builder();

  private Assembler(Source source) {
    in = new CodeReader(source);
  }

  static Code read(Source source) {
    Assembler assembler = new Assembler(source);
    boolean stops = assembler.block();
    assembler.in.expectEnd();
    if (!stops) {
      assembler.code.add(Instruction.of(Opcode.STOP, 0, assembler.in.span()));
    }
    Code code = assembler.code.build(null);
    new Verifier(source.name(), code).verify();
    return code;
  }

  /** Returns whether it ends in STOP. */
  private boolean block() {
    Opcode opcode = null;
    while (in.atInstruction(";,[]")) {
      Span span = in.span();
      boolean fixpoint = in.accept("FIXPOINT");
      opcode = fixpoint ? Opcode.FUNCTION : in.instruction(KNOWN);
      if (opcode == Opcode.FUNCTION && (fixpoint || in.at("("))) {
        int opening = code.add(Instruction.of(opcode, 0, span));
        in.open();
        block();
        in.close();
        code.close(opening);
      } else {
        code.add(
            switch (opcode) {
              case CONST -> Instruction.constant((int) in.number(0, 0xFFFF_FFFFL), span);
              case PRINT -> Instruction.print(in.atString() ? in.string() : codePoints(), span);
              default -> Instruction.of(opcode, opcode.hasOperand() ? in.index() : 0, span);
            });
      }
      if (fixpoint) {
        code.add(Instruction.of(Opcode.FIX, 0, span));
      }
    }
    return opcode == Opcode.STOP;
  }

  /** Reads {@code ; 97; 98; NULL}. */
  private String codePoints() {
    StringBuilder text = new StringBuilder();
    for (in.accept(";"); !in.accept("NULL") && !in.accept("0"); in.accept(";")) {
      text.appendCodePoint((int) in.number(0, Character.MAX_CODE_POINT));
    }
    return text.toString();
  }
}
