package dev.fd4.cli.program;

import dev.fd4.cli.io.UsageException;
import dev.fd4.core.Language;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.term.Term;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Macchina files for a machine that gives some instructions other numbers. */
public final class Renumbered implements BytecodeFormat {
  /** The instructions, in the order of their usual numbers from 1. */
  private static final List<String> NAMES =
      List.of(
          "RETURN",
          "CONST",
          "ACCESS",
          "FUNCTION",
          "CALL",
          "ADD",
          "SUB",
          "CJUMP",
          "FIX",
          "STOP",
          "SHIFT",
          "DROP",
          "PRINT",
          "PRINTN",
          "JUMP",
          "TAILCALL");

  private static final Set<String> WITH_OPERAND =
      Set.of("CONST", "ACCESS", "FUNCTION", "CJUMP", "JUMP");

  private final BytecodeFormat usual;
  private final List<Integer> numbers =
      new ArrayList<>(IntStream.rangeClosed(1, NAMES.size()).boxed().toList());

  private Renumbered(BytecodeFormat usual) {
    this.usual = usual;
  }

  /**
   * Returns a format as a table such as {@code JUMP=8,CJUMP=15} changes it, if there is a table.
   */
  public static BytecodeFormat of(BytecodeFormat usual, @Nullable String table) {
    if (table == null || !usual.name().equals("macchina")) {
      return usual;
    }
    Renumbered format = new Renumbered(usual);
    for (String entry :
        table.strip().toUpperCase(Locale.ROOT).replaceAll("\\s*=\\s*", "=").split("[,\\s]+", -1)) {
      String[] sides = entry.split("=", -1);
      int index = NAMES.indexOf(sides[0].equals("IFZ") ? "CJUMP" : sides[0]);
      if (index < 0 || sides.length != 2 || !sides[1].matches("\\d{1,9}")) {
        throw new UsageException(
            "--opcodes takes entries such as JUMP=8,CJUMP=15, not '"
                + entry
                + "'; the names are "
                + String.join(", ", NAMES));
      }
      format.numbers.set(index, Integer.valueOf(sides[1]));
    }
    for (int i = 0; i < NAMES.size(); i++) {
      int first = format.numbers.indexOf(format.numbers.get(i));
      if (first != i) {
        throw new UsageException(
            "--opcodes leaves both "
                + NAMES.get(first)
                + " and "
                + NAMES.get(i)
                + " with the number "
                + format.numbers.get(i));
      }
    }
    return format;
  }

  @Override
  public String name() {
    return usual.name();
  }

  @Override
  public List<String> extensions() {
    return usual.extensions();
  }

  @Override
  public byte[] write(Term term, Language language) {
    return translate("", usual.write(term, language), true);
  }

  @Override
  public Loaded read(String fileName, byte[] bytes) {
    return usual.read(fileName, translate(fileName, bytes.clone(), false));
  }

  private byte[] translate(String fileName, byte[] bytes, boolean outward) {
    IntBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    for (int at = 0; at < words.limit(); ) {
      int index = outward ? words.get(at) - 1 : numbers.indexOf(words.get(at));
      if (index < 0) {
        throw new SyntaxException(
            fileName + ": word " + at + ": no instruction has the number " + words.get(at),
            Span.NONE);
      }
      words.put(at++, outward ? numbers.get(index) : index + 1);
      if (NAMES.get(index).equals("PRINT")) {
        while (at < words.limit() && words.get(at) != 0) {
          at++;
        }
        at++;
      } else if (WITH_OPERAND.contains(NAMES.get(index))) {
        at++;
      }
    }
    return bytes;
  }
}
