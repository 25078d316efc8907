package dev.fd4.simpl.script;

import dev.fd4.core.script.EngineFactory;
import dev.fd4.core.script.TypedWorkspace;
import dev.fd4.core.script.Workspace;
import dev.fd4.simpl.lang.SimplLanguage;

/**
 * simPL for {@code javax.script}. A program declares nothing, so the functions that can be invoked
 * are those that the host has put in the bindings.
 */
public final class SimplScriptEngineFactory extends EngineFactory {
  private static final SimplLanguage LANGUAGE = new SimplLanguage();

  public SimplScriptEngineFactory() {
    super(LANGUAGE, "simPL");
  }

  @Override
  protected Workspace newWorkspace(Workspace.Settings settings) {
    return new TypedWorkspace(LANGUAGE, settings.backend(), settings.limits());
  }

  /** simPL cannot print: the value of a program is all that it shows. */
  @Override
  public String getOutputStatement(String expression) {
    return "(".concat(expression) + ")";
  }

  /** A program is one expression, so each statement but the last is bound to a name. */
  @Override
  public String getProgram(String... statements) {
    if (statements.length == 0) {
      return "0";
    }
    int last = statements.length - 1;
    StringBuilder program = new StringBuilder();
    for (int i = 0; i < last; i++) {
      program.append("let it = (".concat(statements[i])).append(") in\n");
    }
    return program.append(statements[last].strip()).append(" end".repeat(last)).toString();
  }
}
