package dev.fd4.vm.macchina;

import dev.fd4.core.Span;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.runtime.Meter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program for the Macchina. An address counts words, as in a file. Immutable. */
final class Code {
  private static final int MAX_INDENT = 16;

  /** Each instruction stands at every word that it takes. */
  private final Instruction[] words;

  private final @Nullable String fileName;

  private volatile @Nullable Place start;

  private Code(Instruction[] words, @Nullable String fileName) {
    this.words = words;
    this.fileName = fileName;
  }

  /** Returns where the program starts. It must have been compiled or verified. */
  Place start() {
    Place linked = start;
    if (linked == null) {
      linked = Place.link(this);
      start = linked;
    }
    return linked;
  }

  int length() {
    return words.length;
  }

  Instruction at(int address) {
    return words[address];
  }

  /** Returns the address that follows the instruction at {@code address}. */
  int after(int address) {
    return address + words[address].width();
  }

  /** Returns where an error of an instruction is reported: its source, or its listing's line. */
  Span span(int address) {
    return fileName == null ? words[address].span() : disassemble().span(fileName, address);
  }

  /** Lists the instructions, with bodies indented and the targets of jumps worked out. */
  Listing disassemble() {
    return disassemble(Instruction::toString);
  }

  Listing disassemble(Function<Instruction, String> notation) {
    NavigableMap<Integer, String> lines = new TreeMap<>();
    Deque<Long> bodyEnds = new ArrayDeque<>();
    for (int address = 0; address < length(); address = after(address)) {
      while (!bodyEnds.isEmpty() && bodyEnds.peek() <= address) {
        bodyEnds.pop();
      }
      Instruction instruction = words[address];
      String indent = "  ".repeat(Math.min(bodyEnds.size(), MAX_INDENT));
      String target = instruction.opcode().jumps() ? "  -> " + instruction.target(address) : "";
      lines.put(address, indent + notation.apply(instruction) + target);
      if (instruction.opcode().opensBody()) {
        bodyEnds.push(instruction.target(address));
      }
    }
    return new Listing(lines);
  }

  /** Collects instructions in order. */
  static final class Builder {
    private final Meter meter = Meter.current();
    private final List<Instruction> words = new ArrayList<>();

    /** Appends an instruction and returns its address. */
    int add(Instruction instruction) {
      meter.tick();
      int address = words.size();
      for (int i = instruction.width(); i > 0; i--) {
        words.add(instruction);
      }
      return address;
    }

    /** Makes the jump or the body at {@code address} end at the next instruction to be added. */
    void close(int address) {
      Instruction open = words.get(address);
      Instruction closed =
          new Instruction(open.opcode(), words.size() - address - 2, open.datum(), open.span());
      words.set(address, closed);
      words.set(address + 1, closed);
    }

    /** Returns the code, which was read from the named file or else compiled in memory. */
    Code build(@Nullable String fileName) {
      return new Code(words.toArray(new Instruction[0]), fileName);
    }
  }
}
