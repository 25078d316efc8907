package dev.fd4.kl.script;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.Value;
import dev.fd4.kl.Shen;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A Shen whose global values, but for the kernel's own, are the bindings. */
final class ShenWorkspace extends KlWorkspace {
  private final Shen shen;
  private final Set<String> kernelValues;

  ShenWorkspace(Language language, Shen shen) {
    super(language, shen.engine());
    this.shen = shen;
    kernelValues = shen.engine().valueNames();
  }

  @Override
  public Map<String, Value> variables() {
    Map<String, Value> variables = super.variables();
    variables.keySet().removeIf(name -> kernelValues.contains(name) || name.contains(".*"));
    return variables;
  }

  /** A call by name has its arguments checked against the function's signature. */
  @Override
  public Optional<Value> invoke(String name, @Nullable Object[] arguments) {
    return shen.engine().function(name).isPresent()
        ? Optional.of(exiting(() -> shen.engine().call(name, arguments)))
        : super.invoke(name, arguments);
  }

  /** What a Shen text means depends on the macros at the time, so it is read anew for each run. */
  @Override
  public Script compile(Source source) {
    return workspace -> Optional.of(exiting(() -> ((ShenWorkspace) workspace).shen.eval(source)));
  }

  private static Value exiting(Supplier<Value> work) {
    try {
      return work.get();
    } catch (Shen.Exit exit) {
      throw new EvaluationException(String.valueOf(exit.getMessage()), Span.NONE, List.of(), exit);
    }
  }
}
