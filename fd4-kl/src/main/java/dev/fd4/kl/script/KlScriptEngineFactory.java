package dev.fd4.kl.script;

import dev.fd4.core.script.EngineFactory;
import dev.fd4.core.script.Workspace;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.lang.KlLanguage;
import java.nio.charset.StandardCharsets;

/** KLambda for {@code javax.script}. Scripts reach the context's streams, and no file or class. */
public final class KlScriptEngineFactory extends EngineFactory {
  public KlScriptEngineFactory() {
    super(new KlLanguage(), "KLambda");
  }

  @Override
  protected Workspace newWorkspace(Workspace.Settings settings) {
    KlBuilder builder =
        Kl.builder().library().backend(settings.backend()).limits(settings.limits());
    return new KlWorkspace(
        language(), (settings.readsData() ? builder.allowData() : builder).build());
  }

  /** A binding is a global value, so its name alone would be only a symbol. */
  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return super.getMethodCallSyntax("(value ".concat(object) + ")", method, arguments);
  }

  /** KLambda writes nothing but bytes. */
  @Override
  public String getOutputStatement(String text) {
    StringBuilder statement = new StringBuilder("(let Out (value *stoutput*) (do ()");
    for (byte unit : (text + "\n").getBytes(StandardCharsets.UTF_8)) {
      statement.append(" (write-byte ").append(Byte.toUnsignedInt(unit)).append(" Out)");
    }
    return statement.append("))").toString();
  }
}
