package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.machines.display.Listing;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A linked SVML program: the main code, DONE, and the bodies of its functions. Immutable. */
final class Code {
  /** The number of slots that the main code needs. */
  final int locals;

  private final Instruction[] instructions;
  private final @Nullable String fileName;

  /** Takes instructions that were read from the named file, or else compiled in memory. */
  Code(List<Instruction> instructions, int locals, @Nullable String fileName) {
    this.instructions = instructions.toArray(new Instruction[0]);
    this.locals = locals;
    this.fileName = fileName;
  }

  int length() {
    return instructions.length;
  }

  Instruction at(int address) {
    return instructions[address];
  }

  /** Returns where an error of an instruction is reported: its source, or its listing's line. */
  Span span(int address) {
    return fileName == null ? at(address).span() : disassemble().span(fileName, address);
  }

  Listing disassemble() {
    NavigableMap<Integer, String> lines = new TreeMap<>();
    for (int address = 0; address < length(); address++) {
      lines.put(address, at(address).toString());
    }
    return new Listing(lines);
  }
}
