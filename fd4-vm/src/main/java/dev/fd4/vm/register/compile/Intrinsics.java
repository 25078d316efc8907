package dev.fd4.vm.register.compile;

import static dev.fd4.vm.register.code.Instruction.EQUAL;
import static dev.fd4.vm.register.code.Instruction.GREATER;
import static dev.fd4.vm.register.code.Instruction.LESS;

import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.vm.register.code.Op;
import java.util.IdentityHashMap;

/** The primitives that have instructions of their own. */
final class Intrinsics {
  private static final IdentityHashMap<Primitive, Integer> OPS = new IdentityHashMap<>();
  private static final IdentityHashMap<Primitive, Integer> RELATIONS = new IdentityHashMap<>();

  static {
    OPS.put(Primitives.ADD, Op.ADD);
    OPS.put(Primitives.SUBTRACT, Op.SUBTRACT);
    OPS.put(Primitives.MONUS, Op.MONUS);
    OPS.put(Primitives.MULTIPLY, Op.MULTIPLY);
    OPS.put(DataPrimitives.ADD, Op.ADD);
    OPS.put(DataPrimitives.SUBTRACT, Op.SUBTRACT);
    OPS.put(DataPrimitives.MULTIPLY, Op.MULTIPLY);
    OPS.put(DataPrimitives.CONS, Op.CONS);
    OPS.put(DataPrimitives.HEAD, Op.HEAD);
    OPS.put(DataPrimitives.TAIL, Op.TAIL);
    OPS.put(DataPrimitives.IS_PAIR, Op.IF_PAIR);
    OPS.put(DataPrimitives.RAISE, Op.RAISE);
    relate(Primitives.LESS, LESS);
    relate(Primitives.GREATER, GREATER);
    relate(Primitives.EQUAL, EQUAL);
    relate(DataPrimitives.LESS, LESS);
    relate(DataPrimitives.GREATER, GREATER);
    relate(DataPrimitives.LESS_OR_EQUAL, LESS | EQUAL);
    relate(DataPrimitives.GREATER_OR_EQUAL, GREATER | EQUAL);
    relate(DataPrimitives.EQUAL, EQUAL);
    // As the condition of an ifz, a − b asks whether a ≤ b.
    RELATIONS.put(Primitives.MONUS, LESS | EQUAL);
  }

  private Intrinsics() {}

  private static void relate(Primitive primitive, int relation) {
    OPS.put(primitive, Op.IF_RELATED);
    RELATIONS.put(primitive, relation);
  }

  static int op(Primitive primitive) {
    return OPS.getOrDefault(primitive, Op.PRIMITIVE);
  }

  /** Returns the relation that a primitive tests between integers. */
  static int relation(Primitive primitive) {
    return RELATIONS.getOrDefault(primitive, 0);
  }

  /** Returns the relation that holds with the operands the other way round. */
  static int converse(int relation) {
    return (relation & EQUAL) | ((relation & LESS) << 2) | ((relation & GREATER) >> 2);
  }
}
