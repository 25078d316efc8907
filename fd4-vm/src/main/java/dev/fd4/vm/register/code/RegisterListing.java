package dev.fd4.vm.register.code;

import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.values.Notation;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a function's instructions as text, one to a line. */
public final class RegisterListing {
  private static final List<String> RELATIONS = List.of("", "<", "=", "<=", ">", "/=", ">=");

  private RegisterListing() {}

  public static String of(Code code) {
    TreeMap<Integer, String> lines = new TreeMap<>();
    for (Instruction i : code.body) {
      lines.put(
          i.index, describe(i) + (i.handler == null ? "" : "  (catch at " + i.handler.index + ")"));
    }
    String parameters = registers(Code.ARGUMENTS, code.arity);
    return code.name
        + parameters
        + ": "
        + code.frameSize
        + " registers, "
        + code.captures
        + " captured\n"
        + new Listing(lines).text();
  }

  private static String describe(Instruction i) {
    if (i.isBranch()) {
      return "unless " + test(i) + " goto " + i.target.index;
    }
    return switch (i.op) {
      case Op.JUMP -> "goto " + i.target.index;
      case Op.TAIL_CALL, Op.TAIL_KNOWN -> "tail" + call(i);
      case Op.LOOP -> "loop";
      case Op.STEP -> "count " + i.k;
      case Op.RETURN -> "return r" + i.b;
      case Op.RAISE -> "raise r" + i.b;
      default -> "r" + i.a + " := " + value(i);
    };
  }

  private static String value(Instruction i) {
    return switch (i.op) {
      case Op.MOVE -> "r" + i.b;
      case Op.INTEGER -> Long.toString(i.k);
      case Op.CONSTANT -> Listing.oneLine(Notation.brief(i.constant));
      case Op.CAPTURED -> "captured " + i.c;
      case Op.CLOSURE -> "closure " + i.callee().name + registers(Arrays.stream(i.operands));
      case Op.GLOBAL -> "global " + i.constant;
      case Op.PRIMITIVE -> Listing.operand(i.primitive()) + registers(Arrays.stream(i.operands));
      case Op.CONS -> "cons(r" + i.b + ", r" + i.c + ")";
      case Op.HEAD, Op.TAIL -> i.primitive() + registers(i.b, 1);
      case Op.PART -> part(i);
      case Op.CALL, Op.CALL_KNOWN -> call(i);
      case Op.CATCH -> "the error";
      default -> "r" + i.b + " " + i.primitive() + " " + second(i);
    };
  }

  private static String test(Instruction i) {
    String subject = "r" + i.b;
    return switch (i.op) {
      case Op.IF_TRUE -> subject;
      case Op.IF_SAME -> subject + " is " + Listing.oneLine(Notation.brief(i.constant));
      case Op.IF_PAIR -> subject + " is a pair";
      case Op.IF_UNCHANGED ->
          i.constant + " is unchanged" + (i.b == Instruction.NONE ? "" : " and is " + subject);
      case Op.IF_TAKES -> subject + " takes " + i.k;
      default -> subject + " " + RELATIONS.get(i.relation) + " " + second(i);
    };
  }

  private static String part(Instruction i) {
    StringBuilder text = new StringBuilder("r" + i.b);
    for (long path = i.k; path != PairPath.EMPTY; path = PairPath.rest(path)) {
      text.append(PairPath.startsWithTail(path) ? ".tl" : ".hd");
    }
    return text.toString();
  }

  private static String second(Instruction i) {
    return i.readsC() ? "r" + i.c : Long.toString(i.k);
  }

  private static String call(Instruction i) {
    String function = i.callee == null ? "r" + (i.a + Code.SELF) : i.callee.name;
    return "call " + function + registers(i.a + Code.ARGUMENTS, i.c);
  }

  private static String registers(int first, int count) {
    return registers(IntStream.range(first, first + count));
  }

  private static String registers(IntStream numbers) {
    return numbers.mapToObj(number -> "r" + number).collect(Collectors.joining(", ", "(", ")"));
  }
}
