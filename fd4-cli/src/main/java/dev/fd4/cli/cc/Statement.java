package dev.fd4.cli.cc;

import java.util.List;

/**
 * One step of a hoisted function. Each operand is a variable or a number.
 *
 * @param target the variable that it gives a value to; empty if it ends the function
 * @param detail the label of a print, or the function of a closure
 * @param branches the two blocks of an ifz
 */
record Statement(
    Kind kind,
    String target,
    List<String> operands,
    String detail,
    List<List<Statement>> branches) {
  enum Kind {
    COPY,
    ADD,
    SUBTRACT,
    PRINT,
    CLOSURE,
    CALL,
    IFZ
  }

  Statement(Kind kind, String target, String detail, List<String> operands) {
    this(kind, target, operands, detail, List.of());
  }
}
