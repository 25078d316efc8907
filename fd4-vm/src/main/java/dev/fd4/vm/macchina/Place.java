package dev.fd4.vm.macchina;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.runtime.Meter;
import org.jspecify.annotations.Nullable;

/**
 * The c of a state: a program from one instruction on. It is linked to the places that can follow,
 * so that the machine reaches each in one load. Immutable.
 */
final class Place {
  final Code code;
  final int address;

  /** The instruction's {@link Opcode#word}, on which a switch is a single indexed jump. */
  final int word;

  /** Whether the instruction only pushes a constant or a variable, as half of all that run do. */
  final boolean loads;

  final int operand;
  final Object datum;

  /** What follows the instruction: for a FUNCTION, its body. */
  final Place next;

  /** Where a jump or a body ends. */
  final Place target;

  private Place(Code code, int address, @Nullable Place[] later) {
    Instruction instruction = code.at(address);
    Opcode opcode = instruction.opcode();
    this.code = code;
    this.address = address;
    word = opcode.word();
    loads = opcode == Opcode.CONST || opcode == Opcode.LITERAL || opcode == Opcode.ACCESS;
    operand = instruction.operand();
    datum = instruction.datum();
    next = at(later, code.after(address));
    target = opcode.jumps() || opcode.opensBody() ? at(later, instruction.target(address)) : next;
  }

  /** Verified code does not run past its end, so anything will do there. */
  private Place at(@Nullable Place[] places, long address) {
    Place place = address < places.length ? places[(int) address] : null;
    return place == null ? this : place;
  }

  /** Links verified code, in which all jumps go forward, and returns its start. */
  static Place link(Code code) {
    Meter meter = Meter.current();
    int[] starts = new int[code.length()];
    int count = 0;
    for (int address = 0; address < code.length(); address = code.after(address)) {
      starts[count++] = address;
    }
    @Nullable Place[] places = new Place[code.length()];
    while (count > 0) {
      meter.tick();
      int address = starts[--count];
      places[address] = new Place(code, address, places);
    }
    return requireNonNull(places[0]);
  }

  Instruction instruction() {
    return code.at(address);
  }
}
