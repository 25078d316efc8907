package dev.fd4.secd.machine;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.machines.display.CodeReader;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.values.Nil;
import dev.fd4.secd.machine.Code.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads SECD code from text. */
final class Assembler {
  private static final List<Op> KNOWN =
      List.of(
          Op.LDB, Op.LDI, Op.LD, Op.MKCLO, Op.MKREC, Op.AP, Op.RET, Op.TEST, Op.ADD, Op.MUL,
          Op.PRIM);
  private static final List<Primitive> OPERATORS =
      List.of(
          Primitives.MONUS,
          Primitives.DIVIDE,
          Primitives.LESS,
          Primitives.GREATER,
          Primitives.EQUAL,
          Primitives.AND,
          Primitives.OR,
          Primitives.NEGATE,
          Primitives.NOT);

  private final CodeReader in;

  private Assembler(Source source) {
    in = new CodeReader(source);
  }

  static Code read(Source source) {
    Assembler assembler = new Assembler(source);
    UnaryOperator<Code> program = assembler.block();
    assembler.in.expectEnd();
    return program.apply(Code.END);
  }

  /** Code is a list that is built from its end, so this gives what puts a block before the rest. */
  private UnaryOperator<Code> block() {
    Deque<UnaryOperator<Code>> reversed = new ArrayDeque<>();
    while (in.atInstruction(":;[]")) {
      reversed.push(instruction());
    }
    return rest -> {
      for (UnaryOperator<Code> instruction : reversed) {
        rest = instruction.apply(rest);
      }
      return rest;
    };
  }

  private UnaryOperator<Code> instruction() {
    Span span = in.span();
    Op op = in.instruction(KNOWN);
    if (op == Op.RET || op == Op.ADD || op == Op.MUL || (op == Op.AP && !in.at("("))) {
      return rest ->
          new Code(
              op, 1, op == Op.MUL ? Primitives.MULTIPLY : Primitives.ADD, List.of(), span, rest);
    }
    in.open();
    boolean function = op == Op.MKCLO || op == Op.MKREC;
    int number = op == Op.LD || op == Op.AP || (function && in.atNumber()) ? in.index() : 1;
    in.accept(",");
    Object operand =
        switch (op) {
          case LDB -> in.truth();
          case LDI -> in.number(Long.MIN_VALUE, Long.MAX_VALUE);
          case PRIM -> primitive();
          default -> Nil.NIL;
        };
    List<UnaryOperator<Code>> blocks =
        new ArrayList<>(function || op == Op.TEST ? List.of(block()) : List.of());
    if (op == Op.TEST) {
      in.expect(",");
      blocks.add(block());
    }
    in.close();
    return rest ->
        new Code(
            op,
            number,
            operand,
            blocks.stream().map(block -> block.apply(function ? Code.END : rest)).toList(),
            span,
            rest);
  }

  private Primitive primitive() {
    if (in.accept("minus")) {
      return Primitives.SUBTRACT;
    }
    if (in.accept("zero?")) {
      return SecdCompiler.IS_ZERO;
    }
    return OPERATORS.stream()
        .filter(operator -> in.accept(operator.name()))
        .findFirst()
        .orElseGet(in::primitive);
  }
}
