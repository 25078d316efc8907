package dev.fd4.vm.script;

import dev.fd4.core.fd4.Fd4Language;
import dev.fd4.core.script.EngineFactory;
import dev.fd4.core.script.TypedWorkspace;
import dev.fd4.core.script.Workspace;

/** FD4 for {@code javax.script}. */
public final class Fd4ScriptEngineFactory extends EngineFactory {
  private static final Fd4Language LANGUAGE = new Fd4Language();

  public Fd4ScriptEngineFactory() {
    super(LANGUAGE, "FD4");
  }

  @Override
  protected Workspace newWorkspace(Workspace.Settings settings) {
    return new TypedWorkspace(LANGUAGE, settings.backend(), settings.limits());
  }

  /** FD4 prints text only as the label of a number, so it asks the engine to leave that out. */
  @Override
  public String getOutputStatement(String text) {
    StringBuilder label = new StringBuilder();
    for (int offset = 0; offset < text.length(); ) {
      int point = text.codePointAt(offset);
      if (point == '"' || point == '\\' || Character.isISOControl(point)) {
        label.append('\\').append(point).append("\\&");
      } else {
        label.appendCodePoint(point);
      }
      offset += Character.charCount(point);
    }
    return "print \"" + label + "\\" + (int) TypedWorkspace.LABEL_ONLY + "\" 0";
  }

  /** A program is declarations, so each expression among the statements is given a name. */
  @Override
  public String getProgram(String... statements) {
    StringBuilder program = new StringBuilder();
    for (String statement : statements) {
      boolean expression = isWellFormed("let it = (" + statement + "\n)");
      program.append(expression ? "let it = " : "").append(statement.strip()).append('\n');
    }
    return program.toString();
  }
}
