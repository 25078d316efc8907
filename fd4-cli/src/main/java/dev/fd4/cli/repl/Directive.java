package dev.fd4.cli.repl;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The REPL's commands. Any prefix names one; where it fits several, the first is meant. */
enum Directive {
  TYPE("EXPR", "Show the type of an expression, without running it"),
  LOAD("FILE", "Run a file and keep its definitions"),
  RELOAD("", "Load the last file again"),
  BROWSE("", "List what has been defined"),
  PRINT("EXPR", "Show an expression's term, or a name's definition"),
  BACKEND("[NAME]", "Show the back end, or change it"),
  TRACE("EXPR", "Show each state of a machine that evaluates an expression"),
  TERM("EXPR", "Evaluate an expression, and show its value as a term"),
  DISASM("EXPR", "List the code of an expression, or of a name's definition"),
  HELP("", "Show this list"),
  QUIT("", "Leave, as Ctrl-D does");

  private final String operand;
  private final String description;

  Directive(String operand, String description) {
    this.operand = operand;
    this.description = description;
  }

  /** Returns whether an entry has the form of a command. In KLambda {@code :=} is a symbol. */
  static boolean isCommand(String entry) {
    String word = firstWord(entry);
    return word.equals(":?")
        || (word.length() > 1 && word.charAt(0) == ':' && Character.isLetter(word.charAt(1)));
  }

  /** Returns the command that an entry begins with, if any. */
  static @Nullable Directive of(String entry) {
    if (!isCommand(entry)) {
      return null;
    }
    String word = firstWord(entry).toLowerCase(Locale.ROOT);
    for (Directive directive : values()) {
      if (directive.word().startsWith(word)) {
        return directive;
      }
    }
    return word.equals(":?") ? HELP : word.equals(":exit") ? QUIT : null;
  }

  /** Returns whether an entry, which may be a command, stops in the middle of an expression. */
  static boolean isUnfinished(String entry, Evaluator evaluator) {
    Directive directive = of(entry);
    String program = isCommand(entry) ? "" : entry;
    if (directive != null && directive.operand.equals("EXPR")) {
      program = operandOf(entry);
    }
    return !program.isBlank() && evaluator.isUnfinished(program);
  }

  static String firstWord(String entry) {
    return entry.stripLeading().split("\\s", 2)[0];
  }

  /** Returns what follows the command in an entry. */
  static String operandOf(String entry) {
    return entry.stripLeading().substring(firstWord(entry).length()).strip();
  }

  String word() {
    return ":" + name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the command may be given with {@code text} after it. */
  boolean accepts(String text) {
    return operand.startsWith("[") || operand.isEmpty() == text.isEmpty();
  }

  String usage() {
    return (word() + " " + operand).strip();
  }

  String help() {
    return "  %-17s%s".formatted(usage(), description);
  }
}
