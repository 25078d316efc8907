package dev.fd4.kl.script;

import dev.fd4.core.script.EngineFactory;
import dev.fd4.core.script.Workspace;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.Shen;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.shen.KernelFiles;
import java.nio.file.Path;
import java.util.List;

/**
 * Shen for {@code javax.script}. The kernel is the one in the attribute {@code fd4.kernel}, or in
 * the variable {@code SHEN_KERNEL}, or else the installed one. Scripts reach no file or class.
 */
public final class ShenScriptEngineFactory extends EngineFactory {
  public ShenScriptEngineFactory() {
    super(new KlLanguage(), "Shen", "shen", List.of("shen"));
  }

  @Override
  protected Workspace newWorkspace(Workspace.Settings settings) {
    Object kernel = settings.kernel() != null ? settings.kernel() : System.getenv("SHEN_KERNEL");
    Path place =
        kernel == null
            ? KernelFiles.installed(System::getenv)
            : kernel instanceof Path path ? path : Path.of(kernel.toString());
    KlBuilder engine = Kl.builder().backend(settings.backend()).limits(settings.limits());
    return new ShenWorkspace(
        language(),
        Shen.builder(place)
            .engine(settings.readsData() ? engine.allowData() : engine)
            .standardLibrary(true)
            .boot());
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return super.getMethodCallSyntax("(value ".concat(object) + ")", method, arguments);
  }

  @Override
  public String getOutputStatement(String text) {
    return "(pr \""
        + (text + "\n").replace("c#", "c#99;#").replace("\"", "c#34;")
        + "\" (stoutput))";
  }
}
