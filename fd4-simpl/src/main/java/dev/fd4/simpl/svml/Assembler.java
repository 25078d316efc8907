package dev.fd4.simpl.svml;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.machines.display.CodeReader;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.Nil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads SVML from text. An address is a number, or the name of a LABEL. */
final class Assembler {
  private static final List<Opcode> KNOWN =
      Stream.of(Opcode.values())
          .filter(opcode -> opcode.code != 0 || opcode == Opcode.LABEL)
          .toList();

  private record Use(int address, String label, Span span) {}

  private final CodeReader in;
  private final List<Instruction> code = new ArrayList<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final List<Use> uses = new ArrayList<>();

  /** A listing does not say how many slots each function has, so each gets those of the largest. */
  private int slots;

  private Assembler(Source source) {
    in = new CodeReader(source);
  }

  static Code read(Source source) {
    Code code = new Assembler(source).all();
    new Verifier(source.name(), code).verify();
    return code;
  }

  private Code all() {
    while (in.atInstruction(";,.:[]")) {
      Span span = in.span();
      Opcode opcode = in.instruction(KNOWN);
      if (opcode == Opcode.LABEL) {
        labels.put(in.advance(), code.size());
      } else {
        code.add(instruction(opcode, span));
      }
    }
    in.expectEnd();
    if (code.stream().noneMatch(instruction -> instruction.opcode() == Opcode.DONE)) {
      code.add(Instruction.of(Opcode.DONE, 0, in.span()));
    }
    for (Use use : uses) {
      Integer target = labels.get(use.label);
      if (target == null) {
        throw new SyntaxException("there is no LABEL " + Clip.name(use.label), use.span);
      }
      Instruction user = code.get(use.address);
      code.set(use.address, new Instruction(user.opcode(), target, user.datum(), user.span()));
    }
    code.replaceAll(
        i ->
            i.datum() instanceof Layout l
                ? new Instruction(
                    i.opcode(),
                    i.operand(),
                    new Layout(
                        l.name(),
                        l.captures(),
                        l.recursive(),
                        l.arity(),
                        Math.max(0, slots - l.firstLocal())),
                    i.span())
                : i);
    return new Code(code, slots, null);
  }

  private Instruction instruction(Opcode opcode, Span span) {
    return switch (opcode) {
      case LDCI -> Instruction.with(opcode, in.number(Long.MIN_VALUE, Long.MAX_VALUE), span);
      case LDCB -> Instruction.with(opcode, in.truth(), span);
      case LD -> Instruction.with(opcode, slot(), span);
      case ST -> {
        Slot slot = slot();
        slots = Math.max(slots, slot.index() + 1);
        yield Instruction.with(opcode, slot, span);
      }
      case PRIM -> Instruction.with(opcode, in.primitive(), span);
      case JOF, GOTO -> Instruction.of(opcode, address(), span);
      case CALL, TAILCALL -> Instruction.of(opcode, in.index(), span);
      case LDF, LDFR -> function(opcode, span);
      default ->
          Instruction.with(opcode, Objects.requireNonNullElse(opcode.operator(), Nil.NIL), span);
    };
  }

  private Instruction function(Opcode opcode, Span span) {
    in.expect("(");
    in.expect("[");
    List<Slot> captures = new ArrayList<>();
    for (; !in.accept("]"); in.accept(",")) {
      captures.add(slot());
    }
    boolean recursive = opcode == Opcode.LDFR;
    if (recursive && captures.isEmpty()) {
      throw new SyntaxException("the list of an LDFR ends with the function's own name", span);
    }
    String name = recursive ? captures.remove(captures.size() - 1).name() : "";
    in.expect(",");
    int arity = in.index();
    in.expect(",");
    int address = address();
    in.expect(")");
    return new Instruction(opcode, address, new Layout(name, captures, recursive, arity, 0), span);
  }

  private Slot slot() {
    if (in.accept("^")) {
      return Slot.LINK;
    }
    in.expect("(");
    String name = in.at(",") ? "" : in.advance();
    in.expect(",");
    int hops = in.accept("^") ? in.index() : 0;
    in.accept(",");
    int index = in.index();
    in.expect(")");
    return new Slot(name, hops, index);
  }

  private int address() {
    if (in.atNumber()) {
      return in.index();
    }
    Span span = in.span();
    uses.add(new Use(code.size(), in.advance(), span));
    return 0;
  }
}
