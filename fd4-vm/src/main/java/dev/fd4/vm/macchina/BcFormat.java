package dev.fd4.vm.macchina;

import dev.fd4.core.Language;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Macchina files: little-endian 32-bit words with no header. Thread-safe. */
public final class BcFormat implements BytecodeFormat {
  private static final Machine MACHINE = new Macchina();

  @Override
  public String name() {
    return "macchina";
  }

  @Override
  public List<String> extensions() {
    return List.of("bc", "bc32");
  }

  @Override
  public byte[] write(Term term, Language language) {
    return write(term);
  }

  byte[] write(Term term) {
    Code code = Compiler.compile(term);
    ByteBuffer file = ByteBuffer.allocate(4 * code.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int address = 0; address < code.length(); address = code.after(address)) {
      Instruction instruction = code.at(address);
      Opcode opcode = instruction.opcode();
      if (opcode.word() > Opcode.LAST_WORD) {
        throw new SyntaxException(
            "a Macchina bytecode file cannot hold " + describe(instruction), instruction.span());
      }
      file.putInt(opcode.word());
      if (opcode == Opcode.PRINT) {
        ((String) instruction.datum()).codePoints().forEach(file::putInt);
        file.putInt(0);
      } else if (opcode.hasOperand()) {
        file.putInt(instruction.operand());
      }
    }
    return file.array();
  }

  private static String describe(Instruction instruction) {
    Object datum = instruction.datum();
    if (datum instanceof Primitive primitive && Primitives.printLabel(primitive).isPresent()) {
      return "the character NUL in a label, since a 0 ends the text of a PRINT";
    }
    String what =
        switch (instruction.opcode()) {
          case LITERAL -> "the value " + Notation.brief(datum);
          case PRIM -> "the operation '" + datum + "'";
          case BJUMP -> "a test of a boolean";
          case GLOBAL, DEFINE -> "the global function " + datum;
          case TRY, ENDTRY -> "an error handler";
          default -> "a function or a call without arguments";
        };
    return what + ": its instructions cover FD4 only";
  }

  @Override
  public Loaded read(String fileName, byte[] bytes) {
    Code code = new Decoder(fileName, bytes).decode();
    new Verifier(fileName, code).verify();
    return new Verified(code);
  }

  record Verified(Code code) implements Loaded {
    @Override
    public Machine machine() {
      return MACHINE;
    }

    @Override
    public Object execute(Run run) {
      return new Interpreter(code, run).finish();
    }

    @Override
    public Stepper start(Run run) {
      return new Interpreter(code, run);
    }

    @Override
    public String listing() {
      return code.disassemble().text();
    }
  }
}
