package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Checks that code cannot leave its instructions or read past an environment or the operand stack.
 * Jumps and bodies lie ahead of what names them, so one pass sees every way into an instruction
 * before the instruction itself. The machine checks the kinds of the values.
 */
final class Verifier {
  /** A function, or the main code. Bodies are compared by identity. */
  private static final class Body {
    final Layout layout;
    final @Nullable Body enclosing;

    Body(Layout layout, @Nullable Body enclosing) {
      this.layout = layout;
      this.enclosing = enclosing;
    }
  }

  /**
   * What is known on reaching an instruction: its body, and the values that the body has pushed.
   */
  private record Shape(Body body, int height) {}

  private final String fileName;
  private final Code code;
  private final @Nullable Shape[] shapes;
  private int pc;

  Verifier(String fileName, Code code) {
    this.fileName = fileName;
    this.code = code;
    this.shapes = new Shape[code.length()];
  }

  void verify() {
    shapes[0] = new Shape(new Body(Layout.main(code.locals), null), 0);
    for (pc = 0; pc < code.length(); pc++) {
      Shape shape = shapes[pc];
      if (shape != null) {
        check(code.at(pc), shape);
      }
    }
  }

  private void check(Instruction instruction, Shape shape) {
    Body body = shape.body();
    int operand = instruction.operand();
    switch (instruction.opcode()) {
      case LDCI, LDCB, LDC -> flow(pc + 1, after(shape, 0, 1));
      case LD -> {
        checkReadable(instruction.slot(), body);
        flow(pc + 1, after(shape, 0, 1));
      }
      case ST -> {
        Slot slot = instruction.slot();
        require(slot.hops() == 0 && slot.index() >= body.layout.firstLocal(), "is not to a local");
        checkReadable(slot, body);
        flow(pc + 1, after(shape, 1, 0));
      }
      case LDF, LDFR -> {
        checkCaptures(instruction.layout(), body);
        flow(pc + 1, after(shape, 0, 1));
        flow(operand, new Shape(new Body(instruction.layout(), body), 0));
      }
      case JOF -> {
        flow(pc + 1, after(shape, 1, 0));
        flow(operand, after(shape, 1, 0));
      }
      case GOTO -> flow(operand, shape);
      case CALL -> flow(pc + 1, after(shape, operand + 1, 1));
      case TAILCALL -> leave(shape, operand + 1, true);
      case RTN -> leave(shape, 1, true);
      case DONE -> leave(shape, 1, false);
      default -> flow(pc + 1, after(shape, instruction.primitive().arity(), 1));
    }
  }

  private void checkCaptures(Layout layout, Body body) {
    if (layout.isLinked()) {
      require(layout.captures().size() == 1, "captures variables as well as a link");
      require(layout.captures().get(0).hops() == 0, "links to another function's environment");
      return;
    }
    for (Slot capture : layout.captures()) {
      checkReadable(capture, body);
    }
  }

  private void checkReadable(Slot slot, Body body) {
    for (int i = slot.hops(); i > 0; i--) {
      if (!body.layout.isLinked() || body.enclosing == null) {
        throw fault("follows a link that is not there");
      }
      body = body.enclosing;
    }
    require(slot.index() >= (body.layout.isLinked() ? 1 : 0), "takes a link for a value");
    require(slot.index() < body.layout.size(), "is past the end of the environment");
  }

  private Shape after(Shape shape, int pops, int pushes) {
    require(shape.height() >= pops, "finds too few values on the operand stack");
    return new Shape(shape.body(), shape.height() - pops + pushes);
  }

  private void leave(Shape shape, int pops, boolean inFunction) {
    require(
        inFunction == (shape.body().enclosing != null),
        inFunction ? "is outside any function" : "is inside a function");
    require(after(shape, pops, 0).height() == 0, "leaves too many values on the operand stack");
  }

  /** Records that control goes from the current instruction to {@code target}. */
  private void flow(int target, Shape shape) {
    require(target > pc, "goes backward");
    require(target < code.length(), "goes past the end of the code");
    Shape known = shapes[target];
    if (known != null && !known.equals(shape)) {
      String conflict =
          known.body().equals(shape.body())
              ? "another path reaches with a stack of another height"
              : "another function also reaches";
      throw fault("goes to instruction " + target + ", which " + conflict);
    }
    shapes[target] = shape;
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw fault(otherwise);
    }
  }

  private SyntaxException fault(String reason) {
    return new SyntaxException(
        fileName + ": instruction " + pc + ": " + code.at(pc) + " " + reason, Span.NONE);
  }
}
