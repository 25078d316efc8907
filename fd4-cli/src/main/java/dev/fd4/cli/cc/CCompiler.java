package dev.fd4.cli.cc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.cli.cc.Hoisting.Function;
import dev.fd4.cli.io.Resources;
import dev.fd4.cli.io.UsageException;
import dev.fd4.core.Language;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.DeepStack;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the hoisted functions of an FD4 program: as a listing, or as C. */
public final class CCompiler {
  /** What to write. */
  public enum Target {
    LISTING,
    /** C that defines {@code fd4main}, to be linked with the course's {@code runtime.c}. */
    COURSE,
    /** C that needs nothing else. */
    STANDALONE
  }

  private static final int MAX_INDENT = 20;

  private final Target target;
  private final StringBuilder text = new StringBuilder();

  private CCompiler(Target target) {
    this.target = target;
  }

  public static String write(Term program, Language language, Target target) {
    if (!language.name().equals("fd4")) {
      throw new UsageException("only fd4 is compiled to C, not " + language.name());
    }
    CCompiler compiler = new CCompiler(target);
    if (target != Target.LISTING) {
      compiler
          .text
          .append(Resources.text("c/common.c"))
          .append('\n')
          .append(Resources.text(target == Target.COURSE ? "c/course.c" : "c/standalone.c"));
    }
    DeepStack.over(
        program,
        () -> {
          Hoisting.of(program).forEach(compiler::function);
          return compiler;
        });
    return compiler.text.toString().stripLeading();
  }

  private void function(Function function) {
    boolean c = target != Target.LISTING;
    String parameters =
        function.self().isEmpty()
            ? (c ? "void" : "")
            : (c ? "value %s, value %s" : "%s, %s")
                .formatted(function.self(), function.parameter());
    line(0, "\n" + (c ? "static value " : "") + function.name() + "(" + parameters + ") {");
    for (int i = 0; i < function.captured().size(); i++) {
      assign(
          1,
          function.captured().get(i),
          true,
          (c ? "((value *) %s)[%d]" : "%s[%d]").formatted(function.self(), i + 1));
    }
    block(function.body(), 1, "");
    line(0, "}");
  }

  /** The variable {@code declared} is that of the ifz whose branch this is. */
  private void block(List<Statement> block, int depth, String declared) {
    for (Statement statement : block) {
      boolean isNew = !statement.target().equals(declared);
      if (statement.kind() != Statement.Kind.IFZ) {
        assign(
            depth,
            statement.target(),
            isNew,
            target == Target.LISTING ? listed(statement) : inC(statement));
        continue;
      }
      if (target != Target.LISTING && isNew && !statement.target().isEmpty()) {
        line(depth, "value " + statement.target() + ";");
      }
      line(
          depth,
          (target == Target.LISTING ? "ifz %s {" : "if (%s == 0) {")
              .formatted(statement.operands().get(0)));
      block(statement.branches().get(0), depth + 1, statement.target());
      line(depth, "} else {");
      block(statement.branches().get(1), depth + 1, statement.target());
      line(depth, "}");
    }
  }

  private void assign(int depth, String variable, boolean isNew, String value) {
    boolean c = target != Target.LISTING;
    line(
        depth,
        (variable.isEmpty() ? "return " : (c && isNew ? "value " : "") + variable + " = ")
            + value
            + (c ? ";" : ""));
  }

  private static String listed(Statement statement) {
    List<String> operands = statement.operands();
    return switch (statement.kind()) {
      case ADD -> String.join(" + ", operands);
      case SUBTRACT -> String.join(" - ", operands);
      case PRINT -> "print " + Listing.quote(statement.detail()) + " " + operands.get(0);
      case CLOSURE ->
          "["
              + String.join(
                  ", ", Stream.concat(Stream.of(statement.detail()), operands.stream()).toList())
              + "]";
      case CALL -> operands.get(0) + "[0](" + String.join(", ", operands) + ")";
      case COPY, IFZ -> operands.get(0);
    };
  }

  private String inC(Statement statement) {
    // A closure takes its values as variable arguments, which must be as wide as a pointer.
    List<String> operands =
        statement.operands().stream()
            .map(operand -> Character.isDigit(operand.charAt(0)) ? operand + "ULL" : operand)
            .toList();
    String all = String.join(", ", operands);
    return switch (statement.kind()) {
      case ADD -> "add(" + all + ")";
      case SUBTRACT -> "fd4_sub(" + all + ")";
      case PRINT -> "print(" + label(statement.detail()) + ", " + all + ")";
      case CLOSURE ->
          "(value) fd4_mkclosure((void *) "
              + statement.detail()
              + ", "
              + operands.size()
              + (all.isEmpty() ? "" : ", ")
              + all
              + ")";
      case CALL -> (statement.target().isEmpty() ? "tail_call(" : "call(") + all + ")";
      case COPY, IFZ -> all;
    };
  }

  /**
   * Returns a literal and its length: of wide characters for the course's runtime, and otherwise of
   * UTF-8.
   */
  private String label(String label) {
    boolean wide = target == Target.COURSE;
    byte[] bytes = label.getBytes(UTF_8);
    int[] units =
        wide
            ? label.codePoints().toArray()
            : IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray();
    StringBuilder literal = new StringBuilder(wide ? "L\"" : "\"");
    for (int unit : units) {
      boolean plain = unit >= ' ' && unit < 127 && "\"\\?".indexOf(unit) < 0;
      literal.append(
          plain ? Character.toString(unit) : (unit < 256 ? "\\%03o" : "\\U%08x").formatted(unit));
    }
    return literal + "\", " + units.length;
  }

  private void line(int depth, String line) {
    text.append("  ".repeat(Math.min(depth, MAX_INDENT))).append(line).append('\n');
  }
}
