package dev.fd4.core.machines.display;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.State;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/** Bytecode as text, one instruction to a line after its address. Immutable. */
public final class Listing {
  private final NavigableMap<Integer, String> instructions;
  private final List<Integer> addresses;
  private final List<String> lines;

  /** Lists {@code instructions}, of which there is at least one, by address. */
  public Listing(NavigableMap<Integer, String> instructions) {
    int width = instructions.lastKey().toString().length();
    List<String> numbered = new ArrayList<>();
    instructions.forEach(
        (address, text) ->
            numbered.add(" ".repeat(width - address.toString().length()) + address + "  " + text));
    this.instructions = instructions;
    this.addresses = List.copyOf(instructions.keySet());
    this.lines = List.copyOf(numbered);
  }

  /** Returns all the lines, each with its line feed. */
  public String text() {
    return String.join("\n", lines) + "\n";
  }

  /** Returns the code panel of a machine that is at {@code address}. */
  public State.Panel panel(int address) {
    return new State.Panel("code", lines, lineOf(address));
  }

  /** Returns the position of an instruction, taking this listing for the source of a file. */
  public Span span(String fileName, int address) {
    int line = lineOf(address);
    int end = line;
    for (String text : lines.subList(0, line + 1)) {
      end += text.length();
    }
    int length = instructions.getOrDefault(address, "").stripLeading().length();
    return new Span(Source.of(fileName, text()), end - length, end);
  }

  private int lineOf(int address) {
    return Collections.binarySearch(addresses, address);
  }

  /** Writes a primitive as an operand: its name and, if it prints, its label. */
  public static String operand(Primitive primitive) {
    Optional<String> label = Primitives.printLabel(primitive);
    return label.isPresent() ? primitive.name() + " " + quote(label.get()) : primitive.name();
  }

  /** Writes a string in quotes and on one line. */
  public static String quote(String text) {
    return '"' + oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Replaces each control character by an escape. */
  public static String oneLine(String text) {
    int plain = 0;
    while (plain < text.length() && !Character.isISOControl(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        line.append("\\n");
      } else if (Character.isISOControl(c)) {
        line.append("\\u{").append(Integer.toHexString(c)).append('}');
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** Returns at most {@code most} of the items, and an ellipsis if there are more. */
  public static List<String> cut(List<String> items, int most) {
    if (items.size() <= most) {
      return items;
    }
    List<String> shown = new ArrayList<>(items.subList(0, most));
    shown.add("…");
    return shown;
  }
}
