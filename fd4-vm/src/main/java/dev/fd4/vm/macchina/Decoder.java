package dev.fd4.vm.macchina;

import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Splits the words of a file into instructions. */
final class Decoder {
  private final String fileName;
  private final IntBuffer words;
  private final int strayBytes;

  Decoder(String fileName, byte[] bytes) {
    this.fileName = fileName;
    this.words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    this.strayBytes = bytes.length % 4;
  }

  /** Returns the error for a fault at the word with that offset. */
  static SyntaxException fault(String fileName, int offset, String reason) {
    return new SyntaxException(fileName + ": word " + offset + ": " + reason, Span.NONE);
  }

  Code decode() {
    Code.Builder code = new Code.Builder();
    while (words.hasRemaining()) {
      code.add(instruction());
    }
    if (strayBytes != 0) {
      throw fault(
          fileName, words.limit(), "the file ends after " + strayBytes + " of this word's 4 bytes");
    }
    if (words.limit() == 0) {
      throw fault(fileName, 0, "the file is empty; a program has at least a STOP");
    }
    return code.build(fileName);
  }

  private Instruction instruction() {
    int address = words.position();
    int word = words.get();
    if (word < 1 || word > Opcode.LAST_WORD) {
      String hint = address == 0 ? "; this is not Macchina bytecode in 32-bit words" : "";
      throw fault(fileName, address, "unknown opcode " + Integer.toUnsignedString(word) + hint);
    }
    Opcode opcode = Opcode.of(word);
    return switch (opcode) {
      case PRINT -> Instruction.print(text(address), Span.NONE);
      case CONST -> Instruction.constant(operand(opcode, address), Span.NONE);
      default ->
          Instruction.of(opcode, opcode.hasOperand() ? operand(opcode, address) : 0, Span.NONE);
    };
  }

  private String text(int address) {
    StringBuilder text = new StringBuilder();
    int previous = 0;
    for (int c = operand(Opcode.PRINT, address); c != 0; c = operand(Opcode.PRINT, address)) {
      // Two halves of a UTF-16 pair would merge into one code point, and shift every address.
      boolean paired = (previous >>> 10) == (0xD800 >>> 10) && (c >>> 10) == (0xDC00 >>> 10);
      if (paired || !Character.isValidCodePoint(c)) {
        String reason = Integer.toUnsignedString(c) + " is not a Unicode character";
        throw fault(fileName, words.position() - 1, reason + ", in the text of a PRINT");
      }
      text.appendCodePoint(c);
      previous = c;
    }
    return text.toString();
  }

  private int operand(Opcode opcode, int address) {
    if (!words.hasRemaining()) {
      throw fault(fileName, address, "the file ends in the middle of this " + opcode);
    }
    return words.get();
  }
}
