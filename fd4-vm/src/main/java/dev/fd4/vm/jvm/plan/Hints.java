package dev.fd4.vm.jvm.plan;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.vm.jvm.plan.Shape.Tag;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Guesses which parameters, captured values and results in a unit are integers, from how they are
 * used, and which functions reach each call. For a well-typed program this recovers its types.
 * Translated code checks every guess, so a wrong one costs time but changes no result.
 */
public final class Hints {
  /** Above this many registers, branches share one set of shapes rather than copy it. */
  private static final int MAX_COPIED = 256;

  private static final class Signature {
    final Shape[] parameters;
    final Shape[] captured;
    final Shape result = Shape.unknown();
    final Shape whole;

    Signature(Routine code) {
      parameters = unknowns(code.arity);
      captured = unknowns(code.captures);
      whole = curried(parameters, result);
      whole.add(code);
    }
  }

  private final Unit unit;
  private final Map<Routine, Signature> signatures = new HashMap<>();
  private final Map<Instruction, Shape> callResults = new HashMap<>();
  private final Map<Instruction, Shape> callees = new HashMap<>();
  private int analysed;

  public Hints(Unit unit) {
    this.unit = unit;
  }

  /** Takes in the functions that the unit has gained. */
  void update() {
    for (Routine code : unit.routines(analysed)) {
      analyse(code);
      analysed++;
    }
  }

  boolean takesInteger(Routine code, int parameter) {
    return signature(code).parameters[parameter].isInteger();
  }

  boolean capturesInteger(Routine code, int index) {
    return signature(code).captured[index].isInteger();
  }

  boolean returnsInteger(Routine code) {
    return signature(code).result.isInteger();
  }

  boolean yieldsInteger(Instruction call) {
    Shape result = callResults.get(call);
    return result != null && result.isInteger();
  }

  /** Returns the unit's functions that a call may go to, with just the arguments that they take. */
  List<Routine> callees(Instruction call) {
    List<Routine> fitting = new ArrayList<>();
    for (Routine code : Objects.requireNonNull(callees.get(call)).codes()) {
      if (code.arity == call.c) {
        fitting.add(code);
      }
    }
    return fitting;
  }

  private Signature signature(Routine code) {
    Signature signature = signatures.get(code);
    if (signature == null) {
      signature = new Signature(code);
      signatures.put(code, signature);
    }
    return signature;
  }

  private void analyse(Routine code) {
    Signature own = signature(code);
    Shape[] registers = unknowns(code.frameSize);
    registers[SELF] = own.whole;
    System.arraycopy(own.parameters, 0, registers, ARGUMENTS, code.arity);
    @Nullable Shape[][] atTarget = new Shape[code.body.length][];
    @Nullable Instruction[] joins = new Instruction[code.body.length];
    @Nullable Shape[] joined = new Shape[code.body.length];
    boolean reached = true;
    Meter meter = Meter.current();
    for (Instruction i : code.body) {
      meter.tick();
      Instruction join = joins[i.index];
      Shape other = joined[i.index];
      Shape[] saved = atTarget[i.index];
      if (!reached) {
        registers = saved != null ? saved : registers;
      } else if (join != null && other != null) {
        other.unify(registers[join.a]);
      }
      if (i.handler != null && atTarget[i.handler.index] == null) {
        atTarget[i.handler.index] = copy(registers);
      }
      Shape value = constrain(i, own, registers);
      if (i.writes()) {
        registers[i.a] = value;
      }
      if (i.isBranch() || i.op == Op.JUMP) {
        int target = i.target.index;
        atTarget[target] = copy(registers);
        if (i.a != Instruction.NONE) {
          Shape earlier = joined[target];
          if (earlier != null) {
            earlier.unify(registers[i.a]);
          }
          joins[target] = i;
          joined[target] = registers[i.a];
        }
      }
      reached = i.fallsThrough();
    }
  }

  /** Notes what an instruction shows of its operands, and returns the shape of what it writes. */
  private Shape constrain(Instruction i, Signature own, Shape[] registers) {
    if (i.isArithmetic() || isOrdering(i)) {
      Tag number = i.generic ? Tag.MIXED : Tag.INTEGER;
      registers[i.b].usedAs(number);
      if (i.readsC()) {
        registers[i.c].usedAs(number);
      }
      return new Shape(number);
    }
    switch (i.op) {
      case Op.MOVE -> {
        return registers[i.b];
      }
      case Op.INTEGER -> {
        return new Shape(Tag.INTEGER);
      }
      case Op.CONSTANT -> {
        return i.constant instanceof Closure closure && closure.code.unit.equals(unit)
            ? signature(closure.code).whole
            : new Shape(i.constant instanceof Closure ? Tag.UNKNOWN : Tag.MIXED);
      }
      case Op.CAPTURED -> {
        return own.captured[i.c];
      }
      case Op.CLOSURE -> {
        Signature function = signature(Routine.calledBy(i));
        for (int j = 0; j < i.operands.length; j++) {
          function.captured[j].unify(registers[i.operands[j]]);
        }
        return function.whole;
      }
      case Op.CALL, Op.CALL_KNOWN, Op.TAIL_CALL, Op.TAIL_KNOWN -> {
        Shape result = i.isTailCall() ? own.result : Shape.unknown();
        Shape[] arguments = new Shape[i.c];
        System.arraycopy(registers, i.a + ARGUMENTS, arguments, 0, i.c);
        Shape function =
            i.callee != null ? signature(Routine.calledBy(i)).whole : registers[i.a + SELF];
        (i.recursive ? own.whole : function).unify(curried(arguments, result));
        callResults.put(i, result);
        callees.put(i, function);
        return result;
      }
      case Op.LOOP -> {
        for (int j = 0; j < own.parameters.length; j++) {
          own.parameters[j].unify(registers[ARGUMENTS + j]);
        }
      }
      case Op.RETURN -> own.result.unify(registers[i.b]);
      case Op.HEAD, Op.TAIL, Op.PART, Op.IF_PAIR, Op.IF_TRUE, Op.IF_SAME ->
          registers[i.b].usedAs(Tag.MIXED);
      case Op.CONS -> {
        return new Shape(Tag.MIXED);
      }
      default -> {}
    }
    return Shape.unknown();
  }

  /** Returns whether it is a comparison that only numbers can undergo. */
  public static boolean isOrdering(Instruction i) {
    return (i.op == Op.IF_RELATED || i.op == Op.IF_RELATED_K)
        && !DataPrimitives.EQUAL.equals(i.primitive);
  }

  private static Shape[] copy(Shape[] registers) {
    return registers.length <= MAX_COPIED ? registers.clone() : registers;
  }

  private static Shape curried(Shape[] parameters, Shape result) {
    Shape shape = parameters.length == 0 ? Shape.function(Shape.unknown(), result) : result;
    for (int i = parameters.length - 1; i >= 0; i--) {
      shape = Shape.function(parameters[i], shape);
    }
    return shape;
  }

  private static Shape[] unknowns(int count) {
    Shape[] shapes = new Shape[count];
    for (int i = 0; i < count; i++) {
      shapes[i] = Shape.unknown();
    }
    return shapes;
  }
}
